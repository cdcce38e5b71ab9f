/* size.h: refusing a result that would exhaust memory, before it is computed. */
#ifndef KL1_ALGEBRA_SIZE_H
#define KL1_ALGEBRA_SIZE_H

#include "algebra/problem.h"
#include "algebra/ring.h"

#define KL1_MAX_BYTES 0x1p30

kl1_problem kl1_check_product(const kl1_ring *ring, const kl1_value *a, const kl1_value *b);
kl1_problem kl1_check_power(const kl1_ring *ring, const kl1_value *a, double exponent);
/* For what cannot be foreseen: that A keeps within KL1_MAX_DEGREE. */
kl1_problem kl1_check_degrees(const kl1_ring *ring, const kl1_value *a);

/* log2 of the product of the numerator, without its sign, and the denominator; 0 for 0. */
double kl1_height(const fmpq_t number);

#endif
