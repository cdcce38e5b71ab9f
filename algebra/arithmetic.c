/* arithmetic.c: checks in front of the operations on which FLINT or GMP would abort. */
#include "algebra/arithmetic.h"

#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

#include <math.h>

const char kl1_inexact_division[] = "the division is not exact";

kl1_problem kl1_invert_coefficient(const kl1_ring *ring, fmpq_t number)
{
    if (fmpq_is_zero(number))
        return KL1_DIVISION_BY_ZERO;
    fmpq_inv(number, number);
    if (!kl1_reduce(ring, number))
        return NULL;
    return ring->coefficients->kind == KL1_FMPZ
               ? "not invertible over the integers; convert to rationals first"
               : "not invertible: it shares a factor with the modulus";
}

/* The absolute value, or a bound that is just as far beyond every limit. */
static double magnitude(const fmpz_t exponent)
{
    return fmpz_fits_si(exponent) ? fabs((double) fmpz_get_si(exponent)) : 0x1p63;
}

kl1_problem kl1_raise_coefficient(const kl1_ring *ring, fmpq_t number, const fmpz_t exponent)
{
    kl1_problem problem = fmpz_sgn(exponent) < 0 ? kl1_invert_coefficient(ring, number) : NULL;
    fmpz_t times;

    if (!problem)
        problem = kl1_check_work((double) fmpz_bits(exponent) *
                                 kl1_product_steps((double) fmpz_bits(ring->modulus)));
    if (problem)
        return problem;
    fmpz_init(times);
    fmpz_abs(times, exponent);
    if (fmpz_is_zero(times))
        fmpq_one(number);
    else if (!fmpz_is_zero(ring->modulus))
        fmpz_powm(fmpq_numref(number), fmpq_numref(number), times, ring->modulus);
    else if (fmpq_is_zero(number) || fmpq_is_pm1(number))
        fmpq_pow_si(number, number, fmpz_is_odd(times) ? 1 : 2);
    else if (kl1_height(number) * magnitude(times) / 8 > kl1_max_bytes)
        problem = KL1_TOO_LARGE;
    else
        fmpq_pow_si(number, number, fmpz_get_si(times));
    fmpz_clear(times);
    return problem;
}

kl1_problem kl1_multiply(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                         const kl1_value *b)
{
    kl1_problem problem = ring->kind == KL1_RESIDUE ? NULL : kl1_check_product(ring, a, b);

    if (problem)
        return problem;
    kl1_start_watch();
    ring->ops->multiply(ring, out, a, b);
    kl1_stop_watch();
    return NULL;
}

/* A has at most one term.  FLINT would expand x^n by the binomial theorem. */
static kl1_problem raise_term(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                              const fmpz_t exponent)
{
    kl1_cursor term = kl1_open_cursor(ring, a);
    kl1_problem problem = NULL;

    kl1_next_term(&term);
    for (slong i = 0; i < ring->variable_count && !problem; i++) {
        double degree = (double) term.exponents[i] * magnitude(exponent);

        problem = kl1_check_exponent(degree);
        if (!problem)
            term.exponents[i] = (ulong) degree;
    }
    if (!problem)
        problem = kl1_raise_coefficient(ring, term.coefficient, exponent);
    if (!problem)
        kl1_set_term(ring, out, term.coefficient, term.exponents);
    kl1_close_cursor(&term);
    return problem;
}

/* Modulo n, FLINT multiplies a sparse power up one factor at a time.  From this exponent on the
 * power is dense enough for squaring to be faster. */
enum { LEAST_SQUARED_EXPONENT = 256 };

static void raise_unchecked(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                            ulong exponent)
{
    if (ring->shape != KL1_SPARSE || fmpz_is_zero(ring->modulus) ||
        exponent < LEAST_SQUARED_EXPONENT) {
        ring->ops->power(ring, out, a, exponent);
        return;
    }
    raise_unchecked(ring, out, a, exponent / 2);
    ring->ops->multiply(ring, out, out, out);
    if (exponent % 2)
        ring->ops->multiply(ring, out, out, a);
}

static kl1_problem raise_sum(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                             const fmpz_t exponent)
{
    kl1_problem problem = kl1_check_power(ring, a, magnitude(exponent));

    if (problem)
        return problem;
    kl1_start_watch();
    raise_unchecked(ring, out, a, fmpz_get_ui(exponent));
    kl1_stop_watch();
    return NULL;
}

kl1_problem kl1_power(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                      const fmpz_t exponent)
{
    if (fmpz_sgn(exponent) < 0 && !kl1_is_constant(ring, a))
        return "not invertible: the polynomial is not constant";
    if (fmpz_is_zero(exponent))
        kl1_set_one(ring, out);
    else if (fmpz_is_one(exponent) || (ring->shape == KL1_BOOLEANS && fmpz_sgn(exponent) > 0))
        ring->ops->set(ring, out, a);
    else
        return (kl1_count_terms(ring, a) <= 1 ? raise_term : raise_sum)(ring, out, a, exponent);
    return NULL;
}

