/* term_map.h: a hash table from terms to terms.
 *
 * Strings are keys by their bytes and all other terms by their address.  The
 * collector does not see the table, so one that outlives a call from KL1 may
 * hold only atoms and small integers.
 */
#ifndef KL1_LIBRARY_TERM_MAP_H
#define KL1_LIBRARY_TERM_MAP_H

#include <kl1/term.h>

typedef struct {
    kl1_term key, value;
} kl1_map_entry;

/* Starts as {0}; release with free(map.entries). */
typedef struct {
    kl1_map_entry *entries;
    size_t count, capacity;
} kl1_term_map;

/* The place for the value of KEY, which is dereferenced.  It holds KL1_NONE if KEY is new,
 * and is valid until the next call. */
kl1_term *kl1_map_slot(kl1_term_map *map, kl1_term key);

#endif
