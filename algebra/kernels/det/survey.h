/* survey.h: a square matrix of sparse polynomials over Z, and bounds on all its minors. */
#ifndef KL1_ALGEBRA_KERNELS_DET_SURVEY_H
#define KL1_ALGEBRA_KERNELS_DET_SURVEY_H

#include "algebra/kernels/kernel.h"

/* All arrays here last until the call from KL1 returns. */
typedef struct {
    kl1_ring *ring;
    slong size;
    const fmpz_mpoly_struct **entries; /* row by row */
} kl1_square;

typedef struct {
    slong variables;
    slong *degrees; /* in each variable */
    slong total_degree;
} kl1_degree_bounds;

/* ROWS is a ground list of lists. */
kl1_square kl1_expect_square(kl1_term rows);
/* False for the atom determinant, and true for cofactors. */
bool kl1_expect_wants_cofactors(kl1_term goal);

/* Counts the distinct monomials of the entries, with 1, and stores their exponents one after
 * another, in descending lex order. */
slong kl1_collect_monomials(const kl1_square *matrix, ulong **monomials);

kl1_degree_bounds kl1_bound_degrees(const kl1_square *matrix);
/* Every coefficient of every minor is below 2 to this power in size. */
slong kl1_bound_bits(const kl1_square *matrix);

#endif
