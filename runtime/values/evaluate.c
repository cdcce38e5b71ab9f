/* evaluate.c: the expressions that compiled code hands over.
 *
 * Those are the ones with an operand that has not arrived, a bignum, an object
 * with an arithmetic hook, or an error.  The code is postfix (<kl1/operator.h>).
 */
#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/values/arithmetic.h"

#include <inttypes.h>

enum { OPERANDS_ON_STACK = 16 };

/* A class's hook called kl1_error, so the failure is already recorded. */
#define REPORTED KL1_MARK(31)

#define is_mark(term) (kl1_tag(term) == KL1_TAG_MARK)

/* One step of an expression.  An operand of the wrong type is a step too, with only LEFT. */
typedef struct {
    kl1_operator op;
    kl1_term left, right, result;
} operation;

static const unsigned char operand_counts[128] = {
#define OPERAND_COUNT(name, code, spelling, count) [code] = (count),
    KL1_OPERATORS(OPERAND_COUNT)
#undef OPERAND_COUNT
};

static bool has_arithmetic(kl1_term term)
{
    return kl1_is_object(term) && kl1_object_of(term)->type->arithmetic;
}

static void ask_classes(void *context)
{
    operation *step = context;
    const kl1_class *first = has_arithmetic(step->left) ? kl1_object_of(step->left)->type : NULL;

    step->result = first ? first->arithmetic(step->op, step->left, step->right) : KL1_NONE;
    if (step->result == KL1_NONE && has_arithmetic(step->right) &&
        kl1_object_of(step->right)->type != first)
        step->result =
            kl1_object_of(step->right)->type->arithmetic(step->op, step->left, step->right);
    if (step->op == KL1_OP_COMPARE && step->result != KL1_NONE)
        step->result = kl1_small(kl1_compare_integers(step->result, kl1_small(0)));
}

static kl1_term apply_in_general(const kl1_predicate *site, operation *step)
{
    bool is_unary = step->right == KL1_NONE;

    if (kl1_is_integer(step->left) && (is_unary || kl1_is_integer(step->right)))
        return kl1_integer_arithmetic(step->op, step->left, step->right);
    if (kl1_is_float(step->left) && (is_unary || kl1_is_float(step->right)))
        return kl1_float_arithmetic(step->op, step->left, step->right);
    kl1_current_operator = step->op;
    bool is_sound = kl1_protect(site, ask_classes, step);

    kl1_current_operator = 0;
    return is_sound ? step->result : REPORTED;
}

/* What is common in arithmetic that merely ran late; KL1_NONE for the rest. */
KL1_INLINE kl1_term apply_to_smalls(kl1_operator op, int64_t a, int64_t b)
{
    int64_t product;

    switch (op) {
    case KL1_OP_ADD:
        return kl1_integer(a + b);
    case KL1_OP_SUBTRACT:
        return kl1_integer(a - b);
    case KL1_OP_MULTIPLY:
        return __builtin_mul_overflow(a, b, &product) ? KL1_NONE : kl1_integer(product);
    case KL1_OP_DIVIDE:
        return b == 0 ? KL1_NONE : kl1_integer(a / b);
    case KL1_OP_MODULO:
        return b == 0 ? KL1_NONE : kl1_small(a % b);
    case KL1_OP_AND:
        return kl1_small(a & b);
    case KL1_OP_OR:
        return kl1_small(a | b);
    case KL1_OP_XOR:
        return kl1_small(a ^ b);
    case KL1_OP_EQUAL:
        return kl1_small(a == b);
    case KL1_OP_COMPARE:
        return kl1_small((a > b) - (a < b));
    default:
        return KL1_NONE;
    }
}

KL1_INLINE bool suits(kl1_operator op, kl1_term operand)
{
    return op == KL1_OPERAND ? kl1_is_integer(operand) || has_arithmetic(operand)
                             : kl1_is_float(operand);
}

/* Gives the value, the first unbound operand, or a mark that says what is wrong with *STEP. */
static kl1_term compute(const kl1_predicate *site, const kl1_term *operands, operation *step)
{
    size_t count = site->arity - 1;

    for (size_t i = 0; i < count; i++)
        if (kl1_is_ref(kl1_deref(operands[i])))
            return kl1_deref(operands[i]);
    kl1_term few[OPERANDS_ON_STACK], value = KL1_NONE; /* the top of the stack */
    kl1_term *below = count <= OPERANDS_ON_STACK ? few : kl1_allocate(count);

    for (const char *code = site->name; *code; code++) {
        kl1_operator op = (kl1_operator) *code;

        if (operand_counts[op] == 0) {
            *below++ = value;
            value = kl1_deref(*operands++);
            if (kl1_likely(suits(op, value)))
                continue;
            *step = (operation){op, value, KL1_NONE, KL1_NONE};
            return KL1_NONE;
        }
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the code is well formed */
        kl1_term left = operand_counts[op] == 2 ? *--below : value;
        kl1_term right = operand_counts[op] == 2 ? value : KL1_NONE;

        value = kl1_is_small(left | right)
                    ? apply_to_smalls(op, kl1_small_value(left), kl1_small_value(right))
                    : KL1_NONE;
        if (value != KL1_NONE)
            continue;
        *step = (operation){op, left, right, KL1_NONE};
        value = apply_in_general(site, step);
        if (is_mark(value))
            break;
    }
    return value;
}

