/* fmpq_poly.c: dense polynomials over Q, held as integers over one denominator. */
#define TYPE fmpq_poly
#include "algebra/rings/dense_template.h"

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->fmpq_poly);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    return (size_t) a->fmpq_poly->alloc * sizeof(fmpz) +
           kl1_limb_bytes(a->fmpq_poly->coeffs, length(ring, a)) +
           kl1_limb_bytes(a->fmpq_poly->den, 1);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong exponent)
{
    CALL(get_coeff_fmpq, out, a->fmpq_poly, exponent);
}

/* FLINT's own setter passes over the whole polynomial at each call.  This does so only when the
 * common denominator grows. */
static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    fmpq_poly_struct *poly = out->fmpq_poly;
    slong exponent = (slong) exponents[0], old_length = length(ring, out);
    fmpz_t scale;

    fmpz_init(scale);
    fmpz_gcd(scale, poly->den, fmpq_denref(coefficient));
    fmpz_divexact(scale, fmpq_denref(coefficient), scale);
    if (!fmpz_is_one(scale)) {
        _fmpz_vec_scalar_mul_fmpz(poly->coeffs, poly->coeffs, old_length, scale);
        fmpz_mul(poly->den, poly->den, scale);
    }
    if (exponent >= old_length) {
        fmpq_poly_fit_length(poly, exponent + 1);
        _fmpz_vec_zero(poly->coeffs + old_length, exponent + 1 - old_length);
        _fmpq_poly_set_length(poly, exponent + 1);
    }
    fmpz_divexact(scale, poly->den, fmpq_denref(coefficient));
    fmpz_addmul(&poly->coeffs[exponent], scale, fmpq_numref(coefficient));
    fmpz_clear(scale);
}

static void normalise(const kl1_ring *ring, kl1_value *out)
{
    CALL(canonicalise, out->fmpq_poly);
}

/* Over Z, FLINT divides and conquers; over Q it takes quadratic time. */
static void evaluate(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const fmpq_t point)
{
    fmpz_poly_t numerator;

    fmpz_poly_init(numerator);
    CALL(get_numerator, numerator, a->fmpq_poly);
    fmpz_poly_evaluate_fmpq(out, numerator, point);
    fmpq_div_fmpz(out, out, a->fmpq_poly->den);
    fmpz_poly_clear(numerator);
}

static void get_resultant(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const kl1_value *b)
{
    CALL(resultant, out, a->fmpq_poly, b->fmpq_poly);
}

static void extended_gcd(const kl1_ring *ring, kl1_value *divisor, kl1_value *s, kl1_value *t,
                         const kl1_value *a, const kl1_value *b)
{
    CALL(xgcd, divisor->fmpq_poly, s->fmpq_poly, t->fmpq_poly, a->fmpq_poly, b->fmpq_poly);
}

static void add_factor(kl1_factors *out, const fmpz_poly_t found, slong multiplicity)
{
    kl1_value value;

    fmpq_poly_init(value.fmpq_poly);
    fmpq_poly_set_fmpz_poly(value.fmpq_poly, found);
    kl1_add_factor(out, &value, multiplicity);
    fmpq_poly_clear(value.fmpq_poly);
}

static bool factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a, kl1_factor_goal goal)
{
    fmpz_poly_t numerator;

    fmpz_poly_init(numerator);
    CALL(get_numerator, numerator, a->fmpq_poly);
    kl1_factor_fmpz_poly(out, numerator, goal, add_factor);
    fmpz_poly_clear(numerator);
    return true;
}

const kl1_ring_ops kl1_fmpq_poly_ops = {DENSE_OPS, .extended_gcd = extended_gcd};
