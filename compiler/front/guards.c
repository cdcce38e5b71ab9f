/* guards.c: classifies the goals of a guard. */
#include "compiler/builtins.h"
#include "compiler/front/barriers.h"
#include "compiler/front/expansion.h"
#include "compiler/front/suggest.h"

#include <stdlib.h>

static const struct {
    const char *name;
    term_type type;
} type_tests[] = {{"wait", TYPE_BOUND},    {"integer", TYPE_INTEGER}, {"atom", TYPE_ATOM},
                  {"atomic", TYPE_ATOMIC}, {"list", TYPE_LIST},       {"float", TYPE_FLOAT},
                  {"vector", TYPE_VECTOR}, {"string", TYPE_STRING}};

typedef enum { OF_INTEGERS, OF_NAMED_INTEGERS, OF_FLOATS, OF_TERMS, COMPARISON_KINDS } comparison;

static const char *const comparisons[][COMPARISON_KINDS] = {
    [RELATION_LESS] = {"<", "less_than", "$<", "@<"},
    [RELATION_NOT_GREATER] = {"=<", "not_greater_than", "$=<", "@=<"},
    [RELATION_EQUAL] = {"=:=", "equal", "$=:=", NULL},
    [RELATION_NOT_EQUAL] = {"=\\=", "not_equal", "$=\\=", NULL},
    [RELATION_NOT_LESS] = {">=", "not_less_than", "$>=", "@>="},
    [RELATION_GREATER] = {">", "greater_than", "$>", "@>"},
};

/* What a writer of Prolog may try, and the KL1 for it. */
static const char *const foreign_tests[][2] = {
    {"==", "="},  {"=>", ">="},       {"<=", "=<"},         {"\\==", "\\="},
    {"is", ":="}, {"nonvar", "wait"}, {"number", "integer"}};

static void add_comparison(expander *ex, position at, relation wanted, bool is_float, term **args)
{
    guard test = {.kind = GUARD_COMPARE, .at = at, .relation = wanted};

    test.left = expression_of(ex, args[0], is_float);
    test.right = expression_of(ex, args[1], is_float);
    add_guard(ex, test);
}

static void add_order_test(expander *ex, position at, relation wanted, term **args)
{
    const name *compare = intern(ex->memory, "compare", strlen("compare"));
    guard call = {.kind = GUARD_BUILTIN, .at = at, .builtin = find_guard_builtin(compare, 3)};
    size_t order = fresh_variable(ex);

    ARENA_PUSH(ex->memory, call.args, call.count, args[0]);
    ARENA_PUSH(ex->memory, call.args, call.count, args[1]);
    ARENA_PUSH(ex->memory, call.args, call.count, mention_variable(ex, order, at));
    add_guard(ex, call);
    add_comparison(
        ex, at, wanted, false,
        two_terms(ex->memory, mention_variable(ex, order, at), integer_term(ex->memory, at, 0)));
}

static bool try_comparison(expander *ex, position at, const name *called, term **args)
{
    for (relation wanted = RELATION_LESS; wanted <= RELATION_GREATER; wanted++) {
        for (comparison kind = OF_INTEGERS; kind < COMPARISON_KINDS; kind++) {
            if (!comparisons[wanted][kind] || !spells(called, comparisons[wanted][kind]))
                continue;
            if (kind == OF_TERMS)
                add_order_test(ex, at, wanted, args);
            else
                add_comparison(ex, at, wanted, kind == OF_FLOATS, args);
            return true;
        }
    }
    return false;
}

/* GIVEN with 0 for each argument.  A variable that \= never looks at is none of the guard's. */
static term *top_of(arena *memory, term *given)
{
    if (given->count == 0)
        return given;
    term *top = copy_term(memory, *given), *zero = integer_term(memory, given->at, 0);

    top->count = given->kind == TERM_LIST ? 2 : given->count;
    top->args = ARENA_ARRAY(memory, term *, top->count);
    for (size_t i = 0; i < top->count; i++)
        top->args[i] = zero;
    return top;
}

/* Completes TEST, whose arguments are set.  False if no such test exists. */
static bool classify_test(arena *memory, const name *called, guard *test)
{
    for (size_t i = 0; test->count == 1 && i < COUNT_OF(type_tests); i++) {
        if (spells(called, type_tests[i].name)) {
            test->kind = GUARD_TYPE;
            test->type = type_tests[i].type;
            return true;
        }
    }
    if (test->count == 2 && (spells(called, "\\=") || spells(called, "diff"))) {
        test->kind = GUARD_DIFFER;
        for (size_t i = 0; i < test->count; i++)
            test->args[i] = top_of(memory, test->args[i]);
        return true;
    }
    test->kind = GUARD_BUILTIN;
    test->builtin = find_guard_builtin(called, test->count);
    return test->builtin != NULL;
}

