/* curve.h: polynomials over Z, seen along a curve through a point.
 *
 * The curve through a point a has x[v] = a[v] * t^weights[v], so a term's height, the sum of its
 * exponents times the weights, is its degree in t.  The image of a polynomial is what that leaves,
 * divided by t to its least height.  Images multiply as polynomials do.
 *
 * In KL1 a curve is curve(Weights, Bounds), where Bounds limits each variable's degree.
 */
#ifndef KL1_ALGEBRA_KERNELS_GCD_CURVE_H
#define KL1_ALGEBRA_KERNELS_GCD_CURVE_H

#include "algebra/kernels/kernel.h"

/* All arrays here last until the call from KL1 returns. */
typedef struct {
    slong variables;
    slong *weights, *bounds;
} kl1_curve;

typedef struct {
    slong length, variables;
    const fmpz *coefficients;
    uint32_t *exponents; /* term by term */
} kl1_term_table;

/* The exponents of a quotient of monomials, each plus its bound, are the digits of a few words.
 * Multiplying each term by one such word is a derivation, whose direction is the word's index. */
typedef struct {
    slong count;
    slong *direction; /* for each variable */
    ulong *place;     /* the value of its digit */
} kl1_directions;

kl1_curve kl1_expect_curve(kl1_term term, slong variables);
/* Coordinates from 1 to the modulus less 1. */
const ulong *kl1_expect_point(kl1_term list, slong variables, nmod_t field);

/* F is a sparse polynomial over Z, and not zero. */
kl1_term_table kl1_expect_term_table(kl1_term f);
slong *kl1_heights(const kl1_term_table *f, const slong *weights);
/* The greatest height less the least, which is stored in *LEAST. */
slong kl1_span(const slong *heights, slong length, slong *least);

kl1_directions kl1_pack_directions(const kl1_curve *curve, nmod_t field);

static inline const uint32_t *kl1_exponents_of(const kl1_term_table *f, slong term)
{
    return f->exponents + term * f->variables;
}

#endif
