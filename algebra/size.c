/* size.c: upper bounds on the size of products and powers. */
#include "algebra/size.h"

#include "algebra/terms.h"

#include <math.h>
#include <stdlib.h>

/* The terms of a sparse product may nearly all merge, which no cheap bound can tell. */
enum { SPARSE_PRODUCT_SLACK = 16 };
enum { STEPS_PER_BYTE = 1 << 10, STEPS_PER_TERM = 1 << 4 };

double kl1_max_bytes = 0x1p30;

/* Bounds on a product of powers, starting from 1. */
typedef struct {
    const kl1_ring *ring;
    double *degrees;
    double total_degree, terms;
    double height; /* log2 of the sum of the coefficients */
} bound;

kl1_problem kl1_check_work(double steps)
{
    return steps > STEPS_PER_BYTE * kl1_max_bytes ? KL1_TOO_SLOW : NULL;
}

double kl1_product_steps(double bits)
{
    double words = fmax(bits / FLINT_BITS, 1);

    return words * sqrt(words);
}

kl1_problem kl1_check_exponent(double exponent)
{
    if (exponent > KL1_MAX_DEGREE)
        return KL1_DEGREE_TOO_LARGE;
    return exponent * sizeof(ulong) > kl1_max_bytes ? KL1_TOO_LARGE : NULL;
}

double kl1_height(const fmpq_t number)
{
    slong numerator_bits, denominator_bits;

    if (fmpq_is_zero(number))
        return 0;
    double numerator = fmpz_get_d_2exp(&numerator_bits, fmpq_numref(number));
    double denominator = fmpz_get_d_2exp(&denominator_bits, fmpq_denref(number));

    return log2(fabs(numerator) * denominator) + (double) (numerator_bits + denominator_bits);
}

/* The number of ways to pick A things from B + 1 kinds, with repeats. */
static double multisets(double a, double b)
{
    double ways = 1, larger = fmax(a, b), smaller = fmin(a, b);

    for (slong i = 1; (double) i <= smaller && isfinite(ways); i++)
        ways *= (larger + (double) i) / (double) i;
    return ways;
}

static void include_degrees(bound *result, const kl1_value *a, double exponent)
{
    const kl1_ring *ring = result->ring;
    slong *degrees = (slong *) kl1_new_exponents(ring);

    ring->ops->degrees(ring, degrees, a);
    for (slong i = 0; i < ring->variable_count; i++)
        result->degrees[i] += exponent * fmax((double) degrees[i], 0);
    free(degrees);
}

double kl1_largest_height(const kl1_ring *ring, const kl1_value *a)
{
    kl1_cursor term = kl1_open_cursor(ring, a);
    double height = 0;

    while (kl1_next_term(&term))
        height = fmax(height, kl1_height(term.coefficient));
    kl1_close_cursor(&term);
    return height;
}

static void include_size(bound *result, const kl1_value *a, double exponent)
{
    const kl1_ring *ring = result->ring;
    double height = fmpz_is_zero(ring->modulus) ? kl1_largest_height(ring, a) : 0;
    double terms = (double) kl1_count_terms(ring, a);

    if (terms == 0)
        return;
    result->height += exponent * (height + log2(terms));
    result->terms *= multisets(exponent, terms - 1);
    if (ring->shape != KL1_NUMBERS)
        result->total_degree += exponent * (double) ring->ops->total_degree(ring, a);
}

static double bytes_of(const bound *result)
{
    const kl1_ring *ring = result->ring;
    double box = 1, variables = 0;

    for (slong i = 0; i < ring->variable_count; i++) {
        box *= 1 + (ring->shape == KL1_BOOLEANS ? fmin(result->degrees[i], 1) : result->degrees[i]);
        variables += result->degrees[i] > 0;
    }
    double terms = fmin(fmin(result->terms, box), multisets(result->total_degree, variables));
    double bits = fmpz_is_zero(ring->modulus) ? result->height : (double) fmpz_bits(ring->modulus);

    if (ring->shape == KL1_DENSE)
        return box * (8 + bits / 8);
    return terms *
           (8 + bits / 8 + (double) ring->variable_count / (ring->shape == KL1_SPARSE ? 1 : 8));
}

/* A sparse power is made term by term, and modulo n at worst one factor at a time. */
static double steps_of_power(const bound *result, const kl1_value *a, double exponent)
{
    const kl1_ring *ring = result->ring;

    if (ring->shape != KL1_SPARSE)
        return 0;
    return bytes_of(result) * (double) ring->ops->length(ring, a) *
           (fmpz_is_zero(ring->modulus) ? 1 : exponent);
}

/* For A^EXPONENT * FACTOR.  A LIMIT of 0 checks only the degrees. */
static kl1_problem check(const kl1_ring *ring, const kl1_value *a, double exponent,
                         const kl1_value *factor, double limit)
{
    bound result = {ring, kl1_calloc((size_t) ring->variable_count + 1, sizeof(double)), 0, 1, 0};
    kl1_problem problem = NULL;

    if (ring->shape != KL1_NUMBERS) {
        include_degrees(&result, a, exponent);
        if (factor)
            include_degrees(&result, factor, 1);
    }
    for (slong i = 0; i < ring->variable_count && !problem; i++)
        problem = kl1_check_exponent(result.degrees[i]);
    if (!problem && limit > 0) {
        include_size(&result, a, exponent);
        if (factor)
            include_size(&result, factor, 1);
        problem = bytes_of(&result) > limit ? KL1_TOO_LARGE : NULL;
    }
    if (!problem && limit > 0 && !factor)
        problem = kl1_check_work(steps_of_power(&result, a, exponent));
    free(result.degrees);
    return problem;
}

kl1_problem kl1_check_product(const kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    /* A term takes a word or more, and no term of the product outgrows both of its factors. */
    double most =
        (double) (ring->ops->bytes(ring, a) + 1) * (double) (ring->ops->bytes(ring, b) + 1) / 4;

    if (most <= fmin(KL1_MAX_DEGREE, kl1_max_bytes))
        return ring->shape == KL1_SPARSE ? check(ring, a, 1, b, 0) : NULL;
    if (ring->shape == KL1_BOOLEANS && kl1_check_work(most * STEPS_PER_TERM))
        return KL1_TOO_SLOW;
    return check(ring, a, 1, b,
                 ring->variable_count > 1 ? SPARSE_PRODUCT_SLACK * kl1_max_bytes : kl1_max_bytes);
}

kl1_problem kl1_check_power(const kl1_ring *ring, const kl1_value *a, double exponent)
{
    return check(ring, a, exponent, NULL, kl1_max_bytes);
}

kl1_problem kl1_check_degrees(const kl1_ring *ring, const kl1_value *a)
{
    if (ring->shape == KL1_DENSE)
        return kl1_check_exponent((double) ring->ops->total_degree(ring, a));
    return ring->shape == KL1_SPARSE ? check(ring, a, 1, NULL, 0) : NULL;
}
