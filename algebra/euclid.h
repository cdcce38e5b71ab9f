/* euclid.h: Euclid's algorithm and its relatives, for any ring of polynomials.
 *
 * Outputs are initialised, and are not operands.
 */
#ifndef KL1_ALGEBRA_EUCLID_H
#define KL1_ALGEBRA_EUCLID_H

#include "algebra/problem.h"
#include "algebra/ring.h"

/* RING has the operation of the same name, and no composite modulus. */
kl1_problem kl1_gcd(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b);
kl1_problem kl1_extended_gcd(const kl1_ring *ring, kl1_value *gcd, kl1_value *s, kl1_value *t,
                             const kl1_value *a, const kl1_value *b);
kl1_problem kl1_resultant(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                          const kl1_value *b, slong variable);
/* A is not constant. */
kl1_problem kl1_factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a,
                       kl1_factor_goal goal);

/* RING has division. */
kl1_problem kl1_pseudo_remainder(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                                 const kl1_value *b, slong variable);
/* RING has power_mod, and EXPONENT is not negative. */
kl1_problem kl1_power_mod(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                          const fmpz_t exponent, const kl1_value *modulus);

#endif
