/* random_elements.h: seeded random values of a ring, as text that GP can read too. */
#ifndef KL1_TEST_RANDOM_ELEMENTS_H
#define KL1_TEST_RANDOM_ELEMENTS_H

#include "algebra/classes/classes.h"

/* A sum of up to TERMS terms. */
void write_random_element(kl1_text *out, const kl1_ring *ring, unsigned terms);
void write_random_matrix(kl1_text *out, const kl1_ring *ring, unsigned rows, unsigned columns);

#endif
