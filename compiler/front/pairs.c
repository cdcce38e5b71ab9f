/* pairs.c: argument pairs, their macros, and the versions of a name that they thread. */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"

size_t fresh_variable(expander *ex)
{
    size_t number = ex->variables.count;

    KL1_PUSH(ex->variables, (variable_state){.current = number, .alias = number});
    return number;
}

term *mention_variable(expander *ex, size_t variable, position at)
{
    term *mention = copy_term(ex->memory, (term){.kind = TERM_VARIABLE,
                                                 .at = at,
                                                 .name = ex->variables.items[variable].name,
                                                 .variable = variable});

    ex->variables.items[variable].is_mentioned = true;
    spend_allowance(ex, COST_OF_TERM, at);
    ARENA_PUSH(ex->memory, ex->draft->mentions, ex->draft->mention_count, mention);
    KL1_PUSH(ex->timeline, mention);
    return mention;
}

term *current_version(expander *ex, const term *written)
{
    return mention_variable(ex, ex->variables.items[written->variable].current, written->at);
}

void set_version(expander *ex, size_t written, size_t version)
{
    KL1_PUSH(ex->trail, (pair_version){written, ex->variables.items[written].current});
    ex->variables.items[written].current = version;
    ex->variables.items[written].is_pair = true;
    ex->variables.items[version].home = ex->draft->in_body ? ex->draft : NULL;
}

term *next_version(expander *ex, const term *written)
{
    set_version(ex, written->variable, fresh_variable(ex));
    return current_version(ex, written);
}

/* A version that this body made simply becomes OUTPUT, which keeps a last call last. */
void return_version(expander *ex, size_t last, size_t output)
{
    variable_state *state = &ex->variables.items[last];
    position at = ex->draft->clause.at;

    ex->draft->in_body = true;
    if (state->home == ex->draft && state->alias == last) {
        state->alias = output;
        return;
    }
    term *left = mention_variable(ex, output, at);
    add_unification(ex, at, left, mention_variable(ex, last, at));
}

static bool is_pair_name(expander *ex, const term *written, const term *notation)
{
    if (written->kind != TERM_VARIABLE)
        report_error(ex->log, written->at,
                     "`%s` needs the name of an argument pair here, but finds %s",
                     notation->name->bytes, term_description(ex->memory, written));
    return written->kind == TERM_VARIABLE;
}

/* Moves the outermost wrapper of the core into SHAPE.  False after an error. */
static bool unwrap(expander *ex, goal_shape *shape)
{
    term *wrapper = shape->core, *left = wrapper->args[0], *right = wrapper->args[1];

    shape->core = left;
    if (spells(wrapper->name, ":")) {
        shape->core = right;
        shape->module = left->name;
        if (left->kind != TERM_ATOM)
            report_error(ex->log, left->at, "a module name must be an atom, but this is %s",
                         term_description(ex->memory, left));
        return left->kind == TERM_ATOM;
    }
    if (spells(wrapper->name, "@")) {
        bool is_second = shape->pragma || has_functor(right, "@", 2);

        if (is_second)
            report_error(ex->log, right->at, "a goal may have only one pragma");
        shape->pragma = right;
        return !is_second;
    }
    ARENA_PUSH(ex->memory, shape->suffixes, shape->suffix_count, wrapper);
    shape->arity += is_pair_suffix(wrapper) ? 2 : 1;
    return spells(wrapper->name, "+") || is_pair_name(ex, right, wrapper);
}

static bool is_wrapper(const term *given)
{
    return has_functor(given, ":", 2) || has_functor(given, "@", 2) || has_functor(given, "-", 2) ||
           has_functor(given, "+", 2);
}

bool find_goal_shape(expander *ex, term *written, const char *role, goal_shape *shape)
{
    *shape = (goal_shape){.core = written};
    while (is_wrapper(shape->core))
        if (!unwrap(ex, shape))
            return false;
    if (has_functor(shape->core, "#", 2) && has_functor(shape->core->args[0], "builtin", 0))
        shape->core = shape->core->args[1];
    if (!is_callable(shape->core)) {
        report_error(ex->log, shape->core->at, "%s must be an atom or a structure, but this is %s",
                     role, term_description(ex->memory, shape->core));
        return false;
    }
    shape->arity += shape->core->count;
    if (shape->arity > MAX_PREDICATE_ARITY)
        report_error(ex->log, shape->core->at, "%s has %zu arguments; the limit is %d", role,
                     shape->arity, MAX_PREDICATE_ARITY);
    return shape->arity <= MAX_PREDICATE_ARITY;
}

term **expand_goal_arguments(expander *ex, const goal_shape *shape)
{
    term **args = ARENA_ARRAY(ex->memory, term *, shape->arity);
    size_t count = 0;

    for (size_t i = 0; i < shape->core->count; i++)
        args[count++] = expand_argument(ex, shape->core->args[i]);
    for (size_t i = shape->suffix_count; i-- > 0;) {
        term *added = shape->suffixes[i]->args[1];

        args[count++] = expand_argument(ex, added);
        if (is_pair_suffix(shape->suffixes[i]))
            args[count++] = next_version(ex, added);
    }
    return args;
}

static const term *pair_of_macro(const term *macro)
{
    return macro->args[spells(macro->name, "=>")];
}

/* With no variable in the pair's place, it is an ordinary goal. */
bool is_pair_macro(const goal_shape *shape)
{
    static const char *const macros[] = {"<=", "=>", "<==", "+=", "-=", "*=", "/="};

    for (size_t i = 0; i < COUNT_OF(macros); i++)
        if (has_functor(shape->core, macros[i], 2))
            return !shape->module && shape->suffix_count == 0 &&
                   pair_of_macro(shape->core)->kind == TERM_VARIABLE;
    return false;
}

static term *binary_term(expander *ex, term model, term *first, term *second)
{
    model.count = 2;
    model.args = two_terms(ex->memory, first, second);
    return copy_term(ex->memory, model);
}

/* Whether MACRO is a guard's `<=` on a plain variable, with what could be a number to compare. */
static bool looks_like_comparison(const expander *ex, const term *macro)
{
    const term *left = macro->args[0], *right = macro->args[1];

    if (ex->draft->in_body || !spells(macro->name, "<=") ||
        ex->variables.items[left->variable].is_pair)
        return false;
    if (right->kind == TERM_VARIABLE)
        return ex->variables.items[right->variable].is_mentioned;
    return right->kind == TERM_INTEGER || has_functor(right, "+", 2) || has_functor(right, "-", 2);
}

void expand_pair_macro(expander *ex, const term *macro)
{
    bool is_push = spells(macro->name, "=>");
    const term *pair = pair_of_macro(macro);
    position at = macro->at;
    term cell = {.kind = TERM_LIST, .at = at};

    if (looks_like_comparison(ex, macro))
        report_warning(ex->log, at, "`<=` takes a message off a stream; to compare, write `=<`");
    term *value = expand_argument(ex, macro->args[!is_push]);
    term *before = spells(macro->name, "<==") ? NULL : current_version(ex, pair);
    term *after = next_version(ex, pair);

    if (!before) {
        add_unification(ex, at, after, value);
    } else if (is_push) {
        add_unification(ex, at, after, binary_term(ex, cell, value, before));
    } else if (spells(macro->name, "<=")) {
        add_unification(ex, at, before, binary_term(ex, cell, value, after));
    } else {
        term operation = {
            .kind = TERM_STRUCTURE, .at = at, .name = intern(ex->memory, macro->name->bytes, 1)};

        add_evaluation(ex, at, after, binary_term(ex, operation, before, value), false);
    }
}
