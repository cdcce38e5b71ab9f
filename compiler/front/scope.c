/* scope.c: decides which variables a conditional shares with its clause, and numbers them.
 *
 * From the inside out, each conditional lists its variables that are mentioned
 * anywhere outside it.  From the outside in, that list is then cut down to those
 * that the enclosing clause or arm has too; the rest belong to other arms.  So
 * deep nesting costs no more than the arguments that it really passes.
 */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"

#include <stdlib.h>

typedef struct {
    size_t first_time, end_time; /* all its mentions are in this range of the timeline */
    const conditional *listed_in;
    const draft *counted_in, *numbered_in;
    bool is_shared; /* within COUNTED_IN: by two conditionals, or by one and the draft itself */
    size_t number;  /* within NUMBERED_IN */
} variable_scope;

/* A version becomes either a later version or an output of the head, which has no alias. */
static void resolve_aliases(expander *ex)
{
    variable_state *variables = ex->variables.items;

    for (size_t i = ex->variables.count; i-- > 0;)
        variables[i].alias = variables[variables[i].alias].alias;
    for (size_t i = 0; i < ex->timeline.count; i++)
        ex->timeline.items[i]->variable = variables[ex->timeline.items[i]->variable].alias;
}

static void find_lifetimes(const expander *ex, variable_scope *scopes)
{
    for (size_t time = 0; time < ex->timeline.count; time++) {
        variable_scope *scope = &scopes[ex->timeline.items[time]->variable];

        if (scope->end_time == 0)
            scope->first_time = time;
        scope->end_time = time + 1;
    }
}

static void list_if_outer(expander *ex, variable_scope *scopes, conditional *within,
                          size_t variable)
{
    variable_scope *scope = &scopes[variable];

    if (scope->listed_in == within ||
        (scope->first_time >= within->start_time && scope->end_time <= within->end_time))
        return;
    scope->listed_in = within;
    if (spend_allowance(ex, COST_OF_VISIT, within->callee->at))
        ARENA_PUSH(ex->memory, within->shared, within->shared_count, variable);
}

static void list_outer_variables(expander *ex, variable_scope *scopes, conditional *within)
{
    for (size_t a = 0; a < within->arm_count; a++) {
        const draft *arm = within->arms[a];
        size_t next = 0;

        for (size_t c = 0; c < arm->conditional_count; c++) {
            const conditional *inner = arm->conditionals[c];

            for (; next < inner->mention_index; next++)
                list_if_outer(ex, scopes, within, arm->mentions[next]->variable);
            for (size_t i = 0; i < inner->shared_count; i++)
                list_if_outer(ex, scopes, within, inner->shared[i]);
        }
        for (; next < arm->mention_count; next++)
            list_if_outer(ex, scopes, within, arm->mentions[next]->variable);
    }
}

static term **mention_all(expander *ex, const size_t *variables, size_t count, position at)
{
    term **mentions = ARENA_ARRAY(ex->memory, term *, count);

    for (size_t i = 0; i < count; i++)
        mentions[i] = mention_variable(ex, variables[i], at);
    return mentions;
}

static void find_sharing(variable_scope *scopes, const draft *owner)
{
    for (size_t c = 0; c < owner->conditional_count; c++) {
        for (size_t i = 0; i < owner->conditionals[c]->shared_count; i++) {
            variable_scope *scope = &scopes[owner->conditionals[c]->shared[i]];

            scope->is_shared = scope->counted_in == owner;
            scope->counted_in = owner;
        }
    }
    for (size_t i = 0; i < owner->mention_count; i++)
        scopes[owner->mentions[i]->variable].is_shared = true;
}

static void pass_arguments(expander *ex, const variable_scope *scopes, conditional *called)
{
    goal *call = &ex->draft->clause.goals[called->goal_index];

    for (size_t i = 0; i < called->shared_count; i++)
        if (scopes[called->shared[i]].is_shared)
            called->shared[call->count++] = called->shared[i];
    called->shared_count = called->callee->arity = call->count;
    call->args = mention_all(ex, called->shared, call->count, call->at);
    if (call->count > MAX_PREDICATE_ARITY)
        report_error(ex->log, call->at,
                     "this conditional shares %zu variables with its clause; the limit is %d",
                     call->count, MAX_PREDICATE_ARITY);
}

static void number_variables(expander *ex, variable_scope *scopes, draft *owner)
{
    clause *closed = &owner->clause;

    for (size_t i = 0; i < owner->mention_count; i++) {
        term *mention = owner->mentions[i];
        variable_scope *scope = &scopes[mention->variable];

        if (scope->numbered_in != owner) {
            scope->numbered_in = owner;
            scope->number = closed->variable_count;
            ARENA_PUSH(ex->memory, closed->variable_names, closed->variable_count, mention->name);
        }
        mention->variable = scope->number;
    }
}

/* Its head is set. */
static void close_draft(expander *ex, variable_scope *scopes, draft *owner, size_t arity)
{
    ex->draft = owner;
    find_sharing(scopes, owner);
    for (size_t i = 0; i < owner->conditional_count; i++)
        pass_arguments(ex, scopes, owner->conditionals[i]);
    number_variables(ex, scopes, owner);
    if (!owner->has_faulty_guard)
        resolve_guard_flow(ex, arity);
}

static void close_arms(expander *ex, variable_scope *scopes, const conditional *closed)
{
    predicate *hidden = closed->callee;

    hidden->clauses = ARENA_ARRAY(ex->memory, clause, closed->arm_count);
    for (size_t i = 0; i < closed->arm_count && !ex->is_abandoned; i++) {
        draft *arm = ex->draft = closed->arms[i];

        arm->clause.head = mention_all(ex, closed->shared, hidden->arity, arm->clause.at);
        close_draft(ex, scopes, arm, hidden->arity);
        hidden->clauses[hidden->clause_count++] = arm->clause;
    }
}

void close_drafts(expander *ex, draft *top)
{
    if (ex->is_abandoned)
        return;
    variable_scope *scopes = kl1_calloc(ex->variables.count + 1, sizeof *scopes);

    resolve_aliases(ex);
    find_lifetimes(ex, scopes);
    for (size_t i = 0; i < ex->conditionals.count; i++)
        list_outer_variables(ex, scopes, ex->conditionals.items[i]);
    close_draft(ex, scopes, top, ex->owner->arity);
    for (size_t i = ex->conditionals.count; i-- > 0;)
        close_arms(ex, scopes, ex->conditionals.items[i]);
    free(scopes);
}
