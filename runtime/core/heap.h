/* heap.h: the heap and its collector, as the rest of the runtime sees them.
 *
 * One reservation holds an old space, the nursery and the other old space, in
 * that order.  A minor collection moves what lives in the nursery to the old
 * space in use; a major one moves both to the other.
 *
 * Invariant: every pointer into the nursery from outside it is a remembered
 * slot, a touched object, a watched variable, a fresh goal or a root.
 */
#ifndef KL1_CORE_HEAP_H
#define KL1_CORE_HEAP_H

#include <kl1/private/machine.h>

typedef struct {
    size_t initial_words; /* -h; 0 for the default */
    size_t maximum_words; /* -H; 0 for none */
    double growth_ratio;  /* -a; 0 for the default */
    bool stress;          /* collect very often, and poison what was emptied */
} kl1_heap_options;

typedef struct {
    uint64_t minor_collections, major_collections;
    uint64_t allocated_words, copied_words; /* up to the last collection */
    double seconds;
} kl1_heap_statistics;

extern kl1_heap_statistics kl1_heap_counts;

void kl1_heap_start(const kl1_heap_options *given);
size_t kl1_heap_words_in_use(void);
size_t kl1_memory_budget_words(void); /* the most that one old space may hold */
extern uintptr_t kl1_nursery_limit;   /* a collection is due once the top is past it */

bool kl1_collection_is_due(void);

/* Visits the memory that is in use, dead terms included. */
void kl1_each_heap_region(void (*visit)(const void *start, size_t bytes));

/* Asks for a major collection at the next pause.  DONE, unless KL1_NONE, is then unified
 * with the words in use. */
void kl1_request_collection(kl1_term done);

/* Has the collector finalize OBJECT, which was laid out without kl1_new_object. */
void kl1_add_finalized(kl1_object *object);

/* Counts the outside bytes of the objects made since the last call.  kl1_protect does it. */
void kl1_count_outside_bytes(void);

/* Runs a consumer's gc hook outside a collection, to see what it holds. */
void kl1_each_held_term(kl1_object *consumer, void (*visit)(kl1_term term, void *context),
                        void *context);

/* Finalizes every object, live or not, as the process ends. */
void kl1_finalize_all(void);

#endif
