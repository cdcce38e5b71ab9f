/* guard_flow.c: follows which variables a guard knows, from left to right.
 *
 * That decides which side of each `=` is the input, and finds inputs that nothing
 * has defined yet.
 */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"
#include "compiler/walk.h"

#include <stdlib.h>

typedef struct {
    expander *ex;
    clause *resolved;
    bool *is_known;
    bool found_unknown;               /* in the last term searched */
    KL1_STACK(const term *) untimely; /* the inputs that were unknown where they stand */
} guard_flow;

static void learn_variable(size_t variable, void *context)
{
    guard_flow *flow = context;

    flow->is_known[variable] = true;
}

static void note_if_unknown(size_t variable, void *context)
{
    guard_flow *flow = context;

    flow->found_unknown |= !flow->is_known[variable];
}

static bool is_input(guard_flow *flow, const term *given)
{
    flow->found_unknown = false;
    each_variable(given, note_if_unknown, flow);
    return !flow->found_unknown;
}

static void require_variable(const term *leaf, void *context)
{
    guard_flow *flow = context;

    if (leaf->kind == TERM_VARIABLE && !flow->is_known[leaf->variable])
        KL1_PUSH(flow->untimely, leaf);
}

static void require_input(const term *given, void *context)
{
    each_leaf(given, require_variable, context);
}

static void keep(guard_flow *flow, guard kept)
{
    ARENA_PUSH(flow->ex->memory, flow->resolved->guards, flow->resolved->guard_count, kept);
}

static void keep_match(guard_flow *flow, position at, term *input, term *pattern)
{
    keep(flow, (guard){.kind = GUARD_MATCH,
                       .at = at,
                       .count = 2,
                       .args = two_terms(flow->ex->memory, input, pattern)});
    each_variable(pattern, learn_variable, flow);
}

/* LIST without its first SKIPPED elements. */
static term *rest_of_list(guard_flow *flow, const term *list, size_t skipped)
{
    term rest = *list;

    rest.args += skipped;
    rest.count -= skipped;
    return rest.count == 1 ? rest.args[0] : copy_term(flow->ex->memory, rest);
}

static void resolve_match(guard_flow *flow, position at, term *left, term *right);

static void split_match(guard_flow *flow, position at, term *left, term *right)
{
    arena *memory = flow->ex->memory;

    if (left->kind == TERM_LIST && right->kind == TERM_LIST) {
        size_t common = (left->count < right->count ? left->count : right->count) - 1;

        for (size_t i = 0; i < common; i++)
            resolve_match(flow, at, left->args[i], right->args[i]);
        resolve_match(flow, at, rest_of_list(flow, left, common),
                      rest_of_list(flow, right, common));
    } else if (have_same_top(left, right)) {
        for (size_t i = 0; i < left->count; i++)
            resolve_match(flow, at, left->args[i], right->args[i]);
    } else {
        report_warning(flow->ex->log, at, "this test never holds: its two sides cannot match");
        /* 0 = {Left, Right} fails too, and still defines the variables of both. */
        keep_match(flow, at, integer_term(memory, at, 0),
                   copy_term(memory, (term){.kind = TERM_VECTOR,
                                            .at = at,
                                            .count = 2,
                                            .args = two_terms(flow->ex->memory, left, right)}));
    }
}

/* Neither side of the match is known.  Two variables are then two names for one. */
static void join_unknowns(guard_flow *flow, position at, term *left, term *right)
{
    const draft *owner = flow->ex->draft;
    term *variable = left->kind == TERM_VARIABLE ? left : right;
    term *other = variable == left ? right : left;
    size_t replaced = other->variable;

    if (other->kind != TERM_VARIABLE) {
        report_error(flow->ex->log, variable->at,
                     "%s has no value to match: it is neither in the head nor defined further left",
                     term_description(flow->ex->memory, variable));
        each_variable(variable, learn_variable, flow);
        keep_match(flow, at, variable, other);
    } else if (spend_allowance(flow->ex, owner->mention_count * COST_OF_VISIT, at)) {
        for (size_t i = 0; i < owner->mention_count; i++)
            if (owner->mentions[i]->variable == replaced)
                owner->mentions[i]->variable = variable->variable;
    }
}

static void resolve_match(guard_flow *flow, position at, term *left, term *right)
{
    bool prefers_right = right->kind == TERM_VARIABLE && left->kind != TERM_VARIABLE;

    if (left->count > 0 && right->count > 0)
        split_match(flow, at, left, right);
    else if (is_input(flow, right) && (prefers_right || !is_input(flow, left)))
        keep_match(flow, at, right, left);
    else if (is_input(flow, left))
        keep_match(flow, at, left, right);
    else
        join_unknowns(flow, at, left, right);
}

static void resolve_test(guard_flow *flow, const guard *test)
{
    each_operand_term(test->left, require_input, flow);
    each_operand_term(test->right, require_input, flow);
    for (size_t i = 0; i < test->count; i++)
        if (!is_guard_output(test, i))
            require_input(test->args[i], flow);
    for (size_t i = 0; i < test->count; i++)
        if (is_guard_output(test, i))
            each_variable(test->args[i], learn_variable, flow);
    keep(flow, *test);
}

/* Leaves a clause that fails without waiting. */
static void disable_clause(guard_flow *flow, size_t arity)
{
    arena *memory = flow->ex->memory;
    clause *disabled = flow->resolved;
    position at = disabled->at;

    disabled->guard_count = disabled->goal_count = 0;
    disabled->variable_count = arity;
    disabled->variable_names = ARENA_ARRAY(memory, const name *, arity);
    for (size_t i = 0; i < arity; i++)
        disabled->head[i] = variable_term(memory, i);
    keep_match(flow, at, integer_term(memory, at, 0), integer_term(memory, at, 1));
}

/* Old programs may have a test of a variable that nothing defines, and run without its clause. */
static void report_untimely(guard_flow *flow, const term *input)
{
    const char *shown = term_description(flow->ex->memory, input);

    if (flow->is_known[input->variable])
        report_error(flow->ex->log, input->at,
                     "%s has no value yet: a guard runs from left to right, and defines it later",
                     shown);
    else
        report_warning(
            flow->ex->log, input->at,
            "%s is tested, but nothing can bind it first, so this %s can never be chosen", shown,
            flow->ex->draft->is_arm ? "arm" : "clause");
}

void resolve_guard_flow(expander *ex, size_t arity)
{
    clause *resolved = &ex->draft->clause;
    const guard *tests = resolved->guards;
    size_t count = resolved->guard_count;

    if (count == 0)
        return;
    guard_flow flow = {.ex = ex,
                       .resolved = resolved,
                       .is_known = kl1_calloc(resolved->variable_count + 1, sizeof(bool))};

    resolved->guard_count = 0;
    for (size_t i = 0; i < arity; i++)
        each_variable(resolved->head[i], learn_variable, &flow);
    for (size_t i = 0; i < count; i++) {
        if (tests[i].kind == GUARD_MATCH)
            resolve_match(&flow, tests[i].at, tests[i].args[0], tests[i].args[1]);
        else
            resolve_test(&flow, &tests[i]);
    }
    for (size_t i = 0; i < flow.untimely.count; i++)
        report_untimely(&flow, flow.untimely.items[i]);
    if (flow.untimely.count > 0)
        disable_clause(&flow, arity);
    free(flow.untimely.items);
    free(flow.is_known);
}
