/* arithmetic.c: the inline code for expressions on small integers and floats.
 *
 * An expression becomes one C condition, which tests the operands and computes
 * each step that can overflow, and a C value that is right when that holds.
 * Everything else is left to the runtime, which starts again from the operands.
 */
#include "compiler/emit/emitter.h"
#include "compiler/walk.h"

/* The C compiler is slow on one huge condition, and the runtime does as well. */
enum { MOST_INLINE_OPERANDS = 100 };

typedef struct {
    function *code;
    const operand *scope;
    const char **items;
    size_t count;
    bool is_possible;
} translation;

static void add_item(translation *state, const char *item)
{
    ARENA_PUSH(state->code->memory, state->items, state->count, item);
}

static unsigned wanted_type(const expression *leaf)
{
    return leaf->op == KL1_FLOAT_OPERAND ? KNOWN_FLOAT : KNOWN_SMALL;
}

static const char *type_condition(const function *code, operand value, unsigned type)
{
    return format(code, "kl1_is_%s(%s)", type == KNOWN_FLOAT ? "float" : "small", value.term);
}

static const char *translate_operand(translation *state, const expression *leaf)
{
    function *code = state->code;
    operand value = build_term(code, state->scope, leaf->operand);
    unsigned type = wanted_type(leaf);

    if (!knows(code, value, type)) {
        state->is_possible &= value.is_variable;
        add_item(state, value.is_variable ? type_condition(code, value, type) : "false");
        learn(code, value, type);
    }
    if (type == KNOWN_SMALL)
        return value.term ? value.term : "0";
    return value.real ? value.real : format(code, "kl1_float_value(%s)", value.term);
}

static const char *checked(translation *state, const char *operation, const char *operands)
{
    const char *result = new_local(state->code, "kl1_term");

    add_item(state, format(state->code, "kl1_small_%s(%s, &%s)", operation, operands, result));
    return result;
}

static const char *translate_integer(translation *state, kl1_operator op, const char *left,
                                     const char *right)
{
    static const char *const operations[128] = {[KL1_OP_ADD] = "add",
                                                [KL1_OP_SUBTRACT] = "subtract",
                                                [KL1_OP_MULTIPLY] = "multiply",
                                                [KL1_OP_DIVIDE] = "divide",
                                                [KL1_OP_MODULO] = "modulo",
                                                [KL1_OP_SHIFT_LEFT] = "shift_left",
                                                [KL1_OP_SHIFT_RIGHT] = "shift_right"};
    function *code = state->code;

    switch (op) {
    case KL1_OP_PLUS:
        return left;
    case KL1_OP_NEGATE:
        return checked(state, "subtract", format(code, "0, %s", left));
    case KL1_OP_COMPLEMENT:
        return format(code, "(%s ^ kl1_int(-1))", left);
    case KL1_OP_AND:
    case KL1_OP_OR:
    case KL1_OP_XOR:
        return format(code, "(%s %c %s)", left, op == KL1_OP_XOR ? '^' : (char) op, right);
    case KL1_OP_TO_INTEGER:
        return checked(state, "truncate", left);
    default:
        state->is_possible &= operations[op] != NULL;
        return operations[op] ? checked(state, operations[op], format(code, "%s, %s", left, right))
                              : left;
    }
}

static const char *translate_float(const function *code, kl1_operator op, const char *left,
                                   const char *right)
{
    const char *spelling = kl1_operator_spelling(op);

    if (op == KL1_OP_TO_FLOAT)
        return format(code, "(double) kl1_small_value(%s)", left);
    if (op == KL1_OP_PLUS || op == KL1_OP_NEGATE)
        return format(code, "(%s %s)", spelling, left);
    if (op == KL1_OP_POW || op == KL1_OP_POWER)
        return format(code, "__builtin_pow(%s, %s)", left, right);
    return right ? format(code, "(%s %s %s)", left, spelling, right)
                 : format(code, "__builtin_%s(%s)", spelling, left);
}

static const char *translate(translation *state, const expression *each)
{
    if (each->operand)
        return translate_operand(state, each);
    const char *left = translate(state, each->left);
    const char *right = each->right ? translate(state, each->right) : NULL;

    return each->is_float ? translate_float(state->code, each->op, left, right)
                          : translate_integer(state, each->op, left, right);
}

static operand translate_side(translation *state, const expression *side)
{
    if (!side)
        return (operand){0};
    const char *value = translate(state, side);

    return side->is_float ? (operand){.real = value, .known = KNOWN_FLOAT}
                          : (operand){.term = value, .known = KNOWN_SMALL};
}

static void count_operand(const expression *leaf, void *count)
{
    (void) leaf;
    ++*(size_t *) count;
}

fast_arithmetic inline_arithmetic(function *code, const operand *scope, const expression *left,
                                  const expression *right)
{
    translation state = {.code = code, .scope = scope, .is_possible = true};
    const fact *facts = code->facts;
    fast_arithmetic made = {0};
    size_t operands = 0;

    each_operand(left, count_operand, &operands);
    each_operand(right, count_operand, &operands);
    if (operands > MOST_INLINE_OPERANDS)
        return made;
    made.left = translate_side(&state, left);
    made.right = translate_side(&state, right);
    made.is_possible = state.is_possible;
    made.condition = state.count > 0 ? join(code, state.items, state.count, " && ") : NULL;
    code->facts = facts;
    return made;
}

static void list_operand(const expression *leaf, void *context)
{
    translation *state = context;

    add_item(state, build_text(state->code, state->scope, leaf->operand));
}

const char *operand_array(function *code, const operand *scope, const expression *left,
                          const expression *right)
{
    translation state = {.code = code, .scope = scope};

    each_operand(left, list_operand, &state);
    each_operand(right, list_operand, &state);
    return format(code, "(kl1_term[]){%s}", join(code, state.items, state.count, ", "));
}

void require_type(function *code, operand value, unsigned type, label *fallback)
{
    if (knows(code, value, type) || !value.is_variable)
        return;
    statement(code, "while (kl1_unlikely(!%s)) if (!kl1_follow(%s)) %s",
              type_condition(code, value, type), value.term, jump_to(code, fallback));
    learn(code, value, type);
}

typedef struct {
    function *code;
    const operand *scope;
    label *fallback;
} speculation;

static void require_operand(const expression *leaf, void *context)
{
    const speculation *state = context;

    if (leaf->operand->kind == TERM_VARIABLE)
        require_type(state->code, state->scope[leaf->operand->variable], wanted_type(leaf),
                     state->fallback);
}

fast_arithmetic speculate(function *code, const operand *scope, const expression *left,
                          const expression *right, label *fallback)
{
    each_operand(left, require_operand, &(speculation){code, scope, fallback});
    each_operand(right, require_operand, &(speculation){code, scope, fallback});
    fast_arithmetic made = inline_arithmetic(code, scope, left, right);

    if (!made.is_possible)
        jump(code, fallback);
    else if (made.condition)
        statement(code, "if (kl1_unlikely(!(%s))) %s", made.condition, jump_to(code, fallback));
    return made;
}

operand keep_number(function *code, operand value)
{
    if (!value.real)
        return new_variable(code, value.term, KNOWN_SMALL);
    operand kept = {.real = new_local(code, "double"), .known = KNOWN_FLOAT};

    statement(code, "%s = %s;", kept.real, value.real);
    return kept;
}

const char *assignment_of(const function *code, const char *target, operand value)
{
    return value.real ? format(code, "%s = kl1_box(%s);", target, value.real)
                      : format(code, "%s = %s;", target, value.term ? value.term : "0");
}