kl1_problem kl1_invert(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    const fmpz minus_one = -1;

    return kl1_power(ring, out, a, &minus_one);
}

static kl1_problem check_divisor(const kl1_ring *ring, const kl1_value *b)
{
    kl1_problem problem = NULL;
    fmpq_t leading;

    if (kl1_is_zero(ring, b))
        return KL1_DIVISION_BY_ZERO;
    if (!ring->ops->divide)
        return "Boolean polynomials have no division";
    if (fmpz_is_zero(ring->modulus))
        return NULL;
    fmpq_init(leading);
    kl1_leading_coefficient(ring, leading, b);
    if (kl1_invert_coefficient(ring, leading))
        problem = "the leading coefficient of the divisor is not invertible";
    fmpq_clear(leading);
    return problem;
}

kl1_problem kl1_divide(const kl1_ring *ring, kl1_value *quotient, kl1_value *remainder,
                       const kl1_value *a, const kl1_value *b)
{
    kl1_problem problem = check_divisor(ring, b);

    if (problem)
        return problem;
    kl1_start_watch();
    ring->ops->divide(ring, quotient, remainder, a, b);
    kl1_stop_watch();
    problem = kl1_check_degrees(ring, quotient);
    return problem ? problem : kl1_check_degrees(ring, remainder);
}

static kl1_problem divide_integers(kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    if (fmpz_is_zero(b->fmpz))
        return KL1_DIVISION_BY_ZERO;
    if (!fmpz_divisible(a->fmpz, b->fmpz))
        return kl1_inexact_division;
    fmpz_divexact(out->fmpz, a->fmpz, b->fmpz);
    return NULL;
}

kl1_problem kl1_divide_exactly(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                               const kl1_value *b)
{
    kl1_problem problem;
    kl1_value remainder;

    if (ring->kind == KL1_FMPZ)
        return divide_integers(out, a, b);
    if (ring->kind == KL1_FMPQ && !fmpq_is_zero(b->fmpq)) {
        fmpq_div(out->fmpq, a->fmpq, b->fmpq);
        return NULL;
    }
    if (ring->coefficients->kind != KL1_FMPZ && kl1_is_constant(ring, b)) {
        problem = kl1_invert(ring, out, b);
        return problem ? problem : kl1_multiply(ring, out, out, a);
    }
    if (ring->ops->divides && !kl1_is_zero(ring, b) && kl1_coefficients_form_domain(ring)) {
        kl1_start_watch();
        problem = ring->ops->divides(ring, out, a, b) ? NULL : kl1_inexact_division;
        kl1_stop_watch();
        return problem;
    }
    ring->ops->init(ring, &remainder);
    problem = kl1_divide(ring, out, &remainder, a, b);
    if (!problem && !kl1_is_zero(ring, &remainder))
        problem = kl1_inexact_division;
    ring->ops->clear(ring, &remainder);
    return problem;
}

kl1_problem kl1_substitute(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                           const kl1_value *b)
{
    slong degree = kl1_degree_in(ring, a, variable);
    kl1_problem problem = degree > 1 ? kl1_check_power(ring, b, (double) degree) : NULL;

    if (problem)
        return problem;
    kl1_start_watch();
    bool is_done = ring->ops->substitute(ring, out, a, variable, b);

    kl1_stop_watch();
    return is_done ? kl1_check_degrees(ring, out) : KL1_TOO_LARGE;
}

void kl1_content(const kl1_ring *ring, fmpq_t out, const kl1_value *a)
{
    kl1_leading_coefficient(ring, out, a);
    if (!fmpz_is_zero(ring->modulus))
        return;
    bool is_negative = fmpq_sgn(out) < 0;
    kl1_cursor term = kl1_open_cursor(ring, a);

    while (kl1_next_term(&term))
        fmpq_gcd(out, out, term.coefficient);
    kl1_close_cursor(&term);
    if (is_negative)
        fmpq_neg(out, out);
}

/* Divides A by the coefficient that GET_DIVISOR finds in it. */
static kl1_problem divide_out(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                              void (*get_divisor)(const kl1_ring *, fmpq_t, const kl1_value *))
{
    kl1_value divisor;
    fmpq_t number;

    if (kl1_is_zero(ring, a)) {
        kl1_set_zero(ring, out);
        return NULL;
    }
    fmpq_init(number);
    ring->ops->init(ring, &divisor);
    get_divisor(ring, number, a);
    kl1_set_constant(ring, &divisor, number);
    kl1_problem problem = kl1_divide_exactly(ring, out, a, &divisor);

    ring->ops->clear(ring, &divisor);
    fmpq_clear(number);
    return problem;
}

kl1_problem kl1_primitive_part(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    return divide_out(ring, out, a, kl1_content);
}

kl1_problem kl1_monic(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    return divide_out(ring, out, a, kl1_leading_coefficient);
}
