/* schedule.c: orders the work of a body so that few variables and goals reach the heap.
 *
 * Calls and methods keep their order.  A unification with a new variable is only
 * a name for a term, built when it is first needed; any other unification comes
 * first.  Arithmetic and builtins move down behind the goals that feed them, and
 * up ahead of those that need them.
 */
#include "compiler/analyse/passes.h"

typedef struct {
    bool is_defined, is_being_built;
    const term *definition; /* what it names, until that is built */
    const goal *definer;
    size_t producer; /* the goal that should give its value, or NO_GOAL */
    enum { UNSEEN, SEEN, HOLDS_HOLE } tail_mark;
} variable_state;

typedef struct {
    bool is_started, is_blocked;
    size_t checked_at; /* the value of STARTED_COUNT, plus one, when IS_BLOCKED was found */
} goal_state;

#define NO_GOAL SIZE_MAX

typedef struct {
    arena *memory;
    const procedure *all, *self;
    const clause *source;
    variable_state *variables; /* of the clause; the plan's further ones need no state */
    goal_state *goals;
    size_t started_count, postponed_count, *postponed;
    body_plan plan;
} scheduler;

static void add_step(scheduler *state, step added)
{
    ARENA_PUSH(state->memory, state->plan.steps, state->plan.step_count, added);
}

/* Follows names of other variables. */
static const term *resolve(const scheduler *state, const term *each)
{
    while (each->kind == TERM_VARIABLE) {
        const variable_state *variable = &state->variables[each->variable];

        if (variable->is_defined || !variable->definition ||
            variable->definition->kind != TERM_VARIABLE)
            break;
        each = variable->definition;
    }
    return each;
}

/* The variable that EACH stands for, if it has no value and names nothing yet. */
static variable_state *open_variable(const scheduler *state, const term *each)
{
    each = resolve(state, each);
    if (each->kind != TERM_VARIABLE)
        return NULL;
    variable_state *variable = &state->variables[each->variable];
    return variable->is_defined || variable->definition ? NULL : variable;
}

static bool is_movable(const goal *each)
{
    return each->kind == GOAL_ASSIGN || (each->kind == GOAL_BUILTIN && !each->builtin->has_effects);
}

static bool is_method(const goal *each)
{
    return each->kind == GOAL_METHOD || each->kind == GOAL_NEW;
}

static bool is_output(const scheduler *state, const goal *each, size_t index)
{
    const predicate *callee = direct_callee(each);

    if (callee)
        return state->all[callee->index].is_output[index];
    return each->kind == GOAL_ASSIGN ||
           (each->kind == GOAL_BUILTIN && each->builtin->modes[index] == '-');
}

/* Makes a unification the definition of one side, if it can be. */
static bool define(const scheduler *state, const goal *unification)
{
    if (resolve(state, unification->args[0])->kind == TERM_VARIABLE &&
        resolve(state, unification->args[1])->kind == TERM_VARIABLE &&
        resolve(state, unification->args[0])->variable ==
            resolve(state, unification->args[1])->variable)
        return true;
    for (size_t side = 0; side < 2; side++) {
        variable_state *variable = open_variable(state, unification->args[side]);

        if (variable) {
            variable->definition = resolve(state, unification->args[1 - side]);
            variable->definer = unification;
            return true;
        }
    }
    return false;
}

static bool has_unknown_mode(const goal *each, size_t index)
{
    if (each->kind == GOAL_CALL)
        return !direct_callee(each);
    return is_method(each) && (index > 0 || each->kind == GOAL_NEW);
}

/* A goal whose modes are not known is taken to produce what nothing else does. */
static void find_producers(const scheduler *state, bool among_unknown)
{
    for (size_t g = 0; g < state->source->goal_count; g++) {
        const goal *each = &state->source->goals[g];

        for (size_t i = 0; i < each->count; i++) {
            variable_state *variable = open_variable(state, each->args[i]);
            bool produces = among_unknown ? has_unknown_mode(each, i) : is_output(state, each, i);

            if (produces && variable && variable->producer == NO_GOAL)
                variable->producer = g;
        }
    }
}