static void describe_step(kl1_text *out, const operation *step)
{
    const char *spelling = kl1_operator_spelling(step->op);

    if (step->right == KL1_NONE)
        kl1_text_printf(out, "%s(%s)", spelling, kl1_show(step->left));
    else
        kl1_text_printf(out, "%s %s %s", kl1_show(step->left), spelling, kl1_show(step->right));
}

static void describe_fault(kl1_text *out, const operation *step, kl1_term fault)
{
    if (operand_counts[step->op] == 0) {
        kl1_text_printf(out, "expected %s, found %s",
                        step->op == KL1_OPERAND ? "an integer" : "a float", kl1_show(step->left));
        return;
    }
    describe_step(out, step);
    if (fault == KL1_ZERO_DIVISOR)
        kl1_text_puts(out, " is a division by zero");
    else if (fault == KL1_NEGATIVE_EXPONENT)
        kl1_text_puts(out, " has a negative exponent");
    else if (fault == KL1_TOO_LARGE)
        kl1_text_printf(out, " is too large: an integer may have %" PRIu64 " bits",
                        KL1_MAX_INTEGER_BITS);
    else
        kl1_text_puts(out, fault == KL1_NOT_FINITE ? " has no integer value" : " is not defined");
}

/* Returns a variable that stands in for the value until the run ends.  GOAL is null in a
 * guard. */
static kl1_term report(const kl1_predicate *site, const kl1_goal *goal, const operation *step,
                       kl1_term fault)
{
    kl1_text text = {0};

    if (fault != REPORTED) {
        describe_fault(&text, step, fault);
        if (goal) {
            kl1_text_puts(&text, ", in ");
            kl1_describe_goal(&text, site, goal->args);
        }
        kl1_fail(site->module, site->line, "arithmetic error: %s", text.bytes);
        kl1_text_free(&text);
    }
    return kl1_new_variable();
}

/* Most arithmetic that runs late is one operation on two small integers. */
KL1_INLINE kl1_term compute_quickly(const kl1_predicate *site, const kl1_term *operands,
                                    operation *step)
{
    const char *code = site->name;

    if (site->arity == 3 && code[0] == KL1_OPERAND && code[1] == KL1_OPERAND && code[3] == '\0') {
        kl1_term left = kl1_deref(operands[0]), right = kl1_deref(operands[1]);
        kl1_term value = kl1_is_ref(left) ? left : kl1_is_ref(right) ? right : KL1_NONE;

        if (kl1_is_small(left | right))
            value = apply_to_smalls((kl1_operator) code[2], kl1_small_value(left),
                                    kl1_small_value(right));
        if (value != KL1_NONE)
            return value;
    }
    return compute(site, operands, step);
}

void kl1_run_expression(const kl1_term *args, const kl1_predicate *self)
{
    operation step = {0};
    kl1_term value = compute_quickly(self, args, &step);

    if (kl1_is_ref(value))
        kl1_stall(kl1_new_goal(self, args), value);
    else if (is_mark(value))
        report(self, kl1_new_goal(self, args), &step, value);
    else
        kl1_unify_at(args[self->arity - 1], value, self->module, self->line);
}

kl1_term kl1_evaluate(const kl1_predicate *site, const kl1_term *operands)
{
    operation step = {0};
    kl1_term value = compute_quickly(site, operands, &step);

    if (!kl1_is_ref(value) && !is_mark(value))
        return value;
    size_t count = site->arity - 1;
    kl1_goal *goal = kl1_take_goal(site, count + 1);
    kl1_term result = goal->args[count] = kl1_fresh();

    for (size_t i = 0; i < count; i++)
        goal->args[i] = operands[i];
    if (is_mark(value))
        return report(site, goal, &step, value);
    kl1_stall(goal, value);
    return result;
}

/* A result that is merely too large does exist, so to fail the clause would be a wrong answer. */
kl1_term kl1_evaluate_guard(const kl1_predicate *site, const kl1_term *operands)
{
    operation step = {0};
    kl1_term value = compute(site, operands, &step);

    if (value == KL1_TOO_LARGE || value == REPORTED)
        return report(site, NULL, &step, value);
    return is_mark(value) ? KL1_FAILS : value;
}
