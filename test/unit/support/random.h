/* random.h: one sequence of numbers, which a seed fixes. */
#ifndef KL1_TEST_RANDOM_H
#define KL1_TEST_RANDOM_H

#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define RANDOM_ITEM(array) ((array)[random_below(COUNT(array))])

void seed_random(uint64_t seed);
uint64_t random_word(void);
unsigned random_below(unsigned bound);

#endif
