/* fmpz_mod_poly.c: dense polynomials modulo more than a word. */
#include "algebra/ring.h"

#include <flint/fmpz_mod_poly_factor.h>

#define TYPE fmpz_mod_poly
#define CONTEXT ring->context.fmpz_mod
#define FACTORS poly
#include "algebra/rings/modular_template.h"

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->fmpz_mod_poly);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    return (size_t) a->fmpz_mod_poly->alloc * (sizeof(fmpz) + kl1_limb_bytes(ring->modulus, 1));
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong exponent)
{
    CALL(get_coeff_fmpz, fmpq_numref(out), a->fmpz_mod_poly, exponent);
    fmpz_one(fmpq_denref(out));
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    fmpz_t sum;

    fmpz_init(sum);
    CALL(get_coeff_fmpz, sum, out->fmpz_mod_poly, (slong) exponents[0]);
    fmpz_mod_add(sum, sum, fmpq_numref(coefficient), CONTEXT);
    CALL(set_coeff_fmpz, out->fmpz_mod_poly, (slong) exponents[0], sum);
    fmpz_clear(sum);
}

static void evaluate(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const fmpq_t point)
{
    CALL(evaluate_fmpz, fmpq_numref(out), a->fmpz_mod_poly, fmpq_numref(point));
}

static void get_resultant(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const kl1_value *b)
{
    CALL(resultant, fmpq_numref(out), a->fmpz_mod_poly, b->fmpz_mod_poly);
}

const kl1_ring_ops kl1_fmpz_mod_poly_ops = {MODULAR_OPS, .open = kl1_open_fmpz_mod,
                                            .close = kl1_close_fmpz_mod};
