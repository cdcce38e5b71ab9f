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

/* Zero if KEY is absent. */
uintptr_t kl1_word_map_get(const kl1_word_map *map, uintptr_t key);
/* KEY must be absent for the first, and present for the second. */
void kl1_word_map_add(kl1_word_map *map, uintptr_t key, uintptr_t value);
void kl1_word_map_remove(kl1_word_map *map, uintptr_t key);
void kl1_word_map_free(kl1_word_map *map);

#endif
