/* polynomial_operations.c: the methods that compute with polynomials. */
#include "algebra/classes/polynomial.h"

#include "algebra/arithmetic.h"
#include "algebra/euclid.h"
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
    const slong *degrees = kl1_degrees_of(a);

    kl1_require(kl1_convert(ring, rest, a->ring, &a->value));
    for (slong i = 0; i < ring->variable_count; i++) {
        kl1_term coordinate = kl1_take_first(&point);

        kl1_expect_value(coordinate, ring->coefficients);
        if (degrees[i] <= 0)
            continue;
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

static kl1_term pseudo_remainder(const kl1_element *a, kl1_term divisor, slong variable)
{
    kl1_term result;

    kl1_require_operation(a->ring->ops->divide, a->ring);
    kl1_require(kl1_pseudo_remainder(a->ring, kl1_new_value(a->ring, &result), &a->value,
                                     kl1_expect_value(divisor, a->ring), variable));
    return result;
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
    kl1_require(kl1_gcd(a->ring, kl1_new_value(a->ring, &args[1]), &a->value, b));
}

void kl1_poly_extended_gcd(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_ring *ring = a->ring;

    kl1_require_operation(ring->ops->extended_gcd, ring);
    kl1_require_domain(ring);
    kl1_require(kl1_extended_gcd(ring, kl1_new_value(ring, &args[1]), kl1_new_value(ring, &args[2]),
                                 kl1_new_value(ring, &args[3]), &a->value,
                                 kl1_expect_value(args[0], ring)));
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
    kl1_require(kl1_resultant(ring, result, &a->value, b, variable));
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

    kl1_require_operation(ring->ops->power_mod, ring);
    if (fmpz_sgn(exponent) < 0)
        kl1_error("the exponent %s is negative", kl1_show(args[0]));
    kl1_require(kl1_power_mod(ring, kl1_new_value(ring, &args[2]), &a->value, exponent, modulus));
}
