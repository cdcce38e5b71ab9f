/* body.c: classifies the goals of a body, and gives them their pragmas. */
#include "compiler/builtins.h"
#include "compiler/front/expansion.h"
#include "compiler/front/suggest.h"
#include "runtime/syntax/characters.h"

#include <stdlib.h>

static const struct {
    const char *name;
    size_t arity;
    pragma_kind kind;
} pragmas[] = {{"priority", 1, PRAGMA_PRIORITY},
               {"lower_priority", 0, PRAGMA_LOWER_PRIORITY},
               {"lower_priority", 1, PRAGMA_LOWER_PRIORITY},
               {"node", 1, PRAGMA_NODE},
               {"anywhere", 0, PRAGMA_ANYWHERE}};

static bool is_conditional(const goal_shape *shape)
{
    return has_functor(shape->core, ";", 2) || has_functor(shape->core, "->", 2);
}

static bool is_control(const goal_shape *shape)
{
    return is_conditional(shape) || has_functor(shape->core, ",", 2) ||
           has_functor(shape->core, "|", 2) ||
           (shape->arity == 0 && has_functor(shape->core, "true", 0));
}

bool is_reserved_in_bodies(const goal_shape *shape)
{
    const name *called = shape->core->name;

    return !shape->module &&
           (is_control(shape) || is_pair_macro(shape) || is_arithmetic_goal(called, shape->arity) ||
            find_body_builtin(called, shape->arity));
}

/* A class is a C object that is named after it. */
bool check_class_name(expander *ex, const term *written)
{
    bool is_valid = written->kind == TERM_ATOM && written->name->length > 0;

    for (size_t i = 0; is_valid && i < written->name->length; i++)
        is_valid = kl1_is_name_byte((signed char) written->name->bytes[i]);
    if (!is_valid)
        report_error(
            ex->log, written->at,
            "a class name must be an atom of ASCII letters, digits and `_`, but this is %s",
            term_description(ex->memory, written));
    return is_valid;
}

/* generic:generic(Object, m(Args...)) is generic:m(Object, Args...). */
static void spread_method(expander *ex, goal *call)
{
    const term *method = call->args[1];
    term **args = ARENA_ARRAY(ex->memory, term *, method->count + 1);

    args[0] = call->args[0];
    for (size_t i = 0; i < method->count; i++)
        args[i + 1] = method->args[i];
    call->name = method->name;
    call->args = args;
    call->count = method->count + 1;
}

static void add_generic_call(expander *ex, goal call)
{
    bool is_new = spells(call.name, "new");

    call.kind = GOAL_METHOD;
    call.module = NULL;
    if (call.count < (is_new ? 2 : 1)) {
        report_error(ex->log, call.at, "a generic call has the form %s",
                     is_new ? "generic:new(Class, Object, Args...)"
                            : "generic:method(Object, Args...)");
        return;
    }
    if (is_new) {
        if (!check_class_name(ex, call.args[0]))
            return;
        call.kind = GOAL_NEW;
        call.name = call.args[0]->name;
        call.args++;
        call.count--;
    } else if (spells(call.name, "generic") && call.count == 2) {
        if (is_callable(call.args[1]))
            spread_method(ex, &call);
        else
            call.kind = GOAL_COMPUTED;
    }
    add_goal(ex, call);
}

static void report_unknown_pragma(expander *ex, const term *written)
{
    suggestion near = {.wanted = is_callable(written) ? written->name->bytes : "",
                       .wanted_arity = written->count};
    const char *shown = term_description(ex->memory, written);

    for (size_t i = 0; i < COUNT_OF(pragmas); i++)
        suggestion_consider(&near, pragmas[i].name, pragmas[i].arity);
    if (near.best)
        report_error(ex->log, written->at, "%s is not a pragma; did you mean %s/%zu?", shown,
                     near.best, near.best_arity);
    else
        report_error(ex->log, written->at,
                     "%s is not a pragma; they are priority(P), lower_priority(D), lower_priority, "
                     "node(N) and anywhere",
                     shown);
}

