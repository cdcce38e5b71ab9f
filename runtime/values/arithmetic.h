/* arithmetic.h: the operators of <kl1/operator.h> on integers and on floats.
 *
 * Operands are dereferenced; RIGHT is KL1_NONE for a unary operator.  A result
 * is a number, KL1_NONE if the operator does not apply to that type, or one of
 * the marks below.
 */
#ifndef KL1_VALUES_ARITHMETIC_H
#define KL1_VALUES_ARITHMETIC_H

#include <kl1/private/machine.h>

#define KL1_ZERO_DIVISOR KL1_MARK(16)
#define KL1_NEGATIVE_EXPONENT KL1_MARK(17)
#define KL1_NOT_FINITE KL1_MARK(18)
#define KL1_UNORDERED KL1_MARK(19)
#define KL1_TOO_LARGE KL1_MARK(20)

/* Half a gigabyte: far below the size at which GMP aborts. */
#define KL1_MAX_INTEGER_BITS (UINT64_C(1) << 32)

kl1_term kl1_integer_arithmetic(kl1_operator op, kl1_term left, kl1_term right);
kl1_term kl1_float_arithmetic(kl1_operator op, kl1_term left, kl1_term right);

/* -1, 0 or 1. */
int kl1_compare_integers(kl1_term left, kl1_term right);
/* VALUE is finite, and is truncated toward zero. */
kl1_term kl1_integer_from_double(double value);

#endif
