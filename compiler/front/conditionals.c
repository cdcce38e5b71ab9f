/* conditionals.c: expands the arms of a conditional into the drafts of a hidden predicate.
 *
 * Every arm starts from the same versions of the pairs.  A pair that any arm
 * advances gets one new version, which each arm's last version is returned in.
 */
#include "compiler/front/barriers.h"
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"

#include <stdlib.h>

typedef struct {
    size_t arm;
    pair_version last;
} arm_ending;

typedef struct {
    conditional *result;
    draft *outer;
    size_t trail_mark;
    KL1_STACK(arm_ending) endings; /* of the pairs that each arm advanced, by arm */
} conditional_work;

static conditional_work start_conditional(expander *ex, position at)
{
    conditional *made = ARENA_NEW(ex->memory, conditional);

    made->callee = ARENA_NEW(ex->memory, predicate);
    *made->callee = (predicate){.module = ex->owner->module,
                                .name = ex->owner->name,
                                .at = at,
                                .is_conditional = true,
                                .index = ex->unit->predicate_count};
    ARENA_PUSH(ex->memory, ex->unit->predicates, ex->unit->predicate_count, made->callee);
    made->mention_index = ex->draft->mention_count;
    made->start_time = ex->timeline.count;
    return (conditional_work){.result = made, .outer = ex->draft, .trail_mark = ex->trail.count};
}

static void end_arm(expander *ex, conditional_work *work)
{
    conditional *made = work->result;

    for (size_t i = work->trail_mark; i < ex->trail.count; i++) {
        size_t written = ex->trail.items[i].written;

        KL1_PUSH(work->endings,
                 (arm_ending){made->arm_count, {written, ex->variables.items[written].current}});
    }
    while (ex->trail.count > work->trail_mark) {
        pair_version earlier = KL1_POP(ex->trail);

        ex->variables.items[earlier.written].current = earlier.version;
    }
    ARENA_PUSH(ex->memory, made->arms, made->arm_count, ex->draft);
}

/* Advances each pair that an arm has advanced.  The trail then lists them once each. */
static void advance_pairs(expander *ex, const conditional_work *work)
{
    size_t first_new = ex->variables.count;

    ex->draft = work->outer;
    for (size_t i = 0; i < work->endings.count; i++) {
        size_t written = work->endings.items[i].last.written;

        if (ex->variables.items[written].current < first_new)
            set_version(ex, written, fresh_variable(ex));
    }
}

static void return_pairs(expander *ex, const conditional_work *work)
{
    const pair_version *before = ex->trail.items;
    size_t count = ex->trail.count - work->trail_mark, first_new = ex->variables.count - count;
    size_t *last = kl1_calloc(count + 1, sizeof *last), next = 0;

    for (size_t arm = 0; arm < work->result->arm_count && !ex->is_abandoned; arm++) {
        for (size_t i = 0; i < count; i++)
            last[i] = before[work->trail_mark + i].version;
        for (; next < work->endings.count && work->endings.items[next].arm == arm; next++) {
            pair_version ending = work->endings.items[next].last;

            last[ex->variables.items[ending.written].current - first_new] = ending.version;
        }
        ex->draft = work->result->arms[arm];
        spend_allowance(ex, count * COST_OF_TERM, ex->draft->clause.at);
        for (size_t i = 0; i < count; i++)
            return_version(ex, last[i], first_new + i);
    }
    free(last);
}

static conditional *finish_conditional(expander *ex, conditional_work *work)
{
    advance_pairs(ex, work);
    return_pairs(ex, work);
    free(work->endings.items);
    ex->draft = work->outer;
    work->result->end_time = ex->timeline.count;
    ARENA_PUSH(ex->memory, ex->draft->conditionals, ex->draft->conditional_count, work->result);
    KL1_PUSH(ex->conditionals, work->result);
    return work->result;
}

static void expand_arm(expander *ex, conditional_work *work, const term *arm, barrier before)
{
    branch_list branches = guard_branches(ex, arm->args[0]);
    position at = start_of(arm);

    for (size_t i = 0; i < branches.count && !ex->is_abandoned; i++) {
        start_draft(ex, at, i == 0 ? before : BARRIER_NONE)->is_arm = true;
        expand_guard(ex, &branches.items[i]);
        expand_body(ex, arm->args[1]);
        end_arm(ex, work);
    }
}

static void drop_barrier(expander *ex, const term *written)
{
    if (written)
        report_warning(ex->log, written->at, "`%s` is ignored: it does not stand between two arms",
                       written->name->bytes);
}

/* Reports the term at INDEX of ARMS, which is neither an arm nor a barrier. */
static void report_bad_arm(expander *ex, const term_stack *arms, size_t index)
{
    const term *arm = arms->items[index];

    if (has_functor(arm, "|", 2))
        report_error(ex->log, arm->at,
                     "`|` cannot follow `;`: a disjunction in a guard needs its own parentheses, "
                     "and an arm of a conditional uses `->`");
    else if (!has_functor(arms->items[arms->count - 1], "|", 2))
        report_error(ex->log, start_of(arm),
                     "an arm of a conditional needs a guard and `->`; for \"else\", write "
                     "`otherwise ; true -> ...`");
}

static void expand_arms(expander *ex, conditional_work *work, const term_stack *arms)
{
    const term *before = NULL;
    size_t barrier_count = 0;

    for (size_t i = 0; i < arms->count; i++) {
        const term *arm = arms->items[i];

        if (barrier_of(arm) != BARRIER_NONE) {
            if (barrier_count++ == i)
                drop_barrier(ex, arm);
            else
                before = join_barriers(ex->log, before, arm);
            continue;
        }
        if (has_functor(arm, "->", 2))
            expand_arm(ex, work, arm, barrier_of(before));
        else
            report_bad_arm(ex, arms, i);
        before = NULL;
    }
    drop_barrier(ex, before);
    if (barrier_count == arms->count && !ex->is_abandoned)
        report_error(ex->log, work->result->callee->at, "this conditional has no arm");
}

conditional *expand_conditional(expander *ex, term *written)
{
    conditional_work work = start_conditional(ex, written->at);
    term_stack arms = {0};

    if (enter_level(ex, written->at)) {
        flatten_goals(ex, written, ";", &arms);
        expand_arms(ex, &work, &arms);
        ex->depth--;
    }
    free(arms.items);
    return finish_conditional(ex, &work);
}

conditional *expand_in_hidden_predicate(expander *ex, const goal_shape *shape)
{
    conditional_work work = start_conditional(ex, shape->core->at);

    if (enter_level(ex, shape->core->at)) {
        start_draft(ex, shape->core->at, BARRIER_NONE)->in_body = true;
        expand_reserved_goal(ex, shape);
        end_arm(ex, &work);
        ex->depth--;
    }
    return finish_conditional(ex, &work);
}
