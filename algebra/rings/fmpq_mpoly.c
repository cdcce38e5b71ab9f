/* fmpq_mpoly.c: sparse polynomials over Q, held as a content times a polynomial over Z. */
#include "algebra/ring.h"

#include <flint/fmpq_mpoly_factor.h>

#define TYPE fmpq_mpoly
#define CONTEXT ring->context.fmpq_mpoly
#include "algebra/rings/sparse_template.h"

static void open_context(kl1_ring *ring)
{
    fmpq_mpoly_ctx_init(CONTEXT, ring->variable_count, ring->order);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    const fmpz_mpoly_struct *primitive = a->fmpq_mpoly->zpoly;

    return (size_t) primitive->alloc * sizeof(fmpz) +
           kl1_limb_bytes(primitive->coeffs, primitive->length) +
           EXPONENT_BYTES(primitive, CONTEXT->zctx->minfo) +
           kl1_limb_bytes(fmpq_numref(a->fmpq_mpoly->content), 1) +
           kl1_limb_bytes(fmpq_denref(a->fmpq_mpoly->content), 1);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong index)
{
    CALL(get_term_coeff_fmpq, out, a->fmpq_mpoly, index);
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    CALL(push_term_fmpq_ui, out->fmpq_mpoly, coefficient, exponents);
}

static bool evaluate(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                     const fmpq_t point)
{
    return CALL(evaluate_one_fmpq, out->fmpq_mpoly, a->fmpq_mpoly, variable, point);
}

const kl1_ring_ops kl1_fmpq_mpoly_ops = {SPARSE_OPS};
