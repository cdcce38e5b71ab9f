/* value.c: the class `pari`. */
#include "algebra/pari/value.h"

#include "algebra/pari/flat.h"

typedef struct {
    GEN clone;
    size_t bytes;
} held_value;

typedef struct {
    GEN value;
    kl1_text *out;
} printing;

GEN kl1_pari_value(const kl1_object *object)
{
    return ((const held_value *) kl1_payload(object))->clone;
}

kl1_term kl1_pari_object(GEN value)
{
    GEN clone = gclone(simplify_shallow(value));
    kl1_object *object = kl1_new_object(&kl1_pari_class, 0);

    *(held_value *) kl1_payload(object) = (held_value){clone, (size_t) gsizebyte(clone)};
    return kl1_object_term(object);
}

static void finalize(kl1_object *self)
{
    gunclone_deep(kl1_pari_value(self));
}

static size_t outside_bytes(const kl1_object *self)
{
    return ((const held_value *) kl1_payload(self))->bytes;
}

static bool is_rational(GEN value)
{
    return is_rational_t(typ(value));
}

/* Rational numbers go first, by size. */
static kl1_term order_of(void *input)
{
    const GEN *pair = input;

    if (is_rational(pair[0]) && is_rational(pair[1]))
        return kl1_small(gcmp(pair[0], pair[1]));
    if (is_rational(pair[0]) || is_rational(pair[1]))
        return kl1_small(is_rational(pair[0]) ? -1 : 1);
    return kl1_small(kl1_pari_compare_flat(pair[0], pair[1]));
}

static int64_t compare(const kl1_object *self, const kl1_object *other)
{
    GEN pair[] = {kl1_pari_value(self), kl1_pari_value(other)};

    return kl1_small_value(kl1_pari_require(NULL, order_of, pair));
}

static bool equal(const kl1_object *self, const kl1_object *other)
{
    return typ(kl1_pari_value(self)) == typ(kl1_pari_value(other)) && compare(self, other) == 0;
}

static kl1_term hash_of(void *value)
{
    return kl1_small(kl1_pari_hash_flat(value));
}

static uint64_t hash(const kl1_object *self)
{
    return (uint64_t) kl1_small_value(kl1_pari_require(NULL, hash_of, kl1_pari_value(self)));
}

static kl1_term write_text(void *input)
{
    const printing *job = input;
    char *text = GENtostr(job->value);

    kl1_text_puts(job->out, text);
    pari_free(text);
    return KL1_NIL;
}

static void print_value(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_pari_require(NULL, write_text, &(printing){kl1_pari_value(self), out});
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_pari_encode(kl1_pari_value(self), encoder);
}

static kl1_term read_object(void *decoder)
{
    return kl1_pari_object(kl1_pari_decode(decoder));
}

static kl1_term decode(kl1_decoder *decoder)
{
    return (kl1_decodes_from_worker(decoder) ? kl1_pari_require : kl1_pari_try)(NULL, read_object,
                                                                                decoder);
}

const kl1_class kl1_pari_class = {
    .name = "pari",
    .size = sizeof(held_value),
    .constructors = kl1_pari_constructors,
    .methods = kl1_pari_methods,
    .pure = true,
    .finalize = finalize,
    .outside_bytes = outside_bytes,
    .encode = encode,
    .decode = decode,
    .equal = equal,
    .compare = compare,
    .hash = hash,
    .print = print_value,
    .arithmetic = kl1_pari_arithmetic,
};

KL1_REGISTER_CLASS(pari)
