/* word_map.c: linear probing, with removal by moving later keys back. */
#include "runtime/base/word_map.h"

#include <kl1/text.h>

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

KL1_INLINE void insert(kl1_word_map *map, uintptr_t key, uintptr_t value)
{
    map->pairs[kl1_word_map_place(map, key)] = (kl1_word_pair){key, value};
    map->count++;
}

static __attribute__((noinline)) void grow_and_insert(kl1_word_map *map, uintptr_t key,
                                                      uintptr_t value)
{
    const kl1_word_map old = *map;

    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->pairs = kl1_calloc(map->capacity, sizeof *map->pairs);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.pairs[i].key)
            map->pairs[kl1_word_map_place(map, old.pairs[i].key)] = old.pairs[i];
    free(old.pairs);
    insert(map, key, value);
}

void kl1_word_map_add(kl1_word_map *map, uintptr_t key, uintptr_t value)
{
    if (2 * map->count >= map->capacity)
        grow_and_insert(map, key, value);
    else
        insert(map, key, value);
}

void kl1_word_map_remove(kl1_word_map *map, uintptr_t key)
{
    const size_t mask = map->capacity - 1;
    size_t hole = kl1_word_map_place(map, key);

    for (size_t next = (hole + 1) & mask; map->pairs[next].key; next = (next + 1) & mask) {
        size_t distance_from_home = (next - kl1_word_map_home(map, map->pairs[next].key)) & mask;

        if (distance_from_home >= ((next - hole) & mask)) {
            map->pairs[hole] = map->pairs[next];
            hole = next;
        }
    }
    map->pairs[hole] = (kl1_word_pair){0, 0};
    map->count--;
}

void kl1_word_map_free(kl1_word_map *map)
{
    free(map->pairs);
    *map = (kl1_word_map){0};
}
