/* guard_flow.c: follows which variables a guard knows, from left to right.
 *
 * That decides which side of each `=` is the input, and finds inputs that nothing
 * has defined yet.
 */
#include "compiler/front/expansion.h"
#include "compiler/front/walk.h"

#include <stdlib.h>

typedef struct {
    expander *ex;
    clause *resolved;
    bool *is_known;
    const term *unknown; /* the first such variable in the last term searched */
} guard_flow;

static void learn_variable(void *context, const term *leaf)
{
    guard_flow *flow = context;

    if (leaf->kind == TERM_VARIABLE)
        flow->is_known[leaf->variable] = true;
}

static void note_if_unknown(void *context, const term *leaf)
{
    guard_flow *flow = context;

    if (leaf->kind == TERM_VARIABLE && !flow->is_known[leaf->variable] && !flow->unknown)
        flow->unknown = leaf;
}

static bool is_input(guard_flow *flow, const term *given)
{
    flow->unknown = NULL;
    for_each_leaf(given, note_if_unknown, flow);
    return !flow->unknown;
}

static void require_variable(void *context, const term *leaf)
{
    guard_flow *flow = context;

    if (leaf->kind != TERM_VARIABLE || flow->is_known[leaf->variable])
        return;
    flow->is_known[leaf->variable] = true;
    report_error(flow->ex->log, leaf->at,
                 "%s has no value here: a guard can test only what the head or a guard further "
                 "left defines",
                 term_description(flow->ex->memory, leaf));
}

static void require_input(void *context, const term *given)
{
    for_each_leaf(given, require_variable, context);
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
                       .args = two_terms(flow->ex, input, pattern)});
    for_each_leaf(pattern, learn_variable, flow);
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
                                            .args = two_terms(flow->ex, left, right)}));
    }
}

static void resolve_match(guard_flow *flow, position at, term *left, term *right)
{
    if (left->count > 0 && right->count > 0) {
        split_match(flow, at, left, right);
    } else if (right->kind == TERM_VARIABLE && left->kind != TERM_VARIABLE &&
               is_input(flow, right)) {
        keep_match(flow, at, right, left);
    } else if (is_input(flow, left)) {
        keep_match(flow, at, left, right);
    } else {
        require_input(flow, right);
        keep_match(flow, at, right, left);
    }
}

static void resolve_test(guard_flow *flow, const guard *test)
{
    for_each_operand(test->left, require_input, flow);
    for_each_operand(test->right, require_input, flow);
    for (size_t i = 0; i < test->count; i++) {
        bool is_ignored = test->kind == GUARD_DIFFER && test->args[i]->kind != TERM_VARIABLE;

        if (!is_guard_output(test, i) && !is_ignored)
            require_input(flow, test->args[i]);
    }
    for (size_t i = 0; i < test->count; i++)
        if (is_guard_output(test, i))
            for_each_leaf(test->args[i], learn_variable, flow);
    keep(flow, *test);
}

void resolve_guard_flow(expander *ex, clause *resolved, size_t arity)
{
    const guard *tests = resolved->guards;
    size_t count = resolved->guard_count;

    if (count == 0)
        return;
    guard_flow flow = {ex, resolved, kl1_calloc(resolved->variable_count + 1, sizeof(bool)), NULL};

    resolved->guard_count = 0;
    for (size_t i = 0; i < arity; i++)
        for_each_leaf(resolved->head[i], learn_variable, &flow);
    for (size_t i = 0; i < count; i++) {
        if (tests[i].kind == GUARD_MATCH)
            resolve_match(&flow, tests[i].at, tests[i].args[0], tests[i].args[1]);
        else
            resolve_test(&flow, &tests[i]);
    }
    free(flow.is_known);
}
