/* operator.c: the facts of <kl1/operator.h> as tables. */
#include <kl1/operator.h>

static const struct {
    const char *spelling;
    int arity;
} operators[128] = {
#define ENTRY(name, code, spelling, count) [code] = {spelling, count},
    KL1_OPERATORS(ENTRY)
#undef ENTRY
};

const char *kl1_operator_spelling(kl1_operator op)
{
    return operators[op].spelling;
}

int kl1_operator_arity(kl1_operator op)
{
    return operators[op].arity;
}
