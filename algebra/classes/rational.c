/* rational.c: the class of fractions. */
#include "algebra/classes/classes.h"

static const fmpq *fraction_in(const kl1_object *self)
{
    return kl1_element_in(self)->value.fmpq;
}

static void new_from_source(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_make_element(kl1_rational_ring(), args[1]);
}

static void new_from_parts(kl1_object *self, kl1_term *args)
{
    const fmpz *above = kl1_expect_fmpz(args[1]), *below = kl1_expect_fmpz(args[2]);

    (void) self;
    if (fmpz_is_zero(below))
        kl1_error(KL1_DIVISION_BY_ZERO);
    fmpq_set_fmpz_frac(kl1_new_value(kl1_rational_ring(), &args[0])->fmpq, above, below);
}

static void numerator(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer_from_fmpz(fmpq_numref(fraction_in(self)));
}

static void denominator(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer_from_fmpz(fmpq_denref(fraction_in(self)));
}

static void round_down(kl1_object *self, kl1_term *args)
{
    fmpz *result = kl1_new_integer();

    fmpz_fdiv_q(result, fmpq_numref(fraction_in(self)), fmpq_denref(fraction_in(self)));
    args[0] = kl1_integer_from_fmpz(result);
}

static kl1_term decode(kl1_decoder *decoder)
{
    return kl1_element_decode(decoder, &kl1_rational_class);
}

static const kl1_method constructors[] = {
    KL1_METHOD("new", "-*", new_from_source),
    KL1_METHOD("new", "-++", new_from_parts),
    {0},
};

static const kl1_method methods[] = {
    KL1_METHOD("numerator", "-", numerator),
    KL1_METHOD("denominator", "-", denominator),
    KL1_METHOD("floor", "-", round_down),
    KL1_ELEMENT_METHODS,
    {0},
};

const kl1_class kl1_rational_class = {
    .name = "rational",
    .constructors = constructors,
    .methods = methods,
    .decode = decode,
    KL1_ELEMENT_HOOKS,
};
KL1_REGISTER_CLASS(rational)
