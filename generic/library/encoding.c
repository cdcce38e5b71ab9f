/* encoding.c: the C side of the module encoding. */
#include "generic/library/singleton.h"
#include "runtime/codec/envelope.h"

#include <kl1/string.h>

/* Waiting for a ground term does not look inside objects, so a variable may still turn up. */
static void encode(kl1_object *self, kl1_term *args)
{
    kl1_text bytes = {0};
    kl1_term refused = kl1_seal(args[0], &bytes);

    (void) self;
    if (refused == KL1_NONE)
        args[1] = kl1_string(bytes.bytes, bytes.length);
    kl1_text_free(&bytes);
    if (kl1_is_ref(refused))
        kl1_retry_when_bound(refused);
    else if (refused != KL1_NONE)
        kl1_error("an object of class %s cannot be encoded: it has no meaning outside the "
                  "process that made it",
                  kl1_object_of(refused)->type->name);
}

static void decode(kl1_object *self, kl1_term *args)
{
    kl1_text problem = {0};
    size_t length;
    const char *bytes = kl1_expect_string(args[0], &length);
    kl1_term term = kl1_unseal(bytes, length, &problem);

    (void) self;
    args[1] = term != KL1_NONE ? KL1_STRUCT("normal", term)
                               : KL1_STRUCT("abnormal", kl1_string(problem.bytes, problem.length));
    kl1_text_free(&problem);
}

static const kl1_method methods[] = {
    {"encode", "*-", encode, false}, {"decode", "+-", decode, false}, {0}};

KL1_SINGLETON_CLASS(encoding, methods);
