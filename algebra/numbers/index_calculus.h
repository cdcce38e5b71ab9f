/* index_calculus.h: logarithms in a subgroup of large prime order, modulo a word-sized prime. */
#ifndef KL1_ALGEBRA_INDEX_CALCULUS_H
#define KL1_ALGEBRA_INDEX_CALCULUS_H

#include "algebra/ring.h"

typedef struct kl1_index_table kl1_index_table;

/* GENERATOR has the prime ORDER modulo PRIME, and ORDER is above 2^32.  Release with free. */
kl1_index_table *kl1_new_index_table(ulong prime, ulong generator, ulong order);

/* False if ELEMENT is not a power of the generator. */
bool kl1_find_index(kl1_index_table *table, ulong element, ulong *exponent);

#endif
