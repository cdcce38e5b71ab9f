/* constants.h: the names that `:- with(...)` gives to terms.
 *
 * A variable within such a term is the variable of that name in the clause that uses it.  The
 * terms are shared, so those variables have one number each for the whole file, and a clause that
 * uses a constant numbers its own after them.
 */
#ifndef COMPILER_FRONT_CONSTANTS_H
#define COMPILER_FRONT_CONSTANTS_H

#include "compiler/front/reader.h"

/* Starts as {0}. */
typedef struct {
    kl1_name_index names, variable_names;
    term_stack values;    /* by number in NAMES */
    term_stack variables; /* by number in VARIABLE_NAMES: where each was first written */
} constant_table;

/* BINDINGS is the argument of DIRECTIVE's with/1. */
void define_constants(constant_table *table, const source_clause *directive, term *bindings,
                      diagnostics *log);
/* Overwrites the variables of READ that name constants, and drops them from its occurrences. */
void substitute_constants(const constant_table *table, source_clause *read);
void constant_table_free(constant_table *table);

#endif