static bool is_blocked(scheduler *state, size_t index);

/* Whether the value of INPUT is still to come from a goal that cannot run yet. */
static bool is_pending(scheduler *state, const term *input)
{
    const variable_state *variable = open_variable(state, input);

    return variable && variable->producer != NO_GOAL &&
           !state->goals[variable->producer].is_started &&
           (!is_movable(&state->source->goals[variable->producer]) ||
            is_blocked(state, variable->producer));
}

static bool has_pending_operand(scheduler *state, const expression *each)
{
    if (!each)
        return false;
    return each->operand
               ? is_pending(state, each->operand)
               : has_pending_operand(state, each->left) || has_pending_operand(state, each->right);
}

static bool is_blocked(scheduler *state, size_t index)
{
    const goal *each = &state->source->goals[index];
    goal_state *progress = &state->goals[index];

    if (progress->checked_at == state->started_count + 1)
        return progress->is_blocked;
    progress->checked_at = state->started_count + 1;
    progress->is_blocked = true; /* if it depends on itself */
    bool blocked = has_pending_operand(state, each->value);
    for (size_t i = 0; each->kind == GOAL_BUILTIN && i < each->count; i++)
        blocked = blocked || (each->builtin->modes[i] == '+' && is_pending(state, each->args[i]));
    return progress->is_blocked = blocked;
}

static void run_goal(scheduler *state, size_t index);

static void make_fresh(scheduler *state, size_t number)
{
    state->variables[number].is_defined = true;
    add_step(state, (step){.kind = STEP_FRESH, .variable = number});
}

static void need(size_t number, void *context);

