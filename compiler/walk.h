/* walk.h: visits and reads the parts of expanded terms, expressions and clauses. */
#ifndef COMPILER_WALK_H
#define COMPILER_WALK_H

#include "compiler/arena.h"

typedef void term_visitor(const term *visited, void *context);
typedef void variable_visitor(size_t variable, void *context);
typedef void operand_visitor(const expression *leaf, void *context);

/* A leaf is a term without arguments. */
void each_leaf(const term *whole, term_visitor *visit, void *context);
void each_variable(const term *whole, variable_visitor *visit, void *context);

/* From left to right.  WHOLE may be null. */
void each_operand(const expression *whole, operand_visitor *visit, void *context);
void each_operand_term(const expression *whole, term_visitor *visit, void *context);

/* The leaves of the arguments and of every operand. */
void each_guard_leaf(const guard *whole, term_visitor *visit, void *context);
void each_goal_leaf(const goal *whole, term_visitor *visit, void *context);

/* How often each variable of the clause occurs in its head and guard, or in its body. */
size_t *count_in_guard(arena *memory, const clause *whole, size_t arity);
size_t *count_in_body(arena *memory, const clause *whole);

/* Whether argument INDEX of TEST is a pattern, which defines its new variables. */
bool is_guard_output(const guard *test, size_t index);

/* The predicate that CALL calls as a C function, or null.  With @anywhere it does so unless
 * the goal is offered to other workers. */
const predicate *direct_callee(const goal *call);

#endif
