/* debt.c: subtraction in sparse binary. */
#include "runtime/workers/protocol/debt.h"

#include <stdlib.h>
#include <string.h>

/* Replaces REMOVED ones at PLACE by a run of ADDED ones that starts at exponent FIRST. */
static void splice(kl1_debt *debt, size_t place, size_t removed, uint64_t first, size_t added)
{
    size_t following = debt->fraction.count - place - removed;

    while (debt->fraction.count < place + added + following)
        KL1_PUSH(debt->fraction, 0);
    uint64_t *ones = debt->fraction.items + place;

    memmove(ones + added, ones + removed, following * sizeof *ones);
    for (size_t i = 0; i < added; i++)
        ones[i] = first + i;
    debt->fraction.count = place + added + following;
}

bool kl1_repay_fraction(kl1_debt *debt, uint64_t exponent)
{
    size_t larger = debt->fraction.count; /* how many ones are as large as the weight */

    while (larger > 0 && debt->fraction.items[larger - 1] > exponent)
        larger--;
    if (larger > 0) {
        uint64_t borrowed = debt->fraction.items[larger - 1];

        splice(debt, larger - 1, 1, borrowed + 1, exponent - borrowed);
    } else if (debt->whole > 0) {
        debt->whole--;
        if (exponent > 0)
            splice(debt, 0, 0, 1, exponent);
    } else {
        return false;
    }
    if (kl1_is_settled(debt)) {
        free(debt->fraction.items);
        *debt = (kl1_debt){0};
    }
    return true;
}
