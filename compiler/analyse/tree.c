/* tree.c: merges the clauses' tests into a tree, so that a test they share is made once.
 *
 * No test is copied, so the tree is never larger than the clauses.
 */
#include "compiler/analyse/passes.h"

typedef struct {
    arena *memory;
    map alternatives, branches; /* by the choice that they belong to, and their keys */
} builder;

static alternative *add_alternative(const builder *state, choice *parent)
{
    alternative *added = ARENA_NEW(state->memory, alternative);

    ARENA_PUSH(state->memory, parent->alternatives, parent->count, added);
    return added;
}

static bool overlaps(const alternative *shared, unsigned outcomes)
{
    for (size_t i = 0; outcomes && i < shared->branch_count; i++)
        if (shared->branches[i]->outcomes & outcomes)
            return true;
    return false;
}

static alternative *alternative_for(builder *state, choice *parent, const condition *wanted)
{
    const char *key =
        arena_printf(state->memory, "%p %p", (void *) parent, (const void *) wanted->test_key);
    alternative **shared = (alternative **) map_text_slot(&state->alternatives, key);

    if (!*shared || overlaps(*shared, wanted->branch.outcomes)) {
        *shared = add_alternative(state, parent);
        (*shared)->test = wanted->test;
    }
    return *shared;
}

static choice *descend(builder *state, choice *parent, const condition *wanted)
{
    const char *key = arena_printf(state->memory, "%p %p %s", (void *) parent,
                                   (const void *) wanted->test_key, wanted->branch_key);
    branch **taken = (branch **) map_text_slot(&state->branches, key);

    if (!*taken) {
        alternative *owner = alternative_for(state, parent, wanted);

        *taken = ARENA_NEW(state->memory, branch);
        **taken = wanted->branch;
        ARENA_PUSH(state->memory, owner->branches, owner->branch_count, *taken);
    }
    return &(*taken)->rest;
}

static void add_clause(builder *state, choice *at, const lowered_clause *tests, size_t index)
{
    for (size_t i = 0; i < tests->count; i++)
        at = descend(state, at, &tests->conditions[i]);
    void **has_clause = map_slot(&state->alternatives, at);
    if (*has_clause)
        return; /* it would commit only after one with the same tests had failed */
    alternative *leaf = *has_clause = add_alternative(state, at);
    leaf->clause = index;
    leaf->places = tests->places;
}

void build_tree(arena *memory, const predicate *source, decision_tree *tree)
{
    const lowered_clause *clauses = lower_clauses(memory, source, tree);
    builder state = {memory, {.memory = memory}, {.memory = memory}};
    size_t group_count = 1;

    for (size_t i = 1; i < source->clause_count; i++)
        group_count += source->clauses[i].barrier != BARRIER_NONE;
    tree->groups = ARENA_ARRAY(memory, clause_group, group_count);
    for (size_t i = 0; i < source->clause_count; i++) {
        if (i == 0 || source->clauses[i].barrier != BARRIER_NONE)
            tree->groups[tree->group_count++].barrier = source->clauses[i].barrier;
        add_clause(&state, &tree->groups[tree->group_count - 1].root, &clauses[i], i);
    }
}

static bool compare_may_hold(const alternative *comparison, const term *value)
{
    const term *bound = comparison->test->right->operand;

    if (value->kind != TERM_INTEGER)
        return false;
    if (!bound || bound->kind != TERM_INTEGER)
        return true;
    return overlaps(comparison, value->integer < bound->integer   ? OUTCOME_LESS
                                : value->integer > bound->integer ? OUTCOME_GREATER
                                                                  : OUTCOME_EQUAL);
}

static bool type_may_hold(term_type type, const term *value)
{
    bool is_atomic = value->kind == TERM_INTEGER || value->kind == TERM_ATOM;

    if (type == TYPE_INTEGER || type == TYPE_ATOM)
        return value->kind == (type == TYPE_ATOM ? TERM_ATOM : TERM_INTEGER);
    return type != TYPE_ATOMIC || is_atomic;
}

bool may_both_hold(const alternative *earlier, const alternative *later)
{
    if (!later->test || !earlier->test)
        return later->test != NULL;
    const alternative *cases = earlier->test->kind == TEST_SWITCH ? earlier : later;
    const alternative *other = cases == earlier ? later : earlier;
    const test *rival = other->test;
    const term *subject = rival->kind == TEST_TYPE      ? rival->args[0]
                          : rival->kind == TEST_COMPARE ? rival->left->operand
                                                        : NULL;

    if (cases->test->kind != TEST_SWITCH || !subject || subject->kind != TERM_VARIABLE ||
        subject->variable != cases->test->args[0]->variable)
        return true;
    for (size_t i = 0; i < cases->branch_count; i++)
        if (rival->kind == TEST_TYPE ? type_may_hold(rival->type, cases->branches[i]->pattern)
                                     : compare_may_hold(other, cases->branches[i]->pattern))
            return true;
    return false;
}
