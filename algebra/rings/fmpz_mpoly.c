/* fmpz_mpoly.c: sparse polynomials over Z. */
#include "algebra/ring.h"

#include <flint/fmpz_mpoly_factor.h>

#define TYPE fmpz_mpoly
#define CONTEXT ring->context.fmpz_mpoly
#include "algebra/rings/sparse_template.h"

static void open_context(kl1_ring *ring)
{
    fmpz_mpoly_ctx_init(CONTEXT, ring->variable_count, ring->order);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    const fmpz_mpoly_struct *poly = a->fmpz_mpoly;

    return (size_t) poly->alloc * sizeof(fmpz) + kl1_limb_bytes(poly->coeffs, poly->length) +
           EXPONENT_BYTES(poly, CONTEXT->minfo);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong index)
{
    CALL(get_term_coeff_fmpz, fmpq_numref(out), a->fmpz_mpoly, index);
    fmpz_one(fmpq_denref(out));
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    CALL(push_term_fmpz_ui, out->fmpz_mpoly, fmpq_numref(coefficient), exponents);
}

static bool evaluate(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                     const fmpq_t point)
{
    return CALL(evaluate_one_fmpz, out->fmpz_mpoly, a->fmpz_mpoly, variable, fmpq_numref(point));
}

const kl1_ring_ops kl1_fmpz_mpoly_ops = {SPARSE_OPS};
