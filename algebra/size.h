/* size.h: refusing a computation that would exhaust memory or never end, before it starts. */
#ifndef KL1_ALGEBRA_SIZE_H
#define KL1_ALGEBRA_SIZE_H

#include "algebra/problem.h"
#include "algebra/ring.h"

/* The largest estimated size of a result: 1 GiB, unless a test has lowered it. */
extern double kl1_max_bytes;

/* STEPS estimates the operations on words.  The limit is in proportion to kl1_max_bytes, and
 * stands for an hour or so. */
kl1_problem kl1_check_work(double steps);
/* The steps in one product of two numbers of this size. */
double kl1_product_steps(double bits);

kl1_problem kl1_check_product(const kl1_ring *ring, const kl1_value *a, const kl1_value *b);
kl1_problem kl1_check_power(const kl1_ring *ring, const kl1_value *a, double exponent);
/* That a polynomial can have this exponent, and a word for each smaller one. */
kl1_problem kl1_check_exponent(double exponent);
/* For what cannot be foreseen: that A keeps within KL1_MAX_DEGREE. */
kl1_problem kl1_check_degrees(const kl1_ring *ring, const kl1_value *a);

/* log2 of the product of the numerator, without its sign, and the denominator; 0 for 0. */
double kl1_height(const fmpq_t number);
double kl1_largest_height(const kl1_ring *ring, const kl1_value *a); /* among its coefficients */

#endif
