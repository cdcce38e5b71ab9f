/* schedule.c: orders the work of a body so that few variables and goals reach the heap.
 *
 * Calls and methods keep their order.  A unification with a new variable is only
 * a name for a term, built when it is first needed; any other unification comes
 * first.  Arithmetic and builtins move down behind the goals that feed them, and
 * up ahead of those that need them.
 */
#include "compiler/analyse/dataflow.h"

typedef struct {
    arena *memory;
    const procedure *self;
    dataflow flow;
    size_t postponed_count, *postponed;
    body_plan plan;
} scheduler;

static void add_step(scheduler *state, step added)
{
    ARENA_PUSH(state->memory, state->plan.steps, state->plan.step_count, added);
}

static void run_goal(scheduler *state, size_t index);

static void make_fresh(scheduler *state, size_t number)
{
    state->flow.variables[number].is_defined = true;
    add_step(state, (step){.kind = STEP_FRESH, .variable = number});
}

static void need(size_t number, void *context);

static void build(scheduler *state, size_t number)
{
    variable_state *variable = &state->flow.variables[number];

    variable->is_being_built = true;
    each_variable(variable->definition, need, state);
    step made = {.at = variable->definer->at, .variable = number, .left = variable->definition};
    if (variable->is_defined) { /* the term contains it */
        made.kind = STEP_UNIFY;
        made.right = variable_term(state->memory, number);
    } else {
        made.kind = STEP_DEFINE;
    }
    variable->is_defined = true;
    add_step(state, made);
}

static void need(size_t number, void *context)
{
    scheduler *state = context;
    const variable_state *variable = &state->flow.variables[number];
    size_t producer = variable->producer;

    if (variable->is_defined)
        return;
    if (variable->definition && !variable->is_being_built)
        build(state, number);
    else if (!variable->definition && producer != NO_GOAL &&
             !state->flow.goals[producer].is_started &&
             is_movable(&state->flow.source->goals[producer]) &&
             !is_blocked(&state->flow, producer))
        run_goal(state, producer);
    if (!variable->is_defined)
        make_fresh(state, number);
}

static void need_operand(const expression *leaf, void *state)
{
    each_variable(leaf->operand, need, state);
}

static void unify(scheduler *state, position at, const term *left, const term *right)
{
    each_variable(left, need, state);
    each_variable(right, need, state);
    add_step(state, (step){.kind = STEP_UNIFY, .at = at, .left = left, .right = right});
}

/* Gets the inputs of a goal ready, and returns its step. */
static step prepare_goal(scheduler *state, size_t index)
{
    const goal *each = &state->flow.source->goals[index];
    size_t *results = ARENA_ARRAY(state->memory, size_t, each->count);

    state->flow.goals[index].is_started = true;
    each_operand(each->value, need_operand, state);
    if (each->operand)
        each_variable(each->operand, need, state);
    for (size_t i = 0; i < each->count; i++)
        if (!is_output(&state->flow, each, i) && !is_method_result(&state->flow, index, i))
            each_variable(each->args[i], need, state);
    for (size_t i = 0; i < each->count; i++)
        if (!is_output(&state->flow, each, i) && !open_variable(&state->flow, each->args[i]))
            each_variable(each->args[i], need, state); /* another name for what is now there */
    for (size_t i = 0; i < each->count; i++) {
        variable_state *target = open_variable(&state->flow, each->args[i]);

        results[i] = NO_VARIABLE;
        if (target) {
            results[i] = (size_t) (target - state->flow.variables);
            target->is_defined = true;
        } else if (is_output(&state->flow, each, i)) {
            results[i] = state->plan.variable_count++;
        }
    }
    state->flow.started_count++;
    return (step){.kind = STEP_GOAL, .at = each->at, .goal = each, .results = results};
}

static bool is_extra(const scheduler *state, size_t result)
{
    return result != NO_VARIABLE && result >= state->flow.source->variable_count;
}

static void finish_goal(scheduler *state, step prepared)
{
    const goal *each = prepared.goal;

    add_step(state, prepared);
    for (size_t i = 0; i < each->count; i++) {
        if (!is_extra(state, prepared.results[i]))
            continue;
        each_variable(each->args[i], need, state);
        add_step(state, (step){.kind = STEP_UNIFY,
                               .at = each->at,
                               .goal = each,
                               .left = each->args[i],
                               .right = variable_term(state->memory, prepared.results[i])});
    }
}

static void run_goal(scheduler *state, size_t index)
{
    if (!state->flow.goals[index].is_started)
        finish_goal(state, prepare_goal(state, index));
}

