/* map.c: open addressing, at most half full. */
#include "compiler/map.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

struct map_entry {
    const void *key;
    void *value;
};

static struct map_entry *find(const map *table, const void *key)
{
    for (size_t i = (uintptr_t) key * UINT64_C(0x9e3779b97f4a7c15) >> 32;; i++) {
        struct map_entry *entry = &table->entries[i & (table->capacity - 1)];

        if (!entry->key || entry->key == key)
            return entry;
    }
}

static void grow(map *table)
{
    map old = *table;

    table->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    table->entries = ARENA_ARRAY(table->memory, struct map_entry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *find(table, old.entries[i].key) = old.entries[i];
}

void **map_slot(map *table, const void *key)
{
    if (2 * table->count >= table->capacity)
        grow(table);
    struct map_entry *entry = find(table, key);
    table->count += !entry->key;
    entry->key = key;
    return &entry->value;
}

void **map_text_slot(map *table, const char *text)
{
    return map_slot(table, intern(table->memory, text, strlen(text)));
}
