/* integer_arithmetic.c: the operators on integers of any size.
 *
 * GMP aborts on a zero divisor or an enormous result, so both are ruled out
 * before it is called.  Sums and products are made directly in the heap.
 */
#include "runtime/values/arithmetic.h"
#include "runtime/values/bignum.h"

#include <math.h>

enum { KEPT_SCRATCH_LIMBS = 1 << 16 };

#define is_negative(value) (mpz_sgn(value) < 0)
#define limbs_of(value) ((const mp_limb_t *) (value)->_mp_d)
#define size_of(value) ((mp_size_t) mpz_size(value))

/* Where GMP puts a result, until take_scratch copies it to the heap. */
static mpz_ptr scratch(void)
{
    static mpz_t result;
    static bool is_ready;

    if (!is_ready)
        mpz_init(result);
    is_ready = true;
    return result;
}

static kl1_term take_scratch(void)
{
    kl1_term integer = kl1_integer_from_mpz(scratch());

    if (mpz_size(scratch()) > KEPT_SCRATCH_LIMBS)
        mpz_realloc2(scratch(), GMP_LIMB_BITS);
    return integer;
}

static kl1_term unary(void (*operation)(mpz_ptr, mpz_srcptr), mpz_srcptr a)
{
    operation(scratch(), a);
    return take_scratch();
}

static kl1_term binary(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), mpz_srcptr a,
                       mpz_srcptr b)
{
    operation(scratch(), a, b);
    return take_scratch();
}

static kl1_term add(mpz_srcptr a, mpz_srcptr b, bool subtracts)
{
    bool b_is_negative = is_negative(b) != subtracts, signs_agree = is_negative(a) == b_is_negative;
    bool b_is_larger = signs_agree ? mpz_size(b) > mpz_size(a) : mpz_cmpabs(b, a) > 0;
    mpz_srcptr large = b_is_larger ? b : a, small = b_is_larger ? a : b;
    size_t count = mpz_size(large);
    mp_limb_t *sum = kl1_begin_integer(count + 1);

    sum[count] = (signs_agree ? mpn_add : mpn_sub)(sum, limbs_of(large), size_of(large),
                                                   limbs_of(small), size_of(small));
    return kl1_finish_integer(sum, count + 1, b_is_larger ? b_is_negative : is_negative(a));
}

static kl1_term multiply(mpz_srcptr a, mpz_srcptr b)
{
    mpz_srcptr large = mpz_size(b) > mpz_size(a) ? b : a, small = large == a ? b : a;
    size_t count = mpz_size(a) + mpz_size(b);

    if (mpz_sgn(small) == 0)
        return kl1_small(0);
    if (count > KL1_MAX_INTEGER_BITS / GMP_LIMB_BITS)
        return KL1_TOO_LARGE;
    mp_limb_t *product = kl1_begin_integer(count);

    if (mpz_size(small) == 1)
        product[count - 1] = mpn_mul_1(product, limbs_of(large), size_of(large), *limbs_of(small));
    else if (limbs_of(a) == limbs_of(b))
        mpn_sqr(product, limbs_of(a), size_of(a));
    else
        mpn_mul(product, limbs_of(large), size_of(large), limbs_of(small), size_of(small));
    return kl1_finish_integer(product, count, is_negative(a) != is_negative(b));
}

static kl1_term modulo(mpz_srcptr a, mpz_srcptr b)
{
    if (mpz_size(b) > 1 || *limbs_of(b) > KL1_SMALL_MAX)
        return binary(mpz_tdiv_r, a, b);
    return kl1_small(mpz_sgn(a) * (int64_t) mpz_tdiv_ui(a, *limbs_of(b)));
}

