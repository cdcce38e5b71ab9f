/* walk.h: visits the parts of expanded terms, expressions and clauses. */
#ifndef COMPILER_FRONT_WALK_H
#define COMPILER_FRONT_WALK_H

#include "compiler/program.h"

typedef void term_visitor(void *context, const term *visited);

/* A leaf is a term without arguments. */
void for_each_leaf(const term *root, term_visitor *visit, void *context);
/* ROOT may be null. */
void for_each_operand(const expression *root, term_visitor *visit, void *context);

/* Whether argument INDEX of TEST is a pattern, which defines its new variables. */
bool is_guard_output(const guard *test, size_t index);

#endif
