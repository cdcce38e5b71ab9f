/* c_names.h: the names that a text in C takes for itself, and that our header may also have. */
#ifndef COMPILER_EMIT_C_NAMES_H
#define COMPILER_EMIT_C_NAMES_H

#include "compiler/arena.h"

typedef struct {
    const name *name;
    bool is_macro; /* otherwise it is bool, true or false, declared as in C before 1999 */
} c_name;

/* Starts as {0}.  A name may be listed more than once. */
typedef struct {
    size_t count;
    c_name *items;
} c_names;

/* Adds those of TEXT, but not those of the headers that it includes. */
void find_c_names(arena *memory, const name *text, c_names *found);

#endif