static term *pragma_operand(expander *ex, const term *pragma)
{
    if (pragma->count == 0)
        return integer_term(ex->memory, pragma->at, 1);

    term *operand = expand_argument(ex, pragma->args[0]);
    if (operand->kind != TERM_STRUCTURE)
        return operand;
    size_t value = fresh_variable(ex);
    add_evaluation(ex, operand->at, mention_variable(ex, value, operand->at), operand, false);
    return mention_variable(ex, value, operand->at);
}

/* A call with nothing but its pragma, if any.  The operand is expanded ahead of the arguments,
 * so that it sees the pairs as they are before the goal. */
static goal start_call(expander *ex, const term *pragma)
{
    goal call = {.kind = GOAL_CALL, .module = ex->owner->module->name};

    for (size_t i = 0; pragma && i < COUNT_OF(pragmas); i++)
        if (has_functor(pragma, pragmas[i].name, pragmas[i].arity))
            call.pragma = pragmas[i].kind;
    if (call.pragma != PRAGMA_NONE)
        call.operand = pragma_operand(ex, pragma);
    else if (pragma)
        report_unknown_pragma(ex, pragma);
    return call;
}

static void add_hidden_call(expander *ex, goal call, conditional *hidden)
{
    call.at = hidden->callee->at;
    call.callee = hidden->callee;
    hidden->goal_index = ex->draft->clause.goal_count;
    add_goal(ex, call);
}

static void expand_control(expander *ex, const goal_shape *shape)
{
    term *core = shape->core;

    if (shape->suffix_count > 0) {
        report_error(ex->log, shape->suffixes[0]->at, "only a call can take argument pairs");
    } else if (spells(core->name, "|")) {
        report_error(ex->log, core->at, "`|` may stand only once in a clause, after its guard");
    } else if (spells(core->name, ",")) {
        expand_body(ex, core);
    } else if (is_conditional(shape)) {
        goal call = start_call(ex, shape->pragma);

        add_hidden_call(ex, call, expand_conditional(ex, core));
    }
}

static goal goal_of_shape(expander *ex, const goal_shape *shape, const term *pragma)
{
    goal call = start_call(ex, pragma);

    call.at = shape->core->at;
    call.module = shape->module ? shape->module : call.module;
    call.name = shape->core->name;
    call.count = shape->arity;
    call.args = expand_goal_arguments(ex, shape);
    return call;
}

void expand_reserved_goal(expander *ex, const goal_shape *shape)
{
    if (is_control(shape)) {
        expand_control(ex, shape);
    } else if (is_pair_macro(shape)) {
        expand_pair_macro(ex, shape->core);
    } else {
        goal call = goal_of_shape(ex, shape, NULL);

        call.kind = GOAL_BUILTIN;
        call.builtin = find_body_builtin(call.name, call.count);
        if (call.builtin)
            add_goal(ex, call);
        else
            add_arithmetic_goal(ex, call.at, call.name, call.count, call.args);
    }
}

static bool is_inline_c(const term *written)
{
    return has_prefix(written, "inline") &&
           (written->args[1]->kind == TERM_STRING || has_functor(written->args[1], ":", 2));
}

static void expand_goal(expander *ex, term *written)
{
    goal_shape shape;

    if (is_inline_c(written)) {
        report_error(ex->log, written->args[0]->at, "inline C may stand only in a guard");
    } else if (!find_goal_shape(ex, written, "a goal", &shape)) {
        return;
    } else if (shape.module && spells(shape.module, "generic")) {
        add_generic_call(ex, goal_of_shape(ex, &shape, NULL));
    } else if (!is_reserved_in_bodies(&shape)) {
        add_goal(ex, goal_of_shape(ex, &shape, shape.pragma));
    } else if (shape.pragma && !is_conditional(&shape)) {
        goal call = start_call(ex, shape.pragma);

        add_hidden_call(ex, call, expand_in_hidden_predicate(ex, &shape));
    } else {
        expand_reserved_goal(ex, &shape);
    }
}

void expand_body(expander *ex, term *written)
{
    term_stack goals = {0};

    ex->draft->in_body = true;
    flatten_goals(ex, written, ",", &goals);
    for (size_t i = 0; i < goals.count && !ex->is_abandoned; i++)
        expand_goal(ex, goals.items[i]);
    free(goals.items);
}
