/* dense.h: echelon forms and dependencies over Z by lifting from a prime.
 *
 * Elimination passes through minors of the matrix, which may be far larger than any entry of the
 * result.  FLINT's lifting is as certain, and its cost follows the size of the result.
 */
#ifndef KL1_ALGEBRA_REDUCTION_DENSE_H
#define KL1_ALGEBRA_REDUCTION_DENSE_H

#include "algebra/kernels/reduction/macaulay.h"

/* Each task is one row over Z.  If they are many and dense enough to gain by it, replaces them by
 * multiples of the rows of their reduced echelon form. */
void kl1_solve_if_dense(kl1_macaulay *matrix);

/* Each task is one row over Z.  For each that depends on those added before it, in that order, a
 * list with a weight for every task: so weighted, the rows add up to zero.  A weight is zero for
 * the later tasks, and for the other dependent ones. */
kl1_term kl1_dependencies(const kl1_macaulay *matrix);

#endif
