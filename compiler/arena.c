/* arena.c: bump allocation in chunks, and the table of interned names. */
#include "compiler/arena.h"

#include <kl1/term.h>

#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 1 << 16, ALIGNMENT = 8, FIRST_CAPACITY = 2, FIRST_NAME_CAPACITY = 256 };

typedef struct chunk {
    struct chunk *next;
    char bytes[];
} chunk;

struct arena {
    chunk *chunks;
    char *room;
    size_t room_bytes;
    const name **names; /* open addressing, at most half full */
    size_t name_count, name_capacity;
};

arena *arena_new(void)
{
    return kl1_calloc(1, sizeof(arena));
}

void arena_free(arena *memory)
{
    while (memory->chunks) {
        chunk *next = memory->chunks->next;

        free(memory->chunks);
        memory->chunks = next;
    }
    free(memory->names);
    free(memory);
}

static char *add_chunk(arena *memory, size_t bytes)
{
    chunk *added = kl1_calloc(1, sizeof(chunk) + bytes);

    added->next = memory->chunks;
    memory->chunks = added;
    return added->bytes;
}

void *arena_array(arena *memory, size_t count, size_t size)
{
    size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;

    if (bytes > CHUNK_BYTES / 4)
        return add_chunk(memory, bytes);
    if (bytes >= memory->room_bytes) {
        memory->room = add_chunk(memory, CHUNK_BYTES);
        memory->room_bytes = CHUNK_BYTES;
    }
    memory->room += bytes;
    memory->room_bytes -= bytes;
    return memory->room - bytes;
}

void *arena_grow(arena *memory, void *items, size_t count, size_t size)
{
    if (count == 0)
        return arena_array(memory, FIRST_CAPACITY, size);
    if (count < FIRST_CAPACITY || (count & (count - 1)) != 0)
        return items;
    return memcpy(arena_array(memory, 2 * count, size), items, count * size);
}

char *arena_printf(arena *memory, const char *format, ...)
{
    kl1_text text = {0};
    va_list args;

    va_start(args, format);
    kl1_text_vprintf(&text, format, args);
    va_end(args);
    char *copy = memcpy(arena_array(memory, text.length + 1, 1), text.bytes, text.length);
    kl1_text_free(&text);
    return copy;
}

static const name **name_slot(const arena *memory, const char *bytes, size_t length)
{
    for (size_t i = kl1_hash_bytes(bytes, length);; i++) {
        const name **slot = &memory->names[i & (memory->name_capacity - 1)];

        if (!*slot || ((*slot)->length == length && memcmp((*slot)->bytes, bytes, length) == 0))
            return slot;
    }
}

static void grow_names(arena *memory)
{
    const name **old = memory->names;
    size_t old_capacity = memory->name_capacity;

    memory->name_capacity = old ? 2 * old_capacity : FIRST_NAME_CAPACITY;
    memory->names = kl1_calloc(memory->name_capacity, sizeof(const name *));
    for (size_t i = 0; old && i < old_capacity; i++)
        if (old[i])
            *name_slot(memory, old[i]->bytes, old[i]->length) = old[i];
    free(old);
}

const name *intern(arena *memory, const char *bytes, size_t length)
{
    if (length == 0)
        bytes = "";
    if (2 * memory->name_count >= memory->name_capacity)
        grow_names(memory);
    const name **slot = name_slot(memory, bytes, length);
    if (!*slot) {
        name *added = arena_array(memory, 1, sizeof(name) + length + 1);

        added->length = length;
        memcpy(added->bytes, bytes, length);
        *slot = added;
        memory->name_count++;
    }
    return *slot;
}
