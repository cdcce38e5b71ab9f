/* fmpz_poly.c: dense polynomials over Z. */
#include "algebra/ring.h"

#include <flint/fmpz_poly_factor.h>

#define TYPE fmpz_poly
#include "algebra/rings/dense_template.h"

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->fmpz_poly);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    return (size_t) a->fmpz_poly->alloc * sizeof(fmpz) +
           kl1_limb_bytes(a->fmpz_poly->coeffs, length(ring, a));
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong exponent)
{
    CALL(get_coeff_fmpz, fmpq_numref(out), a->fmpz_poly, exponent);
    fmpz_one(fmpq_denref(out));
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    slong exponent = (slong) exponents[0];
    fmpz *coefficients = out->fmpz_poly->coeffs;

    if (exponent < length(ring, out))
        fmpz_add(&coefficients[exponent], &coefficients[exponent], fmpq_numref(coefficient));
    else
        fmpz_poly_set_coeff_fmpz(out->fmpz_poly, exponent, fmpq_numref(coefficient));
}

static void normalise(const kl1_ring *ring, kl1_value *out)
{
    (void) ring;
    _fmpz_poly_normalise(out->fmpz_poly);
}

static bool divides(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    return CALL(divides, out->fmpz_poly, a->fmpz_poly, b->fmpz_poly);
}

static void evaluate(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const fmpq_t point)
{
    CALL(evaluate_fmpz, fmpq_numref(out), a->fmpz_poly, fmpq_numref(point));
}

static void get_resultant(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const kl1_value *b)
{
    CALL(resultant, fmpq_numref(out), a->fmpz_poly, b->fmpz_poly);
}

void kl1_factor_fmpz_poly(kl1_factors *out, const fmpz_poly_t a, kl1_factor_goal goal,
                          void (*each)(kl1_factors *, const fmpz_poly_t, slong multiplicity))
{
    fmpz_poly_factor_t found;

    fmpz_poly_factor_init(found);
    if (goal == KL1_SQUARE_FREE)
        fmpz_poly_factor_squarefree(found, a);
    else
        fmpz_poly_factor(found, a);
    for (slong i = 0; i < found->num; i++)
        each(out, &found->p[i], found->exp[i]);
    fmpz_poly_factor_clear(found);
}

static void add_factor(kl1_factors *out, const fmpz_poly_t found, slong multiplicity)
{
    kl1_add_factor(out, &(kl1_value){.fmpz_poly = {*found}}, multiplicity);
}

static bool factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a, kl1_factor_goal goal)
{
    (void) ring;
    kl1_factor_fmpz_poly(out, a->fmpz_poly, goal, add_factor);
    return true;
}

const kl1_ring_ops kl1_fmpz_poly_ops = {DENSE_OPS, .divides = divides};
