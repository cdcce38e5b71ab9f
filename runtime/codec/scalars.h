/* scalars.h: numbers, inline, for those who write and read a few in every message. */
#ifndef KL1_CODEC_SCALARS_H
#define KL1_CODEC_SCALARS_H

#include "runtime/codec/codec.h"
#include "runtime/codec/format.h"

#include <kl1/private/machine.h>

#include <string.h>

/* Where up to BYTES may be put.  kl1_end_output then takes the place after the last one. */
KL1_INLINE unsigned char *kl1_begin_output(kl1_text *out, size_t bytes)
{
    if (kl1_unlikely(out->capacity - out->length <= bytes))
        kl1_text_reserve(out, bytes);
    return (unsigned char *) out->bytes + out->length;
}

KL1_INLINE void kl1_end_output(kl1_text *out, const unsigned char *next)
{
    out->length = (size_t) ((const char *) next - out->bytes);
}

/* Each of these returns the place after what it has put. */
KL1_INLINE unsigned char *kl1_put_number(unsigned char *next, uint64_t value)
{
    for (; value >= KL1_MORE_DIGITS; value >>= KL1_DIGIT_BITS)
        *next++ = (unsigned char) (value | KL1_MORE_DIGITS);
    *next++ = (unsigned char) value;
    return next;
}

/* A word is in the machine's own order, so it is not for files. */
KL1_INLINE unsigned char *kl1_put_word(unsigned char *next, uint64_t value)
{
    memcpy(next, &value, sizeof value);
    return next + sizeof value;
}

KL1_INLINE uint64_t kl1_get_number(kl1_decoder *decoder)
{
    if (kl1_likely(decoder->next < decoder->end && *decoder->next < KL1_MORE_DIGITS))
        return *decoder->next++;
    return kl1_decode_unsigned(decoder);
}

KL1_INLINE uint64_t kl1_get_word(kl1_decoder *decoder)
{
    uint64_t value;

    if (kl1_unlikely((size_t) (decoder->end - decoder->next) < sizeof value)) {
        kl1_reject_input(decoder, "a word is cut short");
        return 0;
    }
    memcpy(&value, decoder->next, sizeof value);
    decoder->next += sizeof value;
    return value;
}

#endif
