/* pair_set.h: how a walk over terms notices that it has been somewhere before.
 *
 * Terms may be cyclic, or shared so heavily that a plain walk never ends.  Most
 * are neither, so pairs are recorded only once a walk has gone on for long.
 */
#ifndef KL1_BASE_PAIR_SET_H
#define KL1_BASE_PAIR_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KL1_UNRECORDED_VISITS = 1 << 22, KL1_PARTS_PER_VISIT = 4 };

/* Starts as {0}. */
typedef struct {
    uintptr_t (*pairs)[2];
    size_t count, capacity, visits;
} kl1_pair_set;

bool kl1_pair_set_add(kl1_pair_set *set, uintptr_t first, uintptr_t second);
void kl1_pair_set_free(kl1_pair_set *set);

/* False only if the pair was visited before.  FIRST is not 0.  A term with many PARTS counts as
 * many visits, so the work that goes unrecorded is bounded whatever the shape. */
static inline bool kl1_first_visit(kl1_pair_set *set, uintptr_t first, uintptr_t second,
                                   size_t parts)
{
    set->visits += 1 + parts / KL1_PARTS_PER_VISIT;
    return set->visits < KL1_UNRECORDED_VISITS || kl1_pair_set_add(set, first, second);
}

#endif
