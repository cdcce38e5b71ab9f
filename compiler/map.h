/* map.h: tables keyed by address, such as a node's or an interned name's. */
#ifndef COMPILER_MAP_H
#define COMPILER_MAP_H

#include "compiler/arena.h"

/* Starts as {.memory = arena}. */
typedef struct {
    arena *memory;
    struct map_entry *entries;
    size_t count, capacity;
} map;

/* The place of KEY's value, null at first.  Valid until the next look-up. */
void **map_slot(map *table, const void *key);

/* The same, for a key that is equal to any other with the same text. */
void **map_text_slot(map *table, const char *text);

#endif
