/* elimination.h: reducing the tasks of a matrix whose columns are closed.
 *
 * Each of these uses the matrix up.  Polynomials come out monic, or over Z primitive.
 */
#ifndef KL1_ALGEBRA_REDUCTION_ELIMINATION_H
#define KL1_ALGEBRA_REDUCTION_ELIMINATION_H

#include "algebra/kernels/reduction/macaulay.h"

/* The reduced echelon form of the remainders: a list with ascending leading monomials. */
kl1_term kl1_echelon_form(kl1_macaulay *matrix);

/* The list of the remainders that are not zero. */
kl1_term kl1_remainders(kl1_macaulay *matrix);

/* The rows hold residues modulo PRIME, which is small, whatever the ring.  Marks, by their numbers,
 * tasks whose remainders are independent and span the others. */
void kl1_find_independent(kl1_macaulay *matrix, ulong prime, bool *is_independent);

/* Each task is a rule.  Stores it, by its number, with all but its leading term reduced. */
void kl1_reduce_bodies(kl1_macaulay *matrix, kl1_term *results);

/* Stores {Scale, Remainder} for each task F, by its number: Scale * F reduces to Remainder.
 * Scale is an integer, and is 1 except over Z.  Remainder is not normalised. */
void kl1_normal_forms(kl1_macaulay *matrix, kl1_term *results);

#endif
