/* word_map.c: linear probing, with removal by moving later keys back. */
#include "runtime/base/word_map.h"

#include <kl1/text.h>

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

static size_t home_of(const kl1_word_map *map, uintptr_t key)
{
    return (size_t) (key * UINT64_C(0x9e3779b97f4a7c15) >> 32) & (map->capacity - 1);
}

static size_t place_of(const kl1_word_map *map, uintptr_t key)
{
    size_t place = home_of(map, key);

    while (map->pairs[place].key != key && map->pairs[place].key != 0)
        place = (place + 1) & (map->capacity - 1);
    return place;
}

uintptr_t kl1_word_map_get(const kl1_word_map *map, uintptr_t key)
{
    return map->count > 0 ? map->pairs[place_of(map, key)].value : 0;
}

static void grow(kl1_word_map *map)
{
    const kl1_word_map old = *map;

    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->pairs = kl1_calloc(map->capacity, sizeof *map->pairs);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.pairs[i].key)
            map->pairs[place_of(map, old.pairs[i].key)] = old.pairs[i];
    free(old.pairs);
}

void kl1_word_map_add(kl1_word_map *map, uintptr_t key, uintptr_t value)
{
    if (2 * map->count >= map->capacity)
        grow(map);
    map->pairs[place_of(map, key)] = (kl1_word_pair){key, value};
    map->count++;
}

void kl1_word_map_remove(kl1_word_map *map, uintptr_t key)
{
    const size_t mask = map->capacity - 1;
    size_t hole = place_of(map, key);

    for (size_t next = (hole + 1) & mask; map->pairs[next].key; next = (next + 1) & mask) {
        size_t distance_from_home = (next - home_of(map, map->pairs[next].key)) & mask;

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
