/* arithmetic.c: the operators of := on PARI values, with the meanings that GP gives them. */
#include "algebra/pari/safeguards.h"
#include "algebra/pari/value.h"

typedef struct {
    kl1_operator op;
    kl1_term left, right;
} operation;

/* A constant polynomial over a finite field is simplified to its coefficient, which GP refuses as
 * a divisor here.  It leaves no remainder. */
static GEN remainder_of(GEN a, GEN b)
{
    return typ(b) == t_INTMOD || typ(b) == t_FFELT ? gmul(gen_0, gdiv(a, b)) : gmod(a, b);
}

static long shift_count(GEN count)
{
    if (typ(count) != t_INT)
        pari_err_TYPE("shift", count);
    return itos(count);
}

GEN kl1_pari_operate(kl1_operator op, GEN a, GEN b)
{
    switch (op) {
    case KL1_OP_ADD:
        return gadd(a, b);
    case KL1_OP_SUBTRACT:
        return gsub(a, b);
    case KL1_OP_MULTIPLY:
        return gmul(a, b);
    case KL1_OP_DIVIDE:
        return gdiv(a, b);
    case KL1_OP_MODULO:
        return remainder_of(a, b);
    case KL1_OP_POWER:
        return kl1_pari_power(a, b, kl1_pari_precision());
    case KL1_OP_PLUS:
        return a;
    case KL1_OP_NEGATE:
        return gneg(a);
    case KL1_OP_AND:
        return gbitand(a, b);
    case KL1_OP_OR:
        return gbitor(a, b);
    case KL1_OP_XOR:
        return gbitxor(a, b);
    case KL1_OP_COMPLEMENT:
        return gbitneg(a, -1);
    case KL1_OP_SHIFT_LEFT:
        return gshift(a, shift_count(b));
    case KL1_OP_SHIFT_RIGHT:
        return gshift(a, -shift_count(b));
    default:
        pari_err(e_MISC, "%s is not defined on PARI values", kl1_operator_spelling(op));
        return NULL;
    }
}

static kl1_term evaluate(void *input)
{
    const operation *step = input;
    GEN a = kl1_pari_from_term(step->left);
    GEN b = step->right == KL1_NONE ? NULL : kl1_pari_from_term(step->right);

    if (step->op == KL1_OP_EQUAL)
        return kl1_small(gequal(a, b) != 0);
    if (step->op == KL1_OP_COMPARE)
        return kl1_small(gcmp(a, b));
    return kl1_pari_object(kl1_pari_operate(step->op, a, b));
}

static bool is_operand(kl1_term term)
{
    return term == KL1_NONE || kl1_is_instance(term, &kl1_pari_class) || kl1_is_integer(term) ||
           kl1_pari_is_algebra_value(term);
}

kl1_term kl1_pari_arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    if (!is_operand(left) || !is_operand(right))
        return KL1_NONE;
    return kl1_pari_require(NULL, evaluate, &(operation){op, left, right});
}
