/* expansion.c: expands a source clause, once for each branch of its guard, within the limits. */
#include "compiler/front/expansion.h"

#include "compiler/front/limits.h"

#include <stdlib.h>

bool spend_allowance(expander *ex, size_t cost, position at)
{
    if (ex->is_abandoned)
        return false;
    if (cost <= ex->allowance) {
        ex->allowance -= cost;
        return true;
    }
    report_error(ex->log, ex->draft ? ex->draft->clause.at : at,
                 "this clause grows beyond the limit when its disjunctions, conditionals and "
                 "`with` names are expanded; move a part into a predicate of its own");
    ex->is_abandoned = true;
    return false;
}

bool enter_level(expander *ex, position at)
{
    if (!ex->is_abandoned && ex->depth == MAX_NESTING) {
        report_error(ex->log, at, "this term is nested deeper than the limit of %d", MAX_NESTING);
        ex->is_abandoned = true;
    }
    ex->depth += !ex->is_abandoned;
    return !ex->is_abandoned;
}

void flatten_goals(expander *ex, term *tree, const char *separator, term_stack *operands)
{
    flatten_operands(tree, separator, ex->allowance + 1, operands);
    if (!spend_allowance(ex, operands->count * COST_OF_VISIT, tree->at))
        operands->count = 0;
}

draft *start_draft(expander *ex, position at, barrier before)
{
    spend_allowance(ex, COST_OF_GOAL, at);
    ex->draft = ARENA_NEW(ex->memory, draft);
    ex->draft->clause = (clause){.at = at,
                                 .barrier = before, /* empty arrays are not null either */
                                 .guards = ARENA_ARRAY(ex->memory, guard, 0),
                                 .goals = ARENA_ARRAY(ex->memory, goal, 0)};
    return ex->draft;
}

void add_guard(expander *ex, guard added)
{
    spend_allowance(ex, COST_OF_GOAL, added.at);
    ARENA_PUSH(ex->memory, ex->draft->clause.guards, ex->draft->clause.guard_count, added);
}

void add_goal(expander *ex, goal added)
{
    spend_allowance(ex, COST_OF_GOAL, added.at);
    ARENA_PUSH(ex->memory, ex->draft->clause.goals, ex->draft->clause.goal_count, added);
}

static void reset_variables(expander *ex, const source_clause *read)
{
    ex->variables.count = ex->trail.count = ex->timeline.count = ex->conditionals.count = 0;
    for (size_t i = 0; i < read->variable_count; i++)
        fresh_variable(ex);
    for (size_t i = 0; i < read->lent_count; i++)
        ex->variables.items[i].name = read->lent[i]->name;
    for (size_t i = 0; i < read->occurrences.count; i++) {
        const term *written = read->occurrences.items[i];

        ex->variables.items[written->variable].name = written->name;
    }
    spend_allowance(ex, (read->occurrences.count + read->lent_count) * COST_OF_VISIT, read->at);
}

/* Returns the output variable of each suffix that is a pair. */
static size_t *expand_head(expander *ex, const goal_shape *shape)
{
    term **args = ARENA_ARRAY(ex->memory, term *, shape->arity);
    size_t *outputs = ARENA_ARRAY(ex->memory, size_t, shape->suffix_count);

    ex->draft->clause.head = args;
    for (size_t i = 0; i < shape->core->count; i++)
        *args++ = expand_argument(ex, shape->core->args[i]);
    for (size_t i = shape->suffix_count; i-- > 0;) {
        term *added = shape->suffixes[i]->args[1];

        if (is_pair_suffix(shape->suffixes[i])) {
            ex->variables.items[added->variable].is_pair = true;
            *args++ = current_version(ex, added);
            outputs[i] = fresh_variable(ex);
            *args++ = mention_variable(ex, outputs[i], added->at);
        } else {
            *args++ = expand_argument(ex, added);
        }
    }
    return outputs;
}

static void return_head_pairs(expander *ex, const goal_shape *shape, const size_t *outputs)
{
    for (size_t i = shape->suffix_count; i-- > 0;) {
        const term *suffix = shape->suffixes[i];

        if (is_pair_suffix(suffix))
            return_version(ex, ex->variables.items[suffix->args[1]->variable].current, outputs[i]);
    }
}

void expand_clause(expander *ex, const source_clause *read, const goal_shape *head, barrier before)
{
    term *body = has_functor(read->root, ":-", 2) ? read->root->args[1] : NULL;
    bool has_guard = body && has_functor(body, "|", 2);

    ex->allowance += read->node_count * ALLOWANCE_PER_NODE;
    ex->is_abandoned = false;
    ex->draft = NULL;
    branch_list branches = guard_branches(ex, has_guard ? body->args[0] : NULL);
    for (size_t i = 0; i < branches.count && !ex->is_abandoned; i++) {
        draft *top = start_draft(ex, read->at, i == 0 ? before : BARRIER_NONE);

        reset_variables(ex, read);
        const size_t *outputs = expand_head(ex, head);
        expand_guard(ex, &branches.items[i]);
        if (body)
            expand_body(ex, has_guard ? body->args[1] : body);
        return_head_pairs(ex, head, outputs);
        close_drafts(ex, top);
        if (!ex->is_abandoned)
            ARENA_PUSH(ex->memory, ex->owner->clauses, ex->owner->clause_count, top->clause);
    }
}

void expander_free(expander *ex)
{
    free(ex->variables.items);
    free(ex->trail.items);
    free(ex->predicate_constants.items);
    free(ex->timeline.items);
    free(ex->conditionals.items);
}
