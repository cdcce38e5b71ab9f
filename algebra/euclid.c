/* euclid.c: checks in front of the algorithms whose time depends on the degree, however few the
 * terms.  x^60000000 + x + 1 is quick to write, and would take years to factor. */
#include "algebra/euclid.h"

#include "algebra/arithmetic.h"
#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

#include <math.h>
#include <stdlib.h>

/* Rough steps for each coefficient in a fast product of polynomials and in a fast gcd, and for
 * each pair of coefficients in the slower algorithms. */
enum { PRODUCT_STEPS = 1 << 8, GCD_STEPS = 1 << 17, QUADRATIC_STEPS = 1 << 10 };

static const char gave_up[] = "the polynomials are too large for FLINT";

static double degree_of(const kl1_ring *ring, const kl1_value *a)
{
    return fmax((double) ring->ops->total_degree(ring, a), 0);
}

static kl1_problem check_steps(const kl1_ring *ring, double steps_for_a_word)
{
    return kl1_check_work(steps_for_a_word * kl1_product_steps((double) fmpz_bits(ring->modulus)));
}

/* For a remainder sequence.  Over Z and Q it is in effect run once for each word of its result. */
static kl1_problem check_sequence(const kl1_ring *ring, const kl1_value *a, const kl1_value *b,
                                  slong variable)
{
    double m = (double) kl1_degree_in(ring, a, variable),
           n = (double) kl1_degree_in(ring, b, variable);
    double steps =
        fmax(m, n) *
        (ring->shape == KL1_DENSE ? GCD_STEPS : fmin(m, n) * QUADRATIC_STEPS + GCD_STEPS);

    if (fmpz_is_zero(ring->modulus)) {
        double words =
            (n * (kl1_largest_height(ring, a) + 1) + m * (kl1_largest_height(ring, b) + 1)) /
            FLINT_BITS;

        steps += words * (m * n + (double) (ring->ops->bytes(ring, a) + ring->ops->bytes(ring, b)));
    }
    return check_steps(ring, steps);
}

static kl1_problem finish_watch(bool is_done)
{
    kl1_stop_watch();
    return is_done ? NULL : gave_up;
}

kl1_problem kl1_gcd(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    bool is_trivial = ring->ops->length(ring, a) <= 1 || ring->ops->length(ring, b) <= 1;
    kl1_problem problem =
        is_trivial ? NULL
                   : check_steps(ring, fmax(degree_of(ring, a), degree_of(ring, b)) * GCD_STEPS);

    if (problem)
        return problem;
    kl1_start_watch();
    return finish_watch(ring->ops->gcd(ring, out, a, b));
}

kl1_problem kl1_extended_gcd(const kl1_ring *ring, kl1_value *gcd, kl1_value *s, kl1_value *t,
                             const kl1_value *a, const kl1_value *b)
{
    kl1_problem problem = check_sequence(ring, a, b, 0);

    if (problem)
        return problem;
    kl1_start_watch();
    ring->ops->extended_gcd(ring, gcd, s, t, a, b);
    return finish_watch(true);
}

kl1_problem kl1_resultant(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                          const kl1_value *b, slong variable)
{
    if (kl1_is_zero(ring, a) || kl1_is_zero(ring, b)) {
        kl1_set_zero(ring, out);
        return NULL;
    }
    const fmpz m = kl1_degree_in(ring, a, variable), n = kl1_degree_in(ring, b, variable);

    if (m == 0 || n == 0)
        return m == 0 ? kl1_power(ring, out, a, &n) : kl1_power(ring, out, b, &m);
    kl1_problem problem = check_sequence(ring, a, b, variable);

    if (problem)
        return problem;
    kl1_start_watch();
    problem = finish_watch(ring->ops->resultant(ring, out, a, b, variable));
    return problem ? problem : kl1_check_degrees(ring, out);
}

static double factoring_steps(const kl1_ring *ring, double degree, kl1_factor_goal goal)
{
    double powering = degree * PRODUCT_STEPS * (double) fmpz_bits(ring->modulus);

    if (goal == KL1_SQUARE_FREE)
        return degree * GCD_STEPS;
    if (goal == KL1_LINEAR && ring->shape == KL1_DENSE && !fmpz_is_zero(ring->modulus))
        return degree * GCD_STEPS + powering;
    return degree * degree * QUADRATIC_STEPS + powering;
}

/* The exponents of the greatest monomial that divides A, which is not zero; release with free. */
static ulong *least_exponents(const kl1_ring *ring, const kl1_value *a)
{
    ulong *least = kl1_new_exponents(ring);
    kl1_cursor term = kl1_open_cursor(ring, a);

    for (bool is_first = true; kl1_next_term(&term); is_first = false)
        for (slong i = 0; i < ring->variable_count; i++)
            least[i] = is_first ? term.exponents[i] : FLINT_MIN(least[i], term.exponents[i]);
    kl1_close_cursor(&term);
    return least;
}

/* Adds to OUT the variables that divide A, and sets REST to A without them.  They would count
 * towards the degree. */
static void take_out_variables(const kl1_ring *ring, kl1_factors *out, kl1_value *rest,
                               const kl1_value *a)
{
    ulong *least = least_exponents(ring, a);
    kl1_cursor term = kl1_open_cursor(ring, a);

    for (slong i = 0; i < ring->variable_count; i++) {
        if (least[i] > 0) {
            kl1_set_variable(ring, rest, i, 1);
            kl1_add_factor(out, rest, (slong) least[i]);
        }
    }
    kl1_set_zero(ring, rest);
    while (kl1_next_term(&term)) {
        for (slong i = 0; i < ring->variable_count; i++)
            term.exponents[i] -= least[i];
        kl1_add_term(ring, rest, term.coefficient, term.exponents);
    }
    kl1_normalise(ring, rest);
    kl1_close_cursor(&term);
    free(least);
}