static suggestion nearest_test(const name *called, size_t arity)
{
    suggestion search = {.wanted = called->bytes, .wanted_arity = arity};

    for (size_t i = 0; i < COUNT_OF(foreign_tests); i++)
        if (spells(called, foreign_tests[i][0]))
            return (suggestion){.best = foreign_tests[i][1], .best_arity = arity};
    for (size_t i = 0; i < COUNT_OF(type_tests); i++)
        suggestion_consider(&search, type_tests[i].name, 1);
    suggestion_consider_builtins(&search, guard_builtins);
    return search;
}

static void report_unknown_test(expander *ex, const goal_shape *shape)
{
    const term *core = shape->core;
    const char *shown = functor_text(ex->memory, core->name, shape->arity);
    suggestion near = nearest_test(core->name, shape->arity);

    if (has_functor(core, "->", 2))
        report_error(ex->log, core->at, "a guard cannot hold a conditional");
    else if (barrier_of(core) != BARRIER_NONE)
        report_error(ex->log, core->at,
                     "`%s` is not a test; it stands alone, between clauses or arms",
                     core->name->bytes);
    else if (near.best)
        report_error(ex->log, core->at, "%s is not a guard test; did you mean %s/%zu?", shown,
                     near.best, near.best_arity);
    else
        report_error(ex->log, core->at, "%s is not a guard test; a guard can only call builtins",
                     shown);
}

static void expand_test(expander *ex, const goal_shape *shape)
{
    const name *called = shape->core->name;
    guard test = {.at = shape->core->at, .count = shape->arity};

    if (shape->arity == 0 && spells(called, "true"))
        return;
    test.args = expand_goal_arguments(ex, shape);
    if (is_arithmetic_goal(called, test.count))
        add_arithmetic_goal(ex, test.at, called, test.count, test.args);
    else if (classify_test(ex->memory, called, &test))
        add_guard(ex, test);
    else if (test.count != 2 || !try_comparison(ex, test.at, called, test.args))
        report_unknown_test(ex, shape);
}

/* WRITTEN is Method(Object, Inputs...):Output:Output... */
static void expand_method(expander *ex, term *written)
{
    guard call = {.kind = GUARD_METHOD};
    term_stack parts = {0};
    goal_shape shape;

    flatten_goals(ex, written, ":", &parts);
    if (parts.count > 0 && find_goal_shape(ex, parts.items[0], "a method call", &shape)) {
        term **inputs = expand_goal_arguments(ex, &shape);

        call.at = shape.core->at;
        call.name = shape.core->name;
        call.output_count = parts.count - 1;
        for (size_t i = 0; i < shape.arity; i++)
            ARENA_PUSH(ex->memory, call.args, call.count, inputs[i]);
        for (size_t i = 1; i < parts.count; i++)
            ARENA_PUSH(ex->memory, call.args, call.count, expand_argument(ex, parts.items[i]));
        if (shape.arity == 0 || shape.module || shape.pragma)
            report_error(ex->log, call.at,
                         "a guard method has the form generic:name(Object, Inputs...):Outputs");
        else
            add_guard(ex, call);
    }
    free(parts.items);
}

static void expand_guard_goal(expander *ex, term *written)
{
    goal_shape shape;

    if (has_prefix(written, "inline"))
        expand_inline_guard(ex, written->args[1]);
    else if (has_prefix(written, "generic"))
        expand_method(ex, written->args[1]);
    else if (!find_goal_shape(ex, written, "a guard goal", &shape))
        return;
    else if (shape.pragma)
        report_error(ex->log, shape.pragma->at, "a guard goal cannot have a pragma");
    else if (shape.module)
        report_error(ex->log, written->at, "a guard cannot call into a module");
    else if (is_pair_macro(&shape))
        expand_pair_macro(ex, shape.core);
    else
        expand_test(ex, &shape);
}

void expand_guard(expander *ex, const guard_branch *branch)
{
    size_t errors_before = fault_count(ex->log);

    for (size_t i = 0; i < branch->count && !ex->is_abandoned; i++)
        expand_guard_goal(ex, branch->goals[i]);
    ex->draft->has_faulty_guard = fault_count(ex->log) > errors_before;
}
