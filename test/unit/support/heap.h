/* heap.h: a heap for a test, and collections on demand.  Only roots outlive one. */
#ifndef KL1_TEST_HEAP_H
#define KL1_TEST_HEAP_H

#include <kl1.h>

/* Starts the runtime under GC stress. */
void start_stressed_heap(void);
/* Moves every young term; the heap must be under stress. */
void collect_young(void);
/* Moves every term, and finalizes every dead object. */
void collect_all(void);
/* Collects all, and returns TERM in its new place. */
kl1_term survive_collection(kl1_term term);

#endif
