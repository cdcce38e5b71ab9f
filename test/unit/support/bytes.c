/* bytes.c: a term in its bare encoding. */
#include "test/unit/support/bytes.h"

#include "runtime/codec/codec.h"

#include <check.h>

kl1_text encoded(kl1_term term)
{
    kl1_text bytes = {0};
    kl1_encoder encoder = {.out = &bytes};

    ck_assert(kl1_encode(&encoder, term));
    kl1_encoder_free(&encoder);
    return bytes;
}

kl1_term decoded(const char *bytes, size_t length)
{
    kl1_decoder decoder = {.next = (const unsigned char *) bytes,
                           .end = (const unsigned char *) bytes + length};
    kl1_term term = kl1_decode(&decoder);

    kl1_decoder_free(&decoder);
    return term;
}
