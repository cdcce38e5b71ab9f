/* term_map.c: open addressing, at most half full.  A free entry has the key KL1_NONE. */
#include "generic/library/term_map.h"

#include <kl1/string.h>

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

static uint64_t hash_key(kl1_term key)
{
    if (kl1_is_string(key)) {
        size_t length;
        const char *bytes = kl1_expect_string(key, &length);

        key = kl1_hash_bytes(bytes, length);
    }
    return key * UINT64_C(0x9e3779b97f4a7c15) >> 24;
}

static kl1_map_entry *find_entry(const kl1_term_map *map, kl1_term key)
{
    bool by_bytes = kl1_is_string(key);

    for (uint64_t i = hash_key(key);; i++) {
        kl1_map_entry *entry = &map->entries[i & (map->capacity - 1)];

        if (entry->key == KL1_NONE || entry->key == key ||
            (by_bytes && kl1_is_string(entry->key) && kl1_equal(entry->key, key) == KL1_HOLDS))
            return entry;
    }
}

static void grow(kl1_term_map *map)
{
    kl1_term_map old = *map;

    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->entries = kl1_realloc(NULL, map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < map->capacity; i++)
        map->entries[i] = (kl1_map_entry){KL1_NONE, KL1_NONE};
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key != KL1_NONE)
            *find_entry(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

kl1_term *kl1_map_slot(kl1_term_map *map, kl1_term key)
{
    if (2 * map->count >= map->capacity)
        grow(map);
    kl1_map_entry *entry = find_entry(map, key);

    if (entry->key == KL1_NONE) {
        entry->key = key;
        map->count++;
    }
    return &entry->value;
}
