/* name_index.c: a hash table from byte strings to their numbers. */
#include "runtime/syntax/name_index.h"

#include <kl1/term.h>

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_COUNT = 32 };

/* The slot that holds the name, or the empty one where it belongs. */
static size_t slot_of(const kl1_name_index *index, const char *bytes, size_t length)
{
    size_t mask = index->slot_count - 1;
    size_t slot = kl1_hash_bytes(bytes, length) & mask;

    for (; index->slots[slot]; slot = (slot + 1) & mask) {
        const kl1_indexed_name *held = &index->names.items[index->slots[slot] - 1];

        if (held->length == length && memcmp(held->bytes, bytes, length) == 0)
            break;
    }
    return slot;
}

static void grow(kl1_name_index *index)
{
    free(index->slots);
    index->slot_count = index->slot_count ? 2 * index->slot_count : FIRST_SLOT_COUNT;
    index->slots = kl1_calloc(index->slot_count, sizeof *index->slots);
    for (size_t i = 0; i < index->names.count; i++) {
        kl1_indexed_name *held = &index->names.items[i];

        held->slot = slot_of(index, held->bytes, held->length);
        index->slots[held->slot] = i + 1;
    }
}

size_t kl1_name_find(const kl1_name_index *index, const char *bytes, size_t length)
{
    return index->slots ? index->slots[slot_of(index, bytes, length)] - 1 : KL1_NO_NAME;
}

size_t kl1_name_add(kl1_name_index *index, const char *bytes, size_t length)
{
    if (2 * index->names.count >= index->slot_count)
        grow(index);
    size_t slot = slot_of(index, bytes, length);
    if (!index->slots[slot]) {
        KL1_PUSH(index->names, (kl1_indexed_name){bytes, length, slot});
        index->slots[slot] = index->names.count;
    }
    return index->slots[slot] - 1;
}

void kl1_name_index_clear(kl1_name_index *index)
{
    while (index->names.count > 0)
        index->slots[KL1_POP(index->names).slot] = 0;
}

void kl1_name_index_free(kl1_name_index *index)
{
    free(index->names.items);
    free(index->slots);
    *index = (kl1_name_index){0};
}
