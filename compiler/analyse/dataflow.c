/* dataflow.c: finds the definitions and producers of a body's variables. */
#include "compiler/analyse/dataflow.h"

/* Follows names of other variables. */
static const term *resolve(const dataflow *flow, const term *each)
{
    while (each->kind == TERM_VARIABLE) {
        const variable_state *variable = &flow->variables[each->variable];

        if (variable->is_defined || !variable->definition ||
            variable->definition->kind != TERM_VARIABLE)
            break;
        each = variable->definition;
    }
    return each;
}

variable_state *open_variable(const dataflow *flow, const term *each)
{
    each = resolve(flow, each);
    if (each->kind != TERM_VARIABLE)
        return NULL;
    variable_state *variable = &flow->variables[each->variable];
    return variable->is_defined || variable->definition ? NULL : variable;
}

bool is_movable(const goal *each)
{
    return each->kind == GOAL_ASSIGN || (each->kind == GOAL_BUILTIN && !each->builtin->has_effects);
}

static bool is_method(const goal *each)
{
    return each->kind == GOAL_METHOD || each->kind == GOAL_NEW;
}

bool is_output(const dataflow *flow, const goal *each, size_t index)
{
    const predicate *callee = direct_callee(each);

    if (callee)
        return flow->all[callee->index].is_output[index];
    return each->kind == GOAL_ASSIGN ||
           (each->kind == GOAL_BUILTIN && each->builtin->modes[index] == '-');
}

/* Makes a unification the definition of one side, if it can be. */
static bool define(const dataflow *flow, const goal *unification)
{
    if (resolve(flow, unification->args[0])->kind == TERM_VARIABLE &&
        resolve(flow, unification->args[1])->kind == TERM_VARIABLE &&
        resolve(flow, unification->args[0])->variable ==
            resolve(flow, unification->args[1])->variable)
        return true;
    for (size_t side = 0; side < 2; side++) {
        variable_state *variable = open_variable(flow, unification->args[side]);

        if (variable) {
            variable->definition = resolve(flow, unification->args[1 - side]);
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
static void find_producers(const dataflow *flow, bool among_unknown)
{
    for (size_t g = 0; g < flow->source->goal_count; g++) {
        const goal *each = &flow->source->goals[g];

        for (size_t i = 0; i < each->count; i++) {
            variable_state *variable = open_variable(flow, each->args[i]);
            bool produces = among_unknown ? has_unknown_mode(each, i) : is_output(flow, each, i);

            if (produces && variable && variable->producer == NO_GOAL)
                variable->producer = g;
        }
    }
}

/* Whether the value of INPUT is still to come from a goal that cannot run yet. */
static bool is_pending(dataflow *flow, const term *input)
{
    const variable_state *variable = open_variable(flow, input);

    return variable && variable->producer != NO_GOAL &&
           !flow->goals[variable->producer].is_started &&
           (!is_movable(&flow->source->goals[variable->producer]) ||
            is_blocked(flow, variable->producer));
}

static bool has_pending_operand(dataflow *flow, const expression *each)
{
    if (!each)
        return false;
    return each->operand
               ? is_pending(flow, each->operand)
               : has_pending_operand(flow, each->left) || has_pending_operand(flow, each->right);
}

bool is_blocked(dataflow *flow, size_t index)
{
    const goal *each = &flow->source->goals[index];
    goal_state *progress = &flow->goals[index];

    if (progress->checked_at == flow->started_count + 1)
        return progress->is_blocked;
    progress->checked_at = flow->started_count + 1;
    progress->is_blocked = true; /* if it depends on itself */
    bool blocked = has_pending_operand(flow, each->value);
    for (size_t i = 0; each->kind == GOAL_BUILTIN && i < each->count; i++)
        blocked = blocked || (each->builtin->modes[i] == '+' && is_pending(flow, each->args[i]));
    return progress->is_blocked = blocked;
}

bool is_method_result(const dataflow *flow, size_t index, size_t position)
{
    const goal *each = &flow->source->goals[index];
    const variable_state *variable = open_variable(flow, each->args[position]);

    if (!is_method(each) || !variable || variable->producer != index)
        return false;
    for (size_t i = 0; i < position; i++)
        if (open_variable(flow, each->args[i]) == variable)
            return false;
    for (size_t i = position + 1; i < each->count; i++)
        if (open_variable(flow, each->args[i]) == variable)
            return false;
    return true;
}

dataflow find_dataflow(arena *memory, const procedure *all, const procedure *self,
                       const clause *source)
{
    const size_t *in_guard = count_in_guard(memory, source, self->source->arity);
    dataflow flow = {.all = all,
                     .source = source,
                     .variables = ARENA_ARRAY(memory, variable_state, source->variable_count),
                     .goals = ARENA_ARRAY(memory, goal_state, source->goal_count)};

    for (size_t i = 0; i < source->variable_count; i++)
        flow.variables[i] = (variable_state){.is_defined = in_guard[i] > 0, .producer = NO_GOAL};
    for (size_t i = 0; i < self->source->arity; i++)
        if (self->is_output[i])
            flow.variables[source->head[i]->variable].is_defined = false;
    for (size_t g = 0; g < source->goal_count; g++)
        if (source->goals[g].kind == GOAL_UNIFY)
            flow.goals[g].is_started = define(&flow, &source->goals[g]);
    find_producers(&flow, false);
    find_producers(&flow, true);
    return flow;
}
