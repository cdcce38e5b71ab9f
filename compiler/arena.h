/* arena.h: memory that lasts as long as one compilation. */
#ifndef COMPILER_ARENA_H
#define COMPILER_ARENA_H

#include "compiler/program.h"

#include <kl1/text.h>

arena *arena_new(void);
void arena_free(arena *memory);

/* Zeroed. */
void *arena_array(arena *memory, size_t count, size_t size) __attribute__((returns_nonnull));
#define ARENA_NEW(memory, type) ((type *) arena_array(memory, 1, sizeof(type)))
#define ARENA_ARRAY(memory, type, count) ((type *) arena_array(memory, count, sizeof(type)))

/* Appends to an array that only this macro has grown; the count implies its capacity. */
void *arena_grow(arena *memory, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
#define ARENA_PUSH(memory, items, count, ...)                        \
    do {                                                             \
        (items) = arena_grow(memory, items, count, sizeof *(items)); \
        (items)[count] = (__VA_ARGS__);                              \
        (count)++;                                                   \
    } while (0)

/* A copy of TEXT, which is freed. */
char *arena_keep_text(arena *memory, kl1_text *text);
char *arena_printf(arena *memory, const char *format, ...) KL1_PRINTF(2);

/* The one name of these bytes in this arena. */
const name *intern(arena *memory, const char *bytes, size_t length);

#endif