static void run_postponed(scheduler *state)
{
    size_t kept = 0;

    for (size_t i = 0; i < state->postponed_count; i++)
        if (!state->flow.goals[state->postponed[i]].is_started &&
            is_blocked(&state->flow, state->postponed[i]))
            state->postponed[kept++] = state->postponed[i];
        else
            run_goal(state, state->postponed[i]);
    state->postponed_count = kept;
}

static void consider(scheduler *state, size_t index)
{
    if (state->flow.goals[index].is_started)
        return;
    if (is_movable(&state->flow.source->goals[index]) && is_blocked(&state->flow, index)) {
        state->postponed[state->postponed_count++] = index;
        return;
    }
    run_goal(state, index);
    run_postponed(state);
}

static void each_output(scheduler *state, variable_visitor *visit, void *context)
{
    for (size_t i = 0; i < state->self->source->arity; i++)
        if (state->self->is_output[i])
            visit(state->flow.source->head[i]->variable, context);
}

typedef enum { UNSEEN, SEEN, HOLDS_HOLE } tail_mark;

typedef struct {
    const dataflow *flow;
    const step *call;
    tail_mark *marks; /* for each variable */
    bool found_hole, is_sound;
} hole_search;

static bool is_hole(const step *call, size_t number)
{
    for (size_t i = 0; i < call->goal->count; i++)
        if (call->results[i] == number)
            return true;
    return false;
}

/* A hole, and anything that holds one, must be reached only once from the outputs. */
static void find_holes(size_t number, void *context)
{
    hole_search *search = context;
    const variable_state *variable = &search->flow->variables[number];
    tail_mark *mark = &search->marks[number];
    bool found_before = search->found_hole;

    if (*mark != UNSEEN) {
        search->is_sound &= *mark == SEEN;
        return;
    }
    *mark = HOLDS_HOLE; /* so that a cycle is refused too */
    search->found_hole = is_hole(search->call, number);
    if (!variable->is_defined && variable->definition)
        each_variable(variable->definition, find_holes, search);
    *mark = search->found_hole ? HOLDS_HOLE : SEEN;
    search->found_hole |= found_before;
}

static void run_last_call(scheduler *state, size_t index)
{
    step prepared = prepare_goal(state, index);
    hole_search search = {
        .flow = &state->flow,
        .call = &prepared,
        .marks = ARENA_ARRAY(state->memory, tail_mark, state->flow.source->variable_count),
        .is_sound = true};

    for (size_t i = 0; i < state->postponed_count; i++)
        search.is_sound &= state->flow.goals[state->postponed[i]].is_started;
    for (size_t i = 0; i < prepared.goal->count; i++)
        search.is_sound &= !is_extra(state, prepared.results[i]);
    each_output(state, find_holes, &search);
    if (!search.is_sound) {
        finish_goal(state, prepared);
        return;
    }
    step *tail = ARENA_NEW(state->memory, step);
    *tail = prepared;
    state->plan.tail = tail;
}

/* The last call, if it may lead back to this predicate and only movable goals follow it. */
static size_t find_last_call(const scheduler *state)
{
    for (size_t g = state->flow.source->goal_count; g-- > 0;) {
        const goal *each = &state->flow.source->goals[g];
        const predicate *callee = direct_callee(each);

        if (callee && state->flow.all[callee->index].component == state->self->component)
            return g;
        if (each->kind != GOAL_UNIFY && !is_movable(each))
            break;
    }
    return NO_GOAL;
}

body_plan plan_body(arena *memory, const procedure *all, const procedure *self,
                    const clause *source)
{
    scheduler state = {.memory = memory,
                       .self = self,
                       .flow = find_dataflow(memory, all, self, source),
                       .postponed = ARENA_ARRAY(memory, size_t, source->goal_count),
                       .plan = {.variable_count = source->variable_count}};
    size_t last_call = find_last_call(&state);

    for (size_t g = 0; g < source->goal_count; g++) {
        const goal *each = &source->goals[g];

        if (each->kind == GOAL_UNIFY && !state.flow.goals[g].is_started)
            unify(&state, each->at, each->args[0], each->args[1]);
    }
    for (size_t g = 0; g < source->goal_count; g++)
        if (source->goals[g].kind != GOAL_UNIFY && g != last_call)
            consider(&state, g);
    if (last_call != NO_GOAL)
        run_last_call(&state, last_call);
    run_postponed(&state);
    for (size_t i = 0; i < state.postponed_count; i++)
        run_goal(&state, state.postponed[i]);
    each_output(&state, need, &state);
    return state.plan;
}
