/* pair_set.c: open addressing, at most half full. */
#include "runtime/base/pair_set.h"

#include <kl1/text.h>

#include <stdlib.h>

enum { FIRST_CAPACITY = 1024 };

static uintptr_t *find_slot(const kl1_pair_set *set, uintptr_t first, uintptr_t second)
{
    for (size_t i = (first + 31 * second) * UINT64_C(0x9e3779b97f4a7c15) >> 24;; i++) {
        uintptr_t *slot = set->pairs[i & (set->capacity - 1)];

        if (!slot[0] || (slot[0] == first && slot[1] == second))
            return slot;
    }
}

static void grow(kl1_pair_set *set)
{
    kl1_pair_set old = *set;

    set->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    set->pairs = kl1_calloc(set->capacity, sizeof *set->pairs);
    for (size_t i = 0; i < old.capacity; i++) {
        uintptr_t *slot = old.pairs[i][0] ? find_slot(set, old.pairs[i][0], old.pairs[i][1]) : NULL;

        if (slot) {
            slot[0] = old.pairs[i][0];
            slot[1] = old.pairs[i][1];
        }
    }
    free(old.pairs);
}

bool kl1_pair_set_add(kl1_pair_set *set, uintptr_t first, uintptr_t second)
{
    if (2 * set->count >= set->capacity)
        grow(set);
    uintptr_t *slot = find_slot(set, first, second);
    if (slot[0])
        return false;
    slot[0] = first;
    slot[1] = second;
    set->count++;
    return true;
}

void kl1_pair_set_free(kl1_pair_set *set)
{
    free(set->pairs);
    *set = (kl1_pair_set){0};
}
