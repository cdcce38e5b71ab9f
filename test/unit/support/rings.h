/* rings.h: sample rings of every kind, and their elements. */
#ifndef KL1_TEST_RINGS_H
#define KL1_TEST_RINGS_H

#include "algebra/classes/classes.h"

extern const kl1_class kl1_number_theory_class;

/* Each kind of coefficient comes in each shape, and the Boolean ring is last. */
enum { COEFFICIENT_KINDS = 10, SHAPES = 5, SAMPLE_RINGS = COEFFICIENT_KINDS * SHAPES + 1 };

/* Numbers, polynomials in x, and those in x, y and z under each order.  The caller gets one
 * reference. */
kl1_ring *sample_ring(int index);

kl1_term string_of(const char *text);
kl1_term element_of(kl1_ring *ring, const char *text);

/* KL1_ALGEBRA_SEED gives every test other cases. */
void seed_algebra_test(int test);
void finish_algebra_test(void);

#endif
