/* walk.c: recursion over expanded terms, whose depth is limited. */
#include "compiler/walk.h"

void each_leaf(const term *whole, term_visitor *visit, void *context)
{
    if (whole->count == 0)
        visit(whole, context);
    for (size_t i = 0; i < whole->count; i++)
        each_leaf(whole->args[i], visit, context);
}

void each_variable(const term *whole, variable_visitor *visit, void *context)
{
    if (whole->kind == TERM_VARIABLE)
        visit(whole->variable, context);
    for (size_t i = 0; i < whole->count; i++)
        each_variable(whole->args[i], visit, context);
}

void each_operand(const expression *whole, operand_visitor *visit, void *context)
{
    if (!whole)
        return;
    if (whole->operand)
        visit(whole, context);
    each_operand(whole->left, visit, context);
    each_operand(whole->right, visit, context);
}

typedef struct {
    term_visitor *visit;
    void *context;
} term_visit;

static void visit_term_of(const expression *leaf, void *context)
{
    const term_visit *outer = context;

    outer->visit(leaf->operand, outer->context);
}

static void visit_leaves_of(const expression *leaf, void *context)
{
    const term_visit *outer = context;

    each_leaf(leaf->operand, outer->visit, outer->context);
}

void each_operand_term(const expression *whole, term_visitor *visit, void *context)
{
    each_operand(whole, visit_term_of, &(term_visit){visit, context});
}

void each_guard_leaf(const guard *whole, term_visitor *visit, void *context)
{
    for (size_t i = 0; i < whole->count; i++)
        each_leaf(whole->args[i], visit, context);
    each_operand(whole->left, visit_leaves_of, &(term_visit){visit, context});
    each_operand(whole->right, visit_leaves_of, &(term_visit){visit, context});
}

void each_goal_leaf(const goal *whole, term_visitor *visit, void *context)
{
    for (size_t i = 0; i < whole->count; i++)
        each_leaf(whole->args[i], visit, context);
    if (whole->operand)
        each_leaf(whole->operand, visit, context);
    each_operand(whole->value, visit_leaves_of, &(term_visit){visit, context});
}

static void count_variable(const term *leaf, void *counts)
{
    if (leaf->kind == TERM_VARIABLE)
        ((size_t *) counts)[leaf->variable]++;
}

size_t *count_in_guard(arena *memory, const clause *whole, size_t arity)
{
    size_t *counts = ARENA_ARRAY(memory, size_t, whole->variable_count);

    for (size_t i = 0; i < arity; i++)
        each_leaf(whole->head[i], count_variable, counts);
    for (size_t i = 0; i < whole->guard_count; i++)
        each_guard_leaf(&whole->guards[i], count_variable, counts);
    return counts;
}

size_t *count_in_body(arena *memory, const clause *whole)
{
    size_t *counts = ARENA_ARRAY(memory, size_t, whole->variable_count);

    for (size_t i = 0; i < whole->goal_count; i++)
        each_goal_leaf(&whole->goals[i], count_variable, counts);
    return counts;
}

bool is_guard_output(const guard *test, size_t index)
{
    switch (test->kind) {
    case GUARD_MATCH:
        return index == 1;
    case GUARD_ASSIGN:
        return true;
    case GUARD_BUILTIN:
        return test->builtin->modes[index] == '-';
    case GUARD_METHOD:
        return index >= test->count - test->output_count;
    case GUARD_INLINE:
        return test->parameters[index].is_output;
    default:
        return false;
    }
}

const predicate *direct_callee(const goal *call)
{
    const bool is_placed = call->pragma != PRAGMA_NONE && call->pragma != PRAGMA_ANYWHERE;

    return call->kind == GOAL_CALL && !is_placed ? call->callee : NULL;
}