static void build(scheduler *state, size_t number)
{
    variable_state *variable = &state->variables[number];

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
    const variable_state *variable = &state->variables[number];
    size_t producer = variable->producer;

    if (variable->is_defined)
        return;
    if (variable->definition && !variable->is_being_built)
        build(state, number);
    else if (!variable->definition && producer != NO_GOAL && !state->goals[producer].is_started &&
             is_movable(&state->source->goals[producer]) && !is_blocked(state, producer))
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

/* A method's argument can come back as a result only if it is not also passed in. */
static bool is_method_result(const scheduler *state, size_t index, size_t position)
{
    const goal *each = &state->source->goals[index];
    const variable_state *variable = open_variable(state, each->args[position]);

    if (!is_method(each) || !variable || variable->producer != index)
        return false;
    for (size_t i = 0; i < position; i++)
        if (open_variable(state, each->args[i]) == variable)
            return false;
    for (size_t i = position + 1; i < each->count; i++)
        if (open_variable(state, each->args[i]) == variable)
            return false;
    return true;
}

/* Gets the inputs of a goal ready, and returns its step. */
static step prepare_goal(scheduler *state, size_t index)
{
    const goal *each = &state->source->goals[index];
    size_t *results = ARENA_ARRAY(state->memory, size_t, each->count);

    state->goals[index].is_started = true;
    each_operand(each->value, need_operand, state);
    if (each->operand)
        each_variable(each->operand, need, state);
    for (size_t i = 0; i < each->count; i++)
        if (!is_output(state, each, i) && !is_method_result(state, index, i))
            each_variable(each->args[i], need, state);
    for (size_t i = 0; i < each->count; i++)
        if (!is_output(state, each, i) && !open_variable(state, each->args[i]))
            each_variable(each->args[i], need, state); /* another name for what is now there */
    for (size_t i = 0; i < each->count; i++) {
        variable_state *target = open_variable(state, each->args[i]);

        results[i] = NO_VARIABLE;
        if (target) {
            results[i] = (size_t) (target - state->variables);
            target->is_defined = true;
        } else if (is_output(state, each, i)) {
            results[i] = state->plan.variable_count++;
        }
    }
    state->started_count++;
    return (step){.kind = STEP_GOAL, .at = each->at, .goal = each, .results = results};
}

static bool is_extra(const scheduler *state, size_t result)
{
    return result != NO_VARIABLE && result >= state->source->variable_count;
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
    if (!state->goals[index].is_started)
        finish_goal(state, prepare_goal(state, index));
}

static void run_postponed(scheduler *state)
{
    size_t kept = 0;

    for (size_t i = 0; i < state->postponed_count; i++)
        if (!state->goals[state->postponed[i]].is_started && is_blocked(state, state->postponed[i]))
            state->postponed[kept++] = state->postponed[i];
        else
            run_goal(state, state->postponed[i]);
    state->postponed_count = kept;
}

static void consider(scheduler *state, size_t index)
{
    if (state->goals[index].is_started)
        return;
    if (is_movable(&state->source->goals[index]) && is_blocked(state, index)) {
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
            visit(state->source->head[i]->variable, context);
}

typedef struct {
    scheduler *state;
    const step *call;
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
    variable_state *variable = &search->state->variables[number];
    bool found_before = search->found_hole;

    if (variable->tail_mark != UNSEEN) {
        search->is_sound &= variable->tail_mark == SEEN;
        return;
    }
    variable->tail_mark = HOLDS_HOLE; /* so that a cycle is refused too */
    search->found_hole = is_hole(search->call, number);
    if (!variable->is_defined && variable->definition)
        each_variable(variable->definition, find_holes, search);
    variable->tail_mark = search->found_hole ? HOLDS_HOLE : SEEN;
    search->found_hole |= found_before;
}

static void run_last_call(scheduler *state, size_t index)
{
    step prepared = prepare_goal(state, index);
    hole_search search = {state, &prepared, false, true};

    for (size_t i = 0; i < state->postponed_count; i++)
        search.is_sound &= state->goals[state->postponed[i]].is_started;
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
    for (size_t g = state->source->goal_count; g-- > 0;) {
        const goal *each = &state->source->goals[g];
        const predicate *callee = direct_callee(each);

        if (callee && state->all[callee->index].component == state->self->component)
            return g;
        if (each->kind != GOAL_UNIFY && !is_movable(each))
            break;
    }
    return NO_GOAL;
}

static void start(scheduler *state)
{
    const clause *source = state->source;
    const size_t *in_guard = count_in_guard(state->memory, source, state->self->source->arity);

    for (size_t i = 0; i < source->variable_count; i++)
        state->variables[i] = (variable_state){.is_defined = in_guard[i] > 0, .producer = NO_GOAL};
    for (size_t i = 0; i < state->self->source->arity; i++)
        if (state->self->is_output[i])
            state->variables[source->head[i]->variable].is_defined = false;
    for (size_t g = 0; g < source->goal_count; g++)
        if (source->goals[g].kind == GOAL_UNIFY)
            state->goals[g].is_started = define(state, &source->goals[g]);
    find_producers(state, false);
    find_producers(state, true);
}

body_plan plan_body(arena *memory, const procedure *all, const procedure *self,
                    const clause *source)
{
    scheduler state = {.memory = memory,
                       .all = all,
                       .self = self,
                       .source = source,
                       .variables = ARENA_ARRAY(memory, variable_state, source->variable_count),
                       .goals = ARENA_ARRAY(memory, goal_state, source->goal_count),
                       .postponed = ARENA_ARRAY(memory, size_t, source->goal_count),
                       .plan = {.variable_count = source->variable_count}};
    size_t last_call = find_last_call(&state);

    start(&state);
    for (size_t g = 0; g < source->goal_count; g++) {
        const goal *each = &source->goals[g];

        if (each->kind == GOAL_UNIFY && !state.goals[g].is_started)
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
