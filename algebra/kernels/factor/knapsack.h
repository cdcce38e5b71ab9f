/* knapsack.h: what the two files of the class knapsack share. */
#ifndef KL1_ALGEBRA_KERNELS_FACTOR_KNAPSACK_H
#define KL1_ALGEBRA_KERNELS_FACTOR_KNAPSACK_H

#include "algebra/kernels/kernel.h"

#include <flint/ulong_extras.h>

/* The bits that rounding and the reduced basis may fill in a column for COUNT factors. */
static inline slong kl1_knapsack_noise_bits(slong count)
{
    return 2 * (slong) FLINT_BIT_COUNT((ulong) count) + 4;
}

/* columns(+F, +Lifted, +Modulus, +From, +To, -Columns): those at depths From to To-1 that have
 * enough good bits.  A column is column(Bits, Entries), with an entry for each of Lifted.  Over
 * the factors that make up a true one, the entries add up to at most 1 + count/2 in size, modulo
 * 2^Bits. */
kl1_method_body kl1_knapsack_columns;

#endif
