/* dense.h: echelon forms over Z by lifting from a prime.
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

#endif