static kl1_term power(mpz_srcptr base, mpz_srcptr exponent)
{
    long scale;

    if (mpz_sgn(exponent) == 0)
        return kl1_small(1);
    if (mpz_cmpabs_ui(base, 1) == 0)
        return kl1_small(mpz_odd_p(exponent) ? mpz_sgn(base) : 1);
    if (is_negative(exponent))
        return mpz_sgn(base) == 0 ? KL1_ZERO_DIVISOR : KL1_NEGATIVE_EXPONENT;
    if (mpz_sgn(base) == 0)
        return kl1_small(0);
    double fraction = fabs(mpz_get_d_2exp(&scale, base));
    if (!mpz_fits_ulong_p(exponent) ||
        ((double) scale + log2(fraction)) * mpz_get_d(exponent) >= (double) KL1_MAX_INTEGER_BITS)
        return KL1_TOO_LARGE;
    mpz_pow_ui(scratch(), base, mpz_get_ui(exponent));
    return take_scratch();
}

/* A negative count shifts the other way. */
static kl1_term shift(mpz_srcptr a, mpz_srcptr count, bool leftward)
{
    bool is_enormous = mpz_cmpabs_ui(count, 2 * KL1_MAX_INTEGER_BITS) > 0;
    mp_bitcnt_t bits = is_enormous ? 2 * KL1_MAX_INTEGER_BITS : mpz_get_ui(count);

    if (leftward == is_negative(count) || mpz_sgn(a) == 0)
        mpz_fdiv_q_2exp(scratch(), a, bits);
    else if (mpz_sizeinbase(a, 2) + bits <= KL1_MAX_INTEGER_BITS)
        mpz_mul_2exp(scratch(), a, bits);
    else
        return KL1_TOO_LARGE;
    return take_scratch();
}

/* Rounds to nearest, whereas mpz_get_d truncates.  The lowest of the 64 leading bits stands
 * for all those after it. */
static double nearest_double(mpz_srcptr value)
{
    enum { BEYOND_ANY_DOUBLE = 2048 };
    size_t bits = mpz_sizeinbase(value, 2), dropped = bits > 64 ? bits - 64 : 0;

    mpz_tdiv_q_2exp(scratch(), value, dropped);
    uint64_t leading = mpz_get_ui(scratch()) | (mpz_scan1(value, 0) < dropped);
    return mpz_sgn(value) *
           ldexp((double) leading, dropped < BEYOND_ANY_DOUBLE ? (int) dropped : BEYOND_ANY_DOUBLE);
}

kl1_term kl1_integer_arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    kl1_mpz_view left_view, right_view;
    mpz_srcptr a = kl1_view_integer(left, &left_view);
    mpz_srcptr b = kl1_view_integer(right == KL1_NONE ? kl1_small(0) : right, &right_view);

    switch (op) {
    case KL1_OP_ADD:
    case KL1_OP_SUBTRACT:
        return add(a, b, op == KL1_OP_SUBTRACT);
    case KL1_OP_MULTIPLY:
        return multiply(a, b);
    case KL1_OP_DIVIDE:
        return mpz_sgn(b) == 0 ? KL1_ZERO_DIVISOR : binary(mpz_tdiv_q, a, b);
    case KL1_OP_MODULO:
        return mpz_sgn(b) == 0 ? KL1_ZERO_DIVISOR : modulo(a, b);
    case KL1_OP_POWER:
        return power(a, b);
    case KL1_OP_PLUS:
        return left;
    case KL1_OP_NEGATE:
        return unary(mpz_neg, a);
    case KL1_OP_AND:
        return binary(mpz_and, a, b);
    case KL1_OP_OR:
        return binary(mpz_ior, a, b);
    case KL1_OP_XOR:
        return binary(mpz_xor, a, b);
    case KL1_OP_COMPLEMENT:
        return unary(mpz_com, a);
    case KL1_OP_SHIFT_LEFT:
    case KL1_OP_SHIFT_RIGHT:
        return shift(a, b, op == KL1_OP_SHIFT_LEFT);
    case KL1_OP_TO_FLOAT:
        return kl1_float(nearest_double(a));
    case KL1_OP_EQUAL:
        return kl1_small(mpz_cmp(a, b) == 0);
    case KL1_OP_COMPARE:
        return kl1_small(kl1_compare_integers(left, right));
    default:
        return KL1_NONE;
    }
}
