/* constants.h: the names that `:- with(...)` gives to ground terms. */
#ifndef COMPILER_FRONT_CONSTANTS_H
#define COMPILER_FRONT_CONSTANTS_H

#include "compiler/front/reader.h"

/* Starts as {0}. */
typedef struct {
    kl1_name_index names;
    term_stack values; /* by number in NAMES */
} constant_table;

/* BINDINGS is the argument of DIRECTIVE's with/1. */
void define_constants(constant_table *table, const source_clause *directive, term *bindings,
                      diagnostics *log);
/* Overwrites the variables of READ that name constants, and drops them from its occurrences. */
void substitute_constants(const constant_table *table, source_clause *read);
void constant_table_free(constant_table *table);

#endif
