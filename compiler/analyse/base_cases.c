/* base_cases.c: the part of a predicate that its recursive callers do themselves.
 *
 * Where a recursion branches, at least half of its calls end at once, in a clause
 * that does not recur.  A copy of the procedure with only those clauses is inlined.
 */
#include "compiler/analyse/passes.h"

enum { LARGEST_BASE_CASES = 12, LARGEST_PROCEDURE = 200 };

typedef struct {
    arena *memory;
    const procedure *all, *self;
    size_t size;
} pruning;

static size_t count_calls(const procedure *all, const clause *caller, size_t component)
{
    size_t count = 0;

    for (size_t i = 0; i < caller->goal_count; i++) {
        const predicate *callee = direct_callee(&caller->goals[i]);

        count += callee && all[callee->index].component == component;
    }
    return count;
}

bool recursion_branches(const procedure *all, const procedure *self)
{
    for (size_t i = 0; self->size <= LARGEST_PROCEDURE && i < self->source->clause_count; i++)
        if (count_calls(all, &self->source->clauses[i], self->component) > 1)
            return true;
    return false;
}

static bool is_base_case(const pruning *state, const clause *each)
{
    for (const goal *part = each->goals; part < each->goals + each->goal_count; part++)
        if (part->kind != GOAL_UNIFY && part->kind != GOAL_ASSIGN && !direct_callee(part))
            return false;
    return count_calls(state->all, each, state->self->component) == 0;
}

static choice prune_choice(pruning *state, const choice *whole, bool *is_complete);

/* Null if no base case is left.  Clears *IS_COMPLETE if anything was cut. */
static alternative *prune_alternative(pruning *state, const alternative *whole, bool *is_complete)
{
    alternative *kept = ARENA_NEW(state->memory, alternative);

    *kept = (alternative){.test = whole->test, .clause = whole->clause, .places = whole->places};
    if (!whole->test) {
        const clause *leaf = &state->self->source->clauses[whole->clause];
        size_t size = state->size + 2 + leaf->guard_count + leaf->goal_count;

        if (size > LARGEST_BASE_CASES || !is_base_case(state, leaf)) {
            *is_complete = false;
            return NULL;
        }
        state->size = size;
        return kept;
    }
    for (size_t i = 0; i < whole->branch_count; i++) {
        branch *part = ARENA_NEW(state->memory, branch);

        *part = *whole->branches[i];
        part->rest = prune_choice(state, &whole->branches[i]->rest, is_complete);
        if (part->rest.count > 0)
            ARENA_PUSH(state->memory, kept->branches, kept->branch_count, part);
    }
    return kept->branch_count > 0 ? kept : NULL;
}

/* A base case must not win where a clause that was cut would have been chosen first. */
static choice prune_choice(pruning *state, const choice *whole, bool *is_complete)
{
    const alternative *cut = NULL;
    choice kept = {0};

    for (size_t i = 0; i < whole->count; i++) {
        const alternative *each = whole->alternatives[i];
        bool is_intact = true;

        if (cut && (!each->test || may_both_hold(cut, each)))
            break;
        alternative *part = prune_alternative(state, each, &is_intact);
        if (part)
            ARENA_PUSH(state->memory, kept.alternatives, kept.count, part);
        if (cut && !is_intact)
            break;
        cut = is_intact ? cut : each;
    }
    *is_complete &= !cut;
    return kept;
}

const procedure *find_base_cases(arena *memory, const procedure *all, const procedure *self)
{
    pruning state = {memory, all, self, 0};
    bool is_complete = true;
    choice root = prune_choice(&state, &self->tree.groups[0].root, &is_complete);

    if (root.count == 0)
        return NULL;
    procedure *part = ARENA_NEW(memory, procedure);
    *part = *self;
    part->size = state.size;
    part->tree.group_count = 1;
    part->tree.groups = ARENA_NEW(memory, clause_group);
    part->tree.groups->root = root;
    return part;
}
