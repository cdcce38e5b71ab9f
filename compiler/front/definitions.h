/* definitions.h: the modules and predicates that a file defines, and the calls that reach them. */
#ifndef COMPILER_FRONT_DEFINITIONS_H
#define COMPILER_FRONT_DEFINITIONS_H

#include "compiler/front/diagnostics.h"
#include "compiler/front/terms.h"
#include "runtime/syntax/name_index.h"

/* Starts with the first two fields set, and the rest zero. */
typedef struct {
    unit *unit;
    diagnostics *log;
    kl1_name_index module_names, predicate_keys;
    KL1_STACK(predicate *) predicates; /* by number in PREDICATE_KEYS */
    kl1_name_index doubtful_names;
    size_t suggestion_count;
} definitions;

/* These return the earlier definition, if there is one. */
module *define_module(definitions *table, const name *called, position at);
predicate *define_predicate(definitions *table, module *home, const name *called, size_t arity,
                            position at);

/* A clause of this name could not be read, so calls of it are not reported as undefined. */
void excuse_name(definitions *table, const name *called);

/* Names the hidden predicates, sets each call's CALLEE, and reports what the file's own modules
 * lack, in calls and in CONSTANTS, which are predicate objects. */
void resolve_calls(definitions *table, const term_stack *constants);
void definitions_free(definitions *table);

#endif
