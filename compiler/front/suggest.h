/* suggest.h: picks the defined name that a misspelt one most likely meant. */
#ifndef COMPILER_FRONT_SUGGEST_H
#define COMPILER_FRONT_SUGGEST_H

#include "compiler/program.h"

/* Starts as {.wanted = name, .wanted_arity = arity}.  Modules and variables have arity 0. */
typedef struct {
    const char *wanted;
    size_t wanted_arity;
    const char *best; /* null while no candidate is near enough */
    size_t best_arity;
    size_t best_cost;
} suggestion;

/* True if CANDIDATE, which is not copied, is now the best.  The same name with another arity
 * beats any other name. */
bool suggestion_consider(suggestion *search, const char *candidate, size_t arity);
/* The same for each builtin of TABLE, which ends with a null name. */
bool suggestion_consider_builtins(suggestion *search, const builtin *table);

#endif
