/* random_terms.h: seeded random terms, and a small heap to make them in. */
#ifndef KL1_TEST_RANDOM_TERMS_H
#define KL1_TEST_RANDOM_TERMS_H

#include <kl1.h>

/* Starts the runtime under GC stress. */
void start_stressed_heap(void);
/* Moves every young term; only roots stay valid. */
void collect_garbage(void);

void seed_random(uint64_t seed);
uint64_t random_below(uint64_t limit);
/* Of any size, and often next to a power of two. */
kl1_term random_integer(void);
/* Many of these are operators, or need quotes. */
kl1_term random_atom(void);
/* A ground term, at most DEPTH levels deep. */
kl1_term random_term(int depth);

enum { MOST_RANDOM_PARTS = 3 };

/* A term like TERM, a random one, but with these PARTS. */
kl1_term with_parts(kl1_term term, const kl1_term *parts);

#endif