kl1_problem kl1_factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a,
                       kl1_factor_goal goal)
{
    kl1_value rest;

    ring->ops->init(ring, &rest);
    take_out_variables(ring, out, &rest, a);
    kl1_problem problem = check_steps(ring, factoring_steps(ring, degree_of(ring, &rest), goal));

    if (!problem && !kl1_is_constant(ring, &rest)) {
        kl1_start_watch();
        problem = finish_watch(ring->ops->factor(ring, out, &rest, goal));
    }
    ring->ops->clear(ring, &rest);
    return problem;
}

/* Cancels the top power of the variable in REST, which is GAP above that in B: REST becomes
 * INITIAL*REST - lc(REST)*x^GAP*B. */
static kl1_problem cancel_top(const kl1_ring *ring, kl1_value *rest, const kl1_value *b,
                              const kl1_value *initial, slong variable, slong gap)
{
    kl1_value top, shift;

    ring->ops->init(ring, &top);
    ring->ops->init(ring, &shift);
    ring->ops->coefficient(ring, &top, rest, variable, (ulong) kl1_degree_in(ring, rest, variable));
    kl1_set_variable(ring, &shift, variable, (ulong) gap);
    kl1_problem problem = kl1_multiply(ring, &top, &top, b);

    if (!problem)
        problem = kl1_multiply(ring, &top, &top, &shift);
    if (!problem)
        problem = kl1_multiply(ring, rest, rest, initial);
    ring->ops->subtract(ring, rest, rest, &top);
    ring->ops->clear(ring, &top);
    ring->ops->clear(ring, &shift);
    return problem;
}

/* Cancels one power at a time, and lowers *STEPS by the number of times that it used INITIAL. */
static kl1_problem cancel_powers(const kl1_ring *ring, kl1_value *rest, fmpz *steps,
                                 const kl1_value *b, const kl1_value *initial, slong variable)
{
    slong degree = kl1_degree_in(ring, b, variable), gap = *steps - 1;
    kl1_problem problem =
        check_steps(ring, (double) *steps * (double) (gap + degree) * PRODUCT_STEPS);

    kl1_start_watch();
    for (; gap >= 0 && !problem; gap = kl1_degree_in(ring, rest, variable) - degree, --*steps)
        problem = cancel_top(ring, rest, b, initial, variable, gap);
    kl1_stop_watch();
    return problem;
}

/* In one variable over a domain, A is scaled first, and then FLINT's division is exact at each
 * step. */
kl1_problem kl1_pseudo_remainder(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                                 const kl1_value *b, slong variable)
{
    bool divides_last = ring->shape == KL1_DENSE && kl1_coefficients_form_domain(ring);
    slong degree = kl1_degree_in(ring, b, variable);
    fmpz steps = FLINT_MAX(kl1_degree_in(ring, a, variable) - degree + 1, 0);
    kl1_value initial, power, rest;

    if (degree < 0)
        return KL1_DIVISION_BY_ZERO;
    ring->ops->init(ring, &initial);
    ring->ops->init(ring, &power);
    ring->ops->init(ring, &rest);
    ring->ops->coefficient(ring, &initial, b, variable, (ulong) degree);
    ring->ops->set(ring, &rest, a);
    kl1_problem problem = kl1_check_power(ring, &initial, (double) steps);

    if (!problem && !divides_last)
        problem = cancel_powers(ring, &rest, &steps, b, &initial, variable);
    if (!problem)
        problem = kl1_power(ring, &power, &initial, &steps);
    if (!problem)
        problem = kl1_multiply(ring, divides_last ? &rest : out, &rest, &power);
    if (!problem && divides_last)
        problem = kl1_divide(ring, &power, out, &rest, b);
    ring->ops->clear(ring, &initial);
    ring->ops->clear(ring, &power);
    ring->ops->clear(ring, &rest);
    return problem;
}

/* BASE is reduced, so MODULUS is not constant unless BASE is zero. */
static kl1_problem raise_reduced(const kl1_ring *ring, kl1_value *out, const kl1_value *base,
                                 const fmpz_t exponent, const kl1_value *modulus)
{
    if (kl1_is_constant(ring, modulus)) {
        kl1_set_zero(ring, out);
        return NULL;
    }
    if (kl1_is_constant(ring, base) || fmpz_is_zero(exponent))
        return kl1_power(ring, out, base, exponent);
    kl1_problem problem =
        check_steps(ring, (double) fmpz_bits(exponent) * degree_of(ring, modulus) * PRODUCT_STEPS);

    if (problem)
        return problem;
    kl1_start_watch();
    ring->ops->power_mod(ring, out, base, exponent, modulus);
    return finish_watch(true);
}

kl1_problem kl1_power_mod(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                          const fmpz_t exponent, const kl1_value *modulus)
{
    kl1_value base;

    ring->ops->init(ring, &base);
    kl1_problem problem = kl1_divide(ring, out, &base, a, modulus);

    if (!problem)
        problem = raise_reduced(ring, out, &base, exponent, modulus);
    ring->ops->clear(ring, &base);
    return problem;
}
