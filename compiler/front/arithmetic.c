/* arithmetic.c: expressions, and the goals that give a value to a term, in guards and bodies. */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"

typedef enum { IN_INTEGERS = 1, IN_FLOATS = 2, IN_BOTH = 3 } domain;

typedef struct {
    const char *spelling;
    kl1_operator op;
    domain results;
    const char *integer_name, *float_name; /* of the goal that does the same */
} operation;

static const operation operations[] = {
    {"+", KL1_OP_ADD, IN_BOTH, "add", "floating_point_add"},
    {"-", KL1_OP_SUBTRACT, IN_BOTH, "subtract", "floating_point_subtract"},
    {"*", KL1_OP_MULTIPLY, IN_BOTH, "multiply", "floating_point_multiply"},
    {"/", KL1_OP_DIVIDE, IN_BOTH, "divide", "floating_point_divide"},
    {"+", KL1_OP_PLUS, IN_BOTH, "plus", "floating_point_plus"},
    {"-", KL1_OP_NEGATE, IN_BOTH, "minus", "floating_point_minus"},
    {"mod", KL1_OP_MODULO, IN_INTEGERS, "modulo", NULL},
    {"**", KL1_OP_POWER, IN_INTEGERS, NULL, NULL},
    {"^", KL1_OP_POWER, IN_INTEGERS, NULL, NULL},
    {"/\\", KL1_OP_AND, IN_INTEGERS, "and", NULL},
    {"\\/", KL1_OP_OR, IN_INTEGERS, "or", NULL},
    {"xor", KL1_OP_XOR, IN_INTEGERS, "exclusive_or", NULL},
    {"\\", KL1_OP_COMPLEMENT, IN_INTEGERS, "complement", NULL},
    {"<<", KL1_OP_SHIFT_LEFT, IN_INTEGERS, "shift_left", NULL},
    {">>", KL1_OP_SHIFT_RIGHT, IN_INTEGERS, "shift_right", NULL},
    {"int", KL1_OP_TO_INTEGER, IN_INTEGERS, "floating_point_to_integer", NULL},
    {"float", KL1_OP_TO_FLOAT, IN_FLOATS, NULL, NULL},
    {"**", KL1_OP_POW, IN_FLOATS, NULL, "floating_point_power"},
    {"^", KL1_OP_POW, IN_FLOATS, NULL, NULL},
#define FUNCTION(tag, code, spelling, count) \
    {spelling, KL1_OP_##tag, IN_FLOATS, NULL, (count) == 1 ? "floating_point_" spelling : NULL},
    KL1_FLOAT_FUNCTIONS(FUNCTION)
#undef FUNCTION
};

static const operation *find_operation(const term *given, domain results)
{
    for (size_t i = 0; given->kind == TERM_STRUCTURE && i < COUNT_OF(operations); i++)
        if ((operations[i].results & results) && spells(given->name, operations[i].spelling) &&
            given->count == (size_t) kl1_operator_arity(operations[i].op))
            return &operations[i];
    return NULL;
}

static const operation *find_named(const name *called, size_t arity, bool *is_float)
{
    for (size_t i = 0; (arity == 2 || arity == 3) && i < COUNT_OF(operations); i++) {
        const operation *row = &operations[i];

        *is_float = row->float_name && spells(called, row->float_name);
        if ((*is_float || (row->integer_name && spells(called, row->integer_name))) &&
            arity == (size_t) kl1_operator_arity(row->op) + 1)
            return row;
    }
    return NULL;
}

static void check_operand(expander *ex, const term *given, bool is_float)
{
    bool is_integer = given->kind == TERM_INTEGER || given->kind == TERM_BIGNUM;

    if (given->kind == TERM_VARIABLE || (is_float ? given->kind == TERM_FLOAT : is_integer))
        return;
    report_warning(ex->log, given->at, "%s has no value in %s expression, so this will %s",
                   term_description(ex->memory, given), is_float ? "a float" : "an integer",
                   ex->draft->in_body ? "end the run" : "fail");
}

static expression *operand_of(expander *ex, term *given, bool is_float)
{
    expression *made = ARENA_NEW(ex->memory, expression);

    check_operand(ex, given, is_float);
    *made = (expression){
        .op = is_float ? KL1_FLOAT_OPERAND : KL1_OPERAND, .is_float = is_float, .operand = given};
    return made;
}

static expression *operation_on(expander *ex, kl1_operator op, bool is_float, term **args,
                                expression *(*convert)(expander *, term *, bool) )
{
    bool takes_floats = op == KL1_OP_TO_INTEGER || (is_float && op != KL1_OP_TO_FLOAT);
    expression *made = ARENA_NEW(ex->memory, expression);

    *made = (expression){.op = op, .is_float = is_float};
    made->left = convert(ex, args[0], takes_floats);
    if (kl1_operator_arity(op) == 2)
        made->right = convert(ex, args[1], takes_floats);
    return made;
}

expression *expression_of(expander *ex, term *given, bool is_float)
{
    if (!spend_allowance(ex, COST_OF_TERM, given->at))
        return NULL;

    const operation *found = find_operation(given, is_float ? IN_FLOATS : IN_INTEGERS);
    if (!found)
        return operand_of(ex, given, is_float);
    return operation_on(ex, found->op, is_float, given->args, expression_of);
}

void add_unification(expander *ex, position at, term *left, term *right)
{
    term **args = two_terms(ex->memory, left, right);

    if (ex->draft->in_body)
        add_goal(ex, (goal){.kind = GOAL_UNIFY, .at = at, .count = 2, .args = args});
    else
        add_guard(ex, (guard){.kind = GUARD_MATCH, .at = at, .count = 2, .args = args});
}

static void add_assignment(expander *ex, position at, term *result, expression *value)
{
    term **args = two_terms(ex->memory, result, NULL);

    if (ex->draft->in_body)
        add_goal(ex,
                 (goal){.kind = GOAL_ASSIGN, .at = at, .count = 1, .args = args, .value = value});
    else
        add_guard(ex,
                  (guard){.kind = GUARD_ASSIGN, .at = at, .count = 1, .args = args, .left = value});
}

void add_evaluation(expander *ex, position at, term *result, term *value, bool is_float)
{
    if (find_operation(value, is_float ? IN_FLOATS : IN_INTEGERS)) {
        add_assignment(ex, at, result, expression_of(ex, value, is_float));
        return;
    }
    if (value->kind == TERM_STRUCTURE)
        report_warning(ex->log, value->at,
                       "%s is not %s operation, so the result is this very structure",
                       term_description(ex->memory, value), is_float ? "a float" : "an integer");
    add_unification(ex, at, result, value);
}

bool is_arithmetic_goal(const name *called, size_t arity)
{
    bool is_float = false;

    return (arity == 2 && (spells(called, "=") || spells(called, ":=") || spells(called, "$:="))) ||
           find_named(called, arity, &is_float);
}

void add_arithmetic_goal(expander *ex, position at, const name *called, size_t arity, term **args)
{
    bool is_float = false;

    if (spells(called, "=")) {
        add_unification(ex, at, args[0], args[1]);
    } else if (spells(called, ":=") || spells(called, "$:=")) {
        add_evaluation(ex, at, args[0], args[1], spells(called, "$:="));
    } else {
        kl1_operator op = find_named(called, arity, &is_float)->op;

        add_assignment(ex, at, args[arity - 1], operation_on(ex, op, is_float, args, operand_of));
    }
}
