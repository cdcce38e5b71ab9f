/* arena.c: bump allocation in chunks, and the table of interned names. */
#include "compiler/arena.h"

#include "runtime/syntax/name_index.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 1 << 16, ALIGNMENT = 8, FIRST_CAPACITY = 2 };

typedef struct chunk {
    struct chunk *next;
    char bytes[];
} chunk;

struct arena {
    chunk *chunks;
    char *room;
    size_t room_bytes;
    kl1_name_index names; /* of the BYTES of each name */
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
    kl1_name_index_free(&memory->names);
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

char *arena_keep_text(arena *memory, kl1_text *text)
{
    char *kept = arena_array(memory, text->length + 1, 1);

    if (text->length > 0)
        memcpy(kept, text->bytes, text->length);
    kl1_text_free(text);
    return kept;
}

char *arena_printf(arena *memory, const char *format, ...)
{
    kl1_text text = {0};
    va_list args;

    va_start(args, format);
    kl1_text_vprintf(&text, format, args);
    va_end(args);
    return arena_keep_text(memory, &text);
}

const name *intern(arena *memory, const char *bytes, size_t length)
{
    if (length == 0)
        bytes = "";
    size_t number = kl1_name_find(&memory->names, bytes, length);
    if (number != KL1_NO_NAME)
        return (const name *) (memory->names.names.items[number].bytes - offsetof(name, bytes));
    name *added = arena_array(memory, 1, sizeof(name) + length + 1);
    added->length = length;
    kl1_name_add(&memory->names, memcpy(added->bytes, bytes, length), length);
    return added;
}
