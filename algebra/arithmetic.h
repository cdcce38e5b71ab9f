/* arithmetic.h: the operations that can fail, for any ring, with their preconditions checked.
 *
 * Outputs are initialised.  Only in kl1_multiply may one also be an operand.
 */
#ifndef KL1_ALGEBRA_ARITHMETIC_H
#define KL1_ALGEBRA_ARITHMETIC_H

#include "algebra/problem.h"
#include "algebra/ring.h"

extern const char kl1_inexact_division[]; /* the problem when B does not divide A */

/* NUMBER is one of RING's coefficients, and is replaced by the result. */
kl1_problem kl1_invert_coefficient(const kl1_ring *ring, fmpq_t number);
kl1_problem kl1_raise_coefficient(const kl1_ring *ring, fmpq_t number, const fmpz_t exponent);

kl1_problem kl1_multiply(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                         const kl1_value *b);
kl1_problem kl1_power(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                      const fmpz_t exponent);
kl1_problem kl1_invert(const kl1_ring *ring, kl1_value *out, const kl1_value *a);
kl1_problem kl1_divide_exactly(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                               const kl1_value *b);

/* Polynomials only. */
kl1_problem kl1_divide(const kl1_ring *ring, kl1_value *quotient, kl1_value *remainder,
                       const kl1_value *a, const kl1_value *b);
kl1_problem kl1_substitute(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                           const kl1_value *b);
/* Signed over Z and Q, and the leading coefficient modulo n. */
void kl1_content(const kl1_ring *ring, fmpq_t out, const kl1_value *a);
kl1_problem kl1_primitive_part(const kl1_ring *ring, kl1_value *out, const kl1_value *a);
kl1_problem kl1_monic(const kl1_ring *ring, kl1_value *out, const kl1_value *a);

#endif
