/* nmod_mpoly.c: sparse polynomials modulo a word. */
#include "algebra/ring.h"

#include <flint/nmod_mpoly_factor.h>

#define TYPE nmod_mpoly
#define CONTEXT ring->context.nmod_mpoly
#include "algebra/rings/sparse_template.h"

static void open_context(kl1_ring *ring)
{
    nmod_mpoly_ctx_init(CONTEXT, ring->variable_count, ring->order, fmpz_get_ui(ring->modulus));
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    (void) ring;
    return (size_t) (a->nmod_mpoly->coeffs_alloc + a->nmod_mpoly->exps_alloc) * sizeof(ulong);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong index)
{
    fmpq_set_ui(out, CALL(get_term_coeff_ui, a->nmod_mpoly, index), 1);
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    CALL(push_term_ui_ui, out->nmod_mpoly, fmpz_get_ui(fmpq_numref(coefficient)), exponents);
}

static bool evaluate(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                     const fmpq_t point)
{
    CALL(evaluate_one_ui, out->nmod_mpoly, a->nmod_mpoly, variable,
         fmpz_get_ui(fmpq_numref(point)));
    return true;
}

const kl1_ring_ops kl1_nmod_mpoly_ops = {SPARSE_OPS};
