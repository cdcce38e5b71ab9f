/* walk.c: visiting the variables of terms, expressions and clauses. */
#include "compiler/analyse/passes.h"

void each_variable(const term *whole, variable_visitor *visit, void *context)
{
    if (whole->kind == TERM_VARIABLE)
        visit(whole->variable, context);
    for (size_t i = 0; i < whole->count; i++)
        each_variable(whole->args[i], visit, context);
}

void each_operand(const expression *whole, void (*visit)(const expression *leaf, void *context),
                  void *context)
{
    if (!whole)
        return;
    if (whole->op == KL1_OPERAND || whole->op == KL1_FLOAT_OPERAND) {
        visit(whole, context);
        return;
    }
    each_operand(whole->left, visit, context);
    each_operand(whole->right, visit, context);
}

typedef struct {
    variable_visitor *visit;
    void *context;
} visitor;

static void visit_operand(const expression *leaf, void *context)
{
    const visitor *outer = context;

    each_variable(leaf->operand, outer->visit, outer->context);
}

void each_goal_variable(const goal *whole, variable_visitor *visit, void *context)
{
    for (size_t i = 0; i < whole->count; i++)
        each_variable(whole->args[i], visit, context);
    each_operand(whole->value, visit_operand, &(visitor){visit, context});
    if (whole->operand)
        each_variable(whole->operand, visit, context);
}

static void count(size_t variable, void *counts)
{
    ((size_t *) counts)[variable]++;
}

size_t *count_in_guard(arena *memory, const clause *whole, size_t arity)
{
    size_t *counts = ARENA_ARRAY(memory, size_t, whole->variable_count);

    for (size_t i = 0; i < arity; i++)
        each_variable(whole->head[i], count, counts);
    for (const guard *each = whole->guards; each < whole->guards + whole->guard_count; each++) {
        for (size_t i = 0; i < each->count; i++)
            each_variable(each->args[i], count, counts);
        each_operand(each->left, visit_operand, &(visitor){count, counts});
        each_operand(each->right, visit_operand, &(visitor){count, counts});
    }
    return counts;
}

size_t *count_in_body(arena *memory, const clause *whole)
{
    size_t *counts = ARENA_ARRAY(memory, size_t, whole->variable_count);

    for (size_t i = 0; i < whole->goal_count; i++)
        each_goal_variable(&whole->goals[i], count, counts);
    return counts;
}

term *variable_term(arena *memory, size_t variable)
{
    term *made = ARENA_NEW(memory, term);

    made->kind = TERM_VARIABLE;
    made->variable = variable;
    return made;
}

const predicate *direct_callee(const goal *call)
{
    return call->kind == GOAL_CALL && call->pragma == PRAGMA_NONE ? call->callee : NULL;
}
