/* polynomial_operations.c: the methods that compute with polynomials. */
#include "algebra/classes/polynomial.h"

#include "algebra/arithmetic.h"
#include "algebra/size.h"
#include "algebra/terms.h"

/* The place of the variable that a method was allowed to leave out. */
static slong only_variable(const kl1_element *a)
{
    kl1_require_one_variable(a->ring);
    return 0;
}

/* A polynomial over Z is evaluated in the ring of its point. */
static kl1_ring *ring_for_point(kl1_ring *ring, kl1_term point)
{
    while (ring->coefficients->kind == KL1_FMPZ && point != KL1_NIL) {
        const kl1_element *coordinate = kl1_element_of(kl1_take_first(&point));

        if (coordinate && coordinate->ring->shape == KL1_NUMBERS)
            return kl1_ring_over(ring, coordinate->ring);
    }
    return ring;
}

void kl1_poly_evaluate(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_term point =
        kl1_is_list(args[0]) || args[0] == KL1_NIL ? args[0] : kl1_cons(args[0], KL1_NIL);

    if (kl1_expect_list(point) != (size_t) a->ring->variable_count)
        kl1_error("expected a number for each variable of %s, found %s", kl1_show_ring(a->ring),
                  kl1_show(args[0]));
    kl1_ring *ring = ring_for_point(a->ring, point);
    kl1_value *rest = kl1_new_value(ring, NULL), *next = kl1_new_value(ring, NULL);

    kl1_require(kl1_convert(ring, rest, a->ring, &a->value));
    for (slong i = 0; i < ring->variable_count; i++) {
        kl1_term coordinate = kl1_take_first(&point);

        kl1_expect_value(coordinate, ring->coefficients);
        kl1_require(kl1_substitute(ring, next, rest, i, kl1_expect_value(coordinate, ring)));
        kl1_swap_values(rest, next);
    }
    args[1] = kl1_constant_term(ring, rest);
}

static kl1_term substitute(const kl1_element *a, slong variable, kl1_term replacement)
{
    kl1_term result;

    kl1_require(kl1_substitute(a->ring, kl1_new_value(a->ring, &result), &a->value, variable,
                               kl1_expect_value(replacement, a->ring)));
    return result;
}

void kl1_poly_substitute(kl1_object *self, kl1_term *args)
{
    args[1] = substitute(kl1_element_in(self), only_variable(kl1_element_in(self)), args[0]);
}

void kl1_poly_substitute_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[2] = substitute(a, kl1_expect_variable(args[0], a->ring), args[1]);
}

static kl1_term derivative(const kl1_element *a, slong variable)
{
    kl1_term result;

    kl1_require_operation(a->ring->ops->derivative, a->ring);
    a->ring->ops->derivative(a->ring, kl1_new_value(a->ring, &result), &a->value, variable);
    return result;
}

void kl1_poly_derivative(kl1_object *self, kl1_term *args)
{
    args[0] = derivative(kl1_element_in(self), only_variable(kl1_element_in(self)));
}

void kl1_poly_derivative_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[1] = derivative(a, kl1_expect_variable(args[0], a->ring));
}

void kl1_poly_divide(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    kl1_require(kl1_divide(a->ring, kl1_new_value(a->ring, &args[1]),
                           kl1_new_value(a->ring, &args[2]), &a->value,
                           kl1_expect_value(args[0], a->ring)));
}

void kl1_poly_exact_quotient(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_term quotient;
    kl1_problem problem = kl1_divide_exactly(a->ring, kl1_new_value(a->ring, &quotient), &a->value,
                                             kl1_expect_value(args[0], a->ring));

    if (problem != kl1_inexact_division)
        kl1_require(problem);
    args[1] = problem ? KL1_ATOM("abnormal") : KL1_STRUCT("normal", quotient);
}

