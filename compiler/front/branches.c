/* branches.c: multiplies out the disjunctions of a guard. */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"

#include <stdlib.h>

static void append_goals(expander *ex, guard_branch *branch, term *const *goals, size_t count)
{
    if (count > 0 && spend_allowance(ex, count * COST_OF_VISIT, goals[0]->at))
        for (size_t i = 0; i < count; i++)
            ARENA_PUSH(ex->memory, branch->goals, branch->count, goals[i]);
}

static branch_list branches_of_disjunction(expander *ex, term *written)
{
    branch_list all = {0};
    term_stack sides = {0};

    if (!enter_level(ex, written->at))
        return all;
    flatten_goals(ex, written, ";", &sides);
    for (size_t i = 0; i < sides.count; i++) {
        branch_list some = guard_branches(ex, sides.items[i]);

        for (size_t j = 0; j < some.count && spend_allowance(ex, COST_OF_TERM, written->at); j++)
            ARENA_PUSH(ex->memory, all.items, all.count, some.items[j]);
    }
    free(sides.items);
    ex->depth--;
    return all;
}

static branch_list combine(expander *ex, branch_list before, branch_list after, position at)
{
    branch_list all = {0};

    if (before.count > 1 && before.count * after.count > MAX_GUARD_COMBINATIONS) {
        report_error(ex->log, at,
                     "the disjunctions of this guard have more combinations than the limit of %d; "
                     "test some of them in a conditional",
                     MAX_GUARD_COMBINATIONS);
        ex->is_abandoned = true;
    }
    for (size_t i = 0; i < before.count * after.count && !ex->is_abandoned; i++) {
        const guard_branch *first = &before.items[i / after.count];
        const guard_branch *second = &after.items[i % after.count];
        guard_branch both = {0};

        append_goals(ex, &both, first->goals, first->count);
        append_goals(ex, &both, second->goals, second->count);
        ARENA_PUSH(ex->memory, all.items, all.count, both);
    }
    return all;
}

/* WRITTEN is null for a clause without a guard. */
branch_list guard_branches(expander *ex, term *written)
{
    branch_list all = {.count = 1, .items = ARENA_NEW(ex->memory, guard_branch)};
    term_stack goals = {0};

    if (written)
        flatten_goals(ex, written, ",", &goals);
    for (size_t i = 0; i < goals.count && !ex->is_abandoned; i++) {
        term *next = goals.items[i];

        if (has_functor(next, ";", 2))
            all = combine(ex, all, branches_of_disjunction(ex, next), next->at);
        else
            for (size_t j = 0; j < all.count; j++)
                append_goals(ex, &all.items[j], &next, 1);
    }
    free(goals.items);
    return all;
}
