/* nmod_poly.c: dense polynomials modulo a word. */
#include "algebra/ring.h"

#include <flint/nmod_poly_factor.h>

#define TYPE nmod_poly
#define FACTORS p
#include "algebra/rings/modular_template.h"

static void open_context(kl1_ring *ring)
{
    nmod_init(&ring->context.nmod, fmpz_get_ui(ring->modulus));
}

static void init(const kl1_ring *ring, kl1_value *out)
{
    nmod_poly_init_preinv(out->nmod_poly, ring->context.nmod.n, ring->context.nmod.ninv);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    (void) ring;
    return (size_t) a->nmod_poly->alloc * sizeof(ulong);
}

static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong exponent)
{
    fmpq_set_ui(out, CALL(get_coeff_ui, a->nmod_poly, exponent), 1);
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    ulong old = nmod_poly_get_coeff_ui(out->nmod_poly, (slong) exponents[0]);

    nmod_poly_set_coeff_ui(
        out->nmod_poly, (slong) exponents[0],
        nmod_add(old, fmpz_get_ui(fmpq_numref(coefficient)), ring->context.nmod));
}

static void evaluate(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const fmpq_t point)
{
    fmpq_set_ui(out, CALL(evaluate_nmod, a->nmod_poly, fmpz_get_ui(fmpq_numref(point))), 1);
}

static void get_resultant(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const kl1_value *b)
{
    fmpq_set_ui(out, CALL(resultant, a->nmod_poly, b->nmod_poly), 1);
}

const kl1_ring_ops kl1_nmod_poly_ops = {MODULAR_OPS, .open = open_context};
