/* problem.h: failures that the caller may want to survive.
 *
 * A function that returns a kl1_problem gives null on success.  Otherwise it gives the cause, and
 * leaves its output initialised but meaningless.
 */
#ifndef KL1_ALGEBRA_PROBLEM_H
#define KL1_ALGEBRA_PROBLEM_H

#include <kl1.h>

typedef const char *kl1_problem;

#define KL1_DIVISION_BY_ZERO "division by zero"
#define KL1_TOO_LARGE "the result would be too large"
#define KL1_TOO_SLOW "the operands are too large: the computation would take hours or more"
#define KL1_DEGREE_TOO_LARGE "an exponent would exceed 67108863"

/* Valid until the next call. */
kl1_problem kl1_format_problem(const char *format, ...) KL1_PRINTF(1);

static inline void kl1_require(kl1_problem problem)
{
    if (problem)
        kl1_error("%s", problem);
}

#endif
