/* word_map.h: a hash table from words to words, neither of them zero. */
#ifndef KL1_BASE_WORD_MAP_H
#define KL1_BASE_WORD_MAP_H

#include <kl1/term.h>

typedef struct {
    uintptr_t key, value;
} kl1_word_pair;

/* Starts as {0}.  Open addressing, never more than half full; a free place holds zeros. */
typedef struct {
    kl1_word_pair *pairs;
    size_t count, capacity;
} kl1_word_map;

KL1_INLINE size_t kl1_word_map_home(const kl1_word_map *map, uintptr_t key)
{
    return (size_t) (key * UINT64_C(0x9e3779b97f4a7c15) >> 32) & (map->capacity - 1);
}

/* Where KEY is, or would go. */
KL1_INLINE size_t kl1_word_map_place(const kl1_word_map *map, uintptr_t key)
{
    size_t place = kl1_word_map_home(map, key);

    while (map->pairs[place].key != key && map->pairs[place].key != 0)
        place = (place + 1) & (map->capacity - 1);
    return place;
}

/* Zero if KEY is absent. */
KL1_INLINE uintptr_t kl1_word_map_get(const kl1_word_map *map, uintptr_t key)
{
    return map->count > 0 ? map->pairs[kl1_word_map_place(map, key)].value : 0;
}

/* KEY must be absent for the first, and present for the second. */
void kl1_word_map_add(kl1_word_map *map, uintptr_t key, uintptr_t value);
void kl1_word_map_remove(kl1_word_map *map, uintptr_t key);
void kl1_word_map_free(kl1_word_map *map);

#endif
