/* name_index.h: numbers distinct byte strings from 0, in order of arrival. */
#ifndef KL1_SYNTAX_NAME_INDEX_H
#define KL1_SYNTAX_NAME_INDEX_H

#include "runtime/base/memory.h"

#include <stdint.h>

typedef struct {
    const char *bytes;
    size_t length;
    size_t slot; /* where the table holds its number */
} kl1_indexed_name;

/* Starts as {0}.  The bytes are not copied. */
typedef struct {
    KL1_STACK(kl1_indexed_name) names;
    size_t *slots; /* a number plus one, or 0; open addressing, at most half full */
    size_t slot_count;
} kl1_name_index;

#define KL1_NO_NAME SIZE_MAX

/* The name's number, or KL1_NO_NAME. */
size_t kl1_name_find(const kl1_name_index *index, const char *bytes, size_t length);
/* The name's number; a new name gets the next one. */
size_t kl1_name_add(kl1_name_index *index, const char *bytes, size_t length);
/* Takes time in proportion to the names held, not to the table's size. */
void kl1_name_index_clear(kl1_name_index *index);
void kl1_name_index_free(kl1_name_index *index);

#endif
