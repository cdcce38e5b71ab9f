/* operator.h: the operators of := and $:=, listed once.
 *
 * Each has a one-character code.  Compiled code describes an expression to the
 * runtime as a string of these in postfix order, where KL1_OPERAND and
 * KL1_FLOAT_OPERAND stand for the next operand: X*Y+1 is "xx*x+".
 */
#ifndef KL1_OPERATOR_H
#define KL1_OPERATOR_H

/* X(name, code, spelling, operand count) */
#define KL1_OPERATORS(X)          \
    X(ADD, '+', "+", 2)           \
    X(SUBTRACT, '-', "-", 2)      \
    X(MULTIPLY, '*', "*", 2)      \
    X(DIVIDE, '/', "/", 2)        \
    X(MODULO, '%', "mod", 2)      \
    X(POWER, '^', "**", 2)        \
    X(PLUS, 'p', "+", 1)          \
    X(NEGATE, 'n', "-", 1)        \
    X(AND, '&', "/\\", 2)         \
    X(OR, '|', "\\/", 2)          \
    X(XOR, '#', "xor", 2)         \
    X(COMPLEMENT, '~', "\\", 1)   \
    X(SHIFT_LEFT, '<', "<<", 2)   \
    X(SHIFT_RIGHT, '>', ">>", 2)  \
    X(TO_INTEGER, 'I', "int", 1)  \
    X(TO_FLOAT, 'F', "float", 1)  \
    X(EQUAL, '=', "=:=", 2)       \
    X(COMPARE, ':', "compare", 2) \
    KL1_FLOAT_FUNCTIONS(X)

/* The spelling of each is also its name in C. */
#define KL1_FLOAT_FUNCTIONS(X) \
    X(POW, 'P', "pow", 2)      \
    X(SIN, 's', "sin", 1)      \
    X(COS, 'c', "cos", 1)      \
    X(TAN, 't', "tan", 1)      \
    X(ASIN, 'S', "asin", 1)    \
    X(ACOS, 'C', "acos", 1)    \
    X(ATAN, 'T', "atan", 1)    \
    X(SINH, 'h', "sinh", 1)    \
    X(COSH, 'k', "cosh", 1)    \
    X(TANH, 'H', "tanh", 1)    \
    X(EXP, 'e', "exp", 1)      \
    X(LOG, 'l', "log", 1)      \
    X(SQRT, 'r', "sqrt", 1)    \
    X(CEIL, 'u', "ceil", 1)    \
    X(FLOOR, 'd', "floor", 1)

typedef enum {
#define KL1_OPERATOR_CODE(name, code, spelling, count) KL1_OP_##name = (code),
    KL1_OPERATORS(KL1_OPERATOR_CODE)
#undef KL1_OPERATOR_CODE
        KL1_OPERAND = 'x', /* an integer, or an object with an arithmetic hook */
    KL1_FLOAT_OPERAND = 'f'
} kl1_operator;

const char *kl1_operator_spelling(kl1_operator op);
int kl1_operator_arity(kl1_operator op);

#endif
