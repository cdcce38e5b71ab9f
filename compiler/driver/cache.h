/* cache.h: the programs that --run has compiled.
 *
 * A key covers kl1cc and its archives, the flags, and the names and contents of the inputs.
 * KEY.headers lists the headers that the last build with that key read.  A program is named by
 * the key together with the contents of those headers, so a file in the cache never goes stale.
 */
#ifndef COMPILER_DRIVER_CACHE_H
#define COMPILER_DRIVER_CACHE_H

#include "compiler/driver/digest.h"
#include "compiler/driver/inputs.h"

typedef struct {
    const char *folder; /* null if there is none that can be written */
    digest key;
} cache;

cache open_cache(const options *chosen, const input_list *inputs);

/* A descriptor of the program, or -1. */
int find_in_cache(const cache *store);

/* Where to build the program that add_to_cache is then given. */
const char *stage_in_cache(const cache *store);

/* Moves PROGRAM into the cache if it can, and removes what has not been used for a week. */
void add_to_cache(const cache *store, const input_list *inputs, const char *program);

#endif
