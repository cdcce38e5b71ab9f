/* debt.h: the total weight of the references to a variable that other workers hold.
 *
 * Each weight is 2^-E.  The owner hands out weights of 1, and a holder passes a
 * reference on by halving its own, which it can do without end.  The total is
 * kept exactly, as a binary number with no more ones than there are references.
 */
#ifndef KL1_WORKERS_DEBT_H
#define KL1_WORKERS_DEBT_H

#include "runtime/base/memory.h"

#include <kl1/term.h>

/* Starts as {0}, and holds no memory once it is settled. */
typedef struct {
    uint64_t whole;
    KL1_STACK(uint64_t) fraction; /* the exponents of its ones, rising */
} kl1_debt;

KL1_INLINE bool kl1_is_settled(const kl1_debt *debt)
{
    return debt->whole == 0 && debt->fraction.count == 0;
}

bool kl1_repay_fraction(kl1_debt *debt, uint64_t exponent);

/* Takes 2^-EXPONENT off DEBT; false if that is more than it is. */
KL1_INLINE bool kl1_repay(kl1_debt *debt, uint64_t exponent)
{
    if (exponent > 0 || debt->whole == 0 || debt->fraction.items)
        return kl1_repay_fraction(debt, exponent);
    debt->whole--;
    return true;
}

#endif
