/* fmpz_mod_mpoly.c: sparse polynomials modulo more than a word. */
#include "algebra/ring.h"

#include <flint/fmpz_mod_mpoly_factor.h>

#define TYPE fmpz_mod_mpoly
#define CONTEXT ring->context.fmpz_mod_mpoly
#include "algebra/rings/sparse_template.h"

static void open_context(kl1_ring *ring)
{
    fmpz_mod_mpoly_ctx_init(CONTEXT, ring->variable_count, ring->order, ring->modulus);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    const fmpz_mod_mpoly_struct *poly = a->fmpz_mod_mpoly;

    return (size_t) (poly->coeffs_alloc + poly->exps_alloc) * sizeof(ulong) +
           (size_t) poly->length * kl1_limb_bytes(ring->modulus, 1);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong index)
{
    CALL(get_term_coeff_fmpz, fmpq_numref(out), a->fmpz_mod_mpoly, index);
    fmpz_one(fmpq_denref(out));
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    CALL(push_term_fmpz_ui, out->fmpz_mod_mpoly, fmpq_numref(coefficient), exponents);
}

static bool evaluate(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                     const fmpq_t point)
{
    CALL(evaluate_one_fmpz, out->fmpz_mod_mpoly, a->fmpz_mod_mpoly, variable, fmpq_numref(point));
    return true;
}

const kl1_ring_ops kl1_fmpz_mod_mpoly_ops = {SPARSE_OPS};
