/* ring.c: the class of rings, whose methods make their elements. */
#include "algebra/classes/classes.h"

#include "algebra/terms.h"
#include "algebra/text/text.h"

#include <kl1/string.h>

#include <string.h>

static kl1_ring *ring_in(const kl1_object *self)
{
    return *(kl1_ring **) kl1_payload(self);
}

kl1_ring *kl1_adopt_ring(kl1_ring *ring, kl1_term *term)
{
    kl1_object *object = kl1_new_object(&kl1_ring_class, 0);

    *(kl1_ring **) kl1_payload(object) = ring;
    if (term)
        *term = kl1_object_term(object);
    return ring;
}

kl1_term kl1_ring_term(kl1_ring *ring)
{
    kl1_term term;

    kl1_adopt_ring(kl1_ring_retain(ring), &term);
    return term;
}

int64_t kl1_compare_rings(const kl1_ring *a, const kl1_ring *b)
{
    int order = strcmp(a->key.bytes, b->key.bytes);

    return (order > 0) - (order < 0);
}

static void new_ring(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_ring_term(kl1_expect_ring(args[1]));
}

static void description(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_ring_description(ring_in(self));
}

static void coefficients(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_ring_term(ring_in(self)->coefficients);
}

static void modulus(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer_from_fmpz(ring_in(self)->modulus);
}

static void over(kl1_object *self, kl1_term *args)
{
    args[1] = kl1_ring_term(kl1_ring_over(ring_in(self), kl1_expect_coefficients(args[0])));
}

static void variables(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_list(ring_in(self)->variables, (size_t) ring_in(self)->variable_count);
}

static void variable(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = ring_in(self);
    slong place = kl1_expect_variable(args[0], ring);

    kl1_set_variable(ring, kl1_new_value(ring, &args[1]), place, 1);
}

static void element(kl1_object *self, kl1_term *args)
{
    args[1] = kl1_make_element(ring_in(self), args[0]);
}

static void parse(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = ring_in(self);
    kl1_infix_text text = kl1_open_infix(args[0]);
    kl1_value *value = kl1_new_value(ring, NULL);
    kl1_problem problem = kl1_parse_value(&text, ring, value);

    args[1] = problem ? KL1_STRUCT("abnormal", kl1_small(text.next - text.start + 1),
                                   kl1_string(problem, strlen(problem)))
                      : KL1_STRUCT("normal", kl1_take_value(ring, value));
}

static void names(kl1_object *self, kl1_term *args)
{
    kl1_infix_text text = kl1_open_infix(args[0]);

    (void) self;
    args[1] = kl1_names_in(&text);
}

static void add_term(kl1_ring *ring, kl1_value *sum, kl1_term coefficient, const ulong *exponents,
                     fmpq_t scratch)
{
    kl1_leading_coefficient(ring->coefficients, scratch,
                            kl1_expect_value(coefficient, ring->coefficients));
    kl1_add_term(ring, sum, scratch, exponents);
}

static void from_coefficients(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_require_one_variable(ring_in(self));
    kl1_value *sum = kl1_new_value(ring, &args[1]);
    kl1_term rest = args[0];
    size_t count = kl1_expect_list(rest);
    fmpq *scratch = kl1_new_fraction();

    if (count > KL1_MAX_DEGREE + 1)
        kl1_error(KL1_DEGREE_TOO_LARGE);
    for (ulong exponent = 0; exponent < count; exponent++)
        add_term(ring, sum, kl1_take_first(&rest), &exponent, scratch);
    kl1_normalise(ring, sum);
}

static void from_terms(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = ring_in(self);
    kl1_value *sum = kl1_new_value(ring, NULL);
    size_t width = (size_t) ring->variable_count;
    ulong *exponents = kl1_new_array(width, sizeof *exponents);
    fmpq *scratch = kl1_new_fraction();
    kl1_term rest = args[0];

    for (size_t count = kl1_expect_list(rest); count > 0; count--) {
        kl1_term term = kl1_take_first(&rest);

        if (!kl1_has_functor(term, KL1_FUNCTOR("-", 2)) ||
            kl1_expect_list(kl1_arg(term, 1)) != width)
            kl1_error("expected Coefficient-Exponents with %zu exponents, found %s", width,
                      kl1_show(term));
        kl1_term powers = kl1_arg(term, 1);

        for (size_t i = 0; i < width; i++)
            exponents[i] = (ulong) kl1_expect_range(kl1_take_first(&powers), 0, KL1_MAX_DEGREE);
        add_term(ring, sum, kl1_arg(term, 0), exponents, scratch);
    }
    kl1_normalise(ring, sum);
    args[1] = kl1_take_value(ring, sum);
}

static void finalize(kl1_object *self)
{
    kl1_ring_release(ring_in(self));
}

/* Counted for each object that holds the ring, since any of them may be the last. */
static size_t outside_bytes(const kl1_object *self)
{
    return sizeof(kl1_ring) + ring_in(self)->key.capacity;
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_encode_ring(encoder, ring_in(self));
}

static kl1_term decode(kl1_decoder *decoder)
{
    kl1_ring *ring = kl1_decode_ring(decoder);
    kl1_term term = KL1_NONE;

    if (ring)
        kl1_adopt_ring(ring, &term);
    return term;
}

static bool equal(const kl1_object *self, const kl1_object *other)
{
    return ring_in(self) == ring_in(other);
}

static int64_t compare(const kl1_object *self, const kl1_object *other)
{
    return kl1_compare_rings(ring_in(self), ring_in(other));
}

static uint64_t hash(const kl1_object *self)
{
    return ring_in(self)->hash;
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_print_ring(out, ring_in(self));
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-*", new_ring), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("description", "-", description),
    KL1_METHOD("coefficients", "-", coefficients),
    KL1_METHOD("modulus", "-", modulus),
    KL1_METHOD("over", "*-", over),
    KL1_METHOD("variables", "-", variables),
    KL1_METHOD("variable", "+-", variable),
    KL1_METHOD("element", "*-", element),
    KL1_METHOD("parse", "+-", parse),
    KL1_METHOD("names", "+-", names),
    KL1_METHOD("from_coefficients", "*-", from_coefficients),
    KL1_METHOD("from_terms", "*-", from_terms),
    {0},
};

const kl1_class kl1_ring_class = {
    .name = "ring",
    .size = sizeof(kl1_ring *),
    .constructors = constructors,
    .methods = methods,
    .pure = true,
    .finalize = finalize,
    .outside_bytes = outside_bytes,
    .encode = encode,
    .decode = decode,
    .equal = equal,
    .compare = compare,
    .hash = hash,
    .print = print,
};
KL1_REGISTER_CLASS(ring)