/* Each step cancels the top power of the variable: R becomes lc(B)*R - lc(R)*x^gap*B. */
static kl1_term pseudo_remainder(const kl1_element *a, kl1_term divisor, slong variable)
{
    kl1_ring *ring = a->ring;
    const kl1_value *b = kl1_expect_value(divisor, ring);
    kl1_value *rest = kl1_new_value(ring, NULL), *initial = kl1_new_value(ring, NULL);
    kl1_value *top = kl1_new_value(ring, NULL), *power = kl1_new_value(ring, NULL);
    slong degree = kl1_degree_in(ring, b, variable);
    slong gap = kl1_degree_in(ring, &a->value, variable) - degree;
    fmpz steps_left = FLINT_MAX(gap + 1, 0);

    kl1_require_operation(ring->ops->divide, ring);
    if (degree < 0)
        kl1_error(KL1_DIVISION_BY_ZERO);
    ring->ops->coefficient(ring, initial, b, variable, (ulong) degree);
    kl1_require(kl1_check_power(ring, initial, (double) steps_left));
    ring->ops->set(ring, rest, &a->value);
    for (; gap >= 0; gap = kl1_degree_in(ring, rest, variable) - degree, steps_left--) {
        ring->ops->coefficient(ring, top, rest, variable, (ulong) (degree + gap));
        kl1_set_variable(ring, power, variable, (ulong) gap);
        kl1_require(kl1_multiply(ring, top, top, power));
        kl1_require(kl1_multiply(ring, top, top, b));
        kl1_require(kl1_multiply(ring, rest, rest, initial));
        ring->ops->subtract(ring, rest, rest, top);
    }
    kl1_require(kl1_power(ring, power, initial, &steps_left));
    kl1_require(kl1_multiply(ring, rest, rest, power));
    return kl1_take_value(ring, rest);
}

void kl1_poly_pseudo_remainder(kl1_object *self, kl1_term *args)
{
    args[1] = pseudo_remainder(kl1_element_in(self), args[0], only_variable(kl1_element_in(self)));
}

void kl1_poly_pseudo_remainder_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[2] = pseudo_remainder(a, args[0], kl1_expect_variable(args[1], a->ring));
}

void kl1_poly_gcd(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    const kl1_value *b = kl1_expect_value(args[0], a->ring);

    kl1_require_operation(a->ring->ops->gcd, a->ring);
    kl1_require_domain(a->ring);
    if (!a->ring->ops->gcd(a->ring, kl1_new_value(a->ring, &args[1]), &a->value, b))
        kl1_error(KL1_FLINT_GAVE_UP);
}

void kl1_poly_extended_gcd(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_ring *ring = a->ring;

    kl1_require_operation(ring->ops->extended_gcd, ring);
    kl1_require_domain(ring);
    ring->ops->extended_gcd(ring, kl1_new_value(ring, &args[1]), kl1_new_value(ring, &args[2]),
                            kl1_new_value(ring, &args[3]), &a->value,
                            kl1_expect_value(args[0], ring));
}

/* Stores the resultant in *TERM, unless that is null, and returns it. */
static const kl1_value *resultant(const kl1_element *a, kl1_term other, slong variable,
                                  kl1_term *term)
{
    kl1_ring *ring = a->ring;
    const kl1_value *b = kl1_expect_value(other, ring);
    kl1_value *result = kl1_new_value(ring, term);

    kl1_require_operation(ring->ops->resultant, ring);
    kl1_require_domain(ring);
    if (kl1_is_zero(ring, &a->value) || kl1_is_zero(ring, b))
        return result;
    if (!ring->ops->resultant(ring, result, &a->value, b, variable))
        kl1_error(KL1_FLINT_GAVE_UP);
    kl1_require(kl1_check_degrees(ring, result));
    return result;
}

void kl1_poly_resultant(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[1] = kl1_constant_term(a->ring, resultant(a, args[0], only_variable(a), NULL));
}

void kl1_poly_resultant_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    resultant(a, args[0], kl1_expect_variable(args[1], a->ring), &args[2]);
}

void kl1_poly_powmod(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_ring *ring = a->ring;
    const fmpz *exponent = kl1_expect_fmpz(args[0]);
    const kl1_value *modulus = kl1_expect_value(args[1], ring);
    kl1_value *base = kl1_new_value(ring, NULL), *result = kl1_new_value(ring, &args[2]);

    kl1_require_operation(ring->ops->power_mod, ring);
    if (fmpz_sgn(exponent) < 0)
        kl1_error("the exponent %s is negative", kl1_show(args[0]));
    kl1_require(kl1_divide(ring, kl1_new_value(ring, NULL), base, &a->value, modulus));
    if (kl1_is_constant(ring, modulus))
        return;
    if (kl1_is_constant(ring, base) || fmpz_is_zero(exponent))
        kl1_require(kl1_power(ring, result, base, exponent));
    else
        ring->ops->power_mod(ring, result, base, exponent, modulus);
}
