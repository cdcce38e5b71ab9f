/* warnings.h: checks for what is legal but almost never meant. */
#ifndef COMPILER_FRONT_WARNINGS_H
#define COMPILER_FRONT_WARNINGS_H

#include "compiler/front/expansion.h"

void warn_of_singletons(diagnostics *log, const source_clause *read, const goal_shape *head);

/* These two need a unit in which every clause was understood, with its calls resolved. */
void warn_of_covered_clauses(diagnostics *log, const unit *file);
void warn_of_endless_waits(diagnostics *log, const unit *file);

/* A name that starts with `_` says that the variable is meant to be as it is. */
static inline bool is_exempt(const name *variable)
{
    return !variable || variable->bytes[0] == '_';
}

#endif
