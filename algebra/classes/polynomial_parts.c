/* polynomial_parts.c: the methods that take a polynomial apart. */
#include "algebra/classes/polynomial.h"

#include "algebra/arithmetic.h"
#include "algebra/terms.h"

void kl1_poly_degree(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[0] = kl1_small(a->ring->ops->total_degree(a->ring, &a->value));
}

void kl1_poly_degree_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[1] = kl1_small(kl1_degree_in(a->ring, &a->value, kl1_expect_variable(args[0], a->ring)));
}

const slong *kl1_degrees_of(const kl1_element *a)
{
    slong *degrees = kl1_new_array((size_t) a->ring->variable_count, sizeof *degrees);

    a->ring->ops->degrees(a->ring, degrees, &a->value);
    return degrees;
}

void kl1_poly_degrees(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[0] = kl1_word_list(kl1_degrees_of(a), a->ring->variable_count);
}

void kl1_poly_variables(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    const slong *degrees = kl1_degrees_of(a);

    args[0] = KL1_NIL;
    for (slong i = a->ring->variable_count - 1; i >= 0; i--)
        if (degrees[i] > 0)
            args[0] = kl1_cons(a->ring->variables[i], args[0]);
}

void kl1_poly_term_count(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(kl1_count_terms(kl1_element_in(self)->ring, &kl1_element_in(self)->value));
}

void kl1_poly_terms(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    kl1_cursor term = kl1_open_cursor(a->ring, &a->value);
    kl1_list_builder terms = {0};

    while (kl1_next_term(&term))
        kl1_append(&terms, KL1_STRUCT("-", kl1_coefficient_term(a->ring, term.coefficient),
                                      kl1_word_list((const slong *) term.exponents,
                                                    a->ring->variable_count)));
    kl1_close_cursor(&term);
    args[0] = kl1_built_list(&terms);
}

/* Stores the coefficient in *TERM, unless that is null, and returns it. */
static const kl1_value *coefficient_of(const kl1_element *a, slong variable, int64_t exponent,
                                       kl1_term *term)
{
    kl1_value *result = kl1_new_value(a->ring, term);

    if (exponent >= 0 && exponent <= KL1_MAX_DEGREE)
        a->ring->ops->coefficient(a->ring, result, &a->value, variable, (ulong) exponent);
    return result;
}

void kl1_poly_coefficient(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    args[1] =
        kl1_constant_term(kl1_require_one_variable(a->ring),
                          coefficient_of(a, 0, kl1_expect_range(args[0], 0, INT64_MAX), NULL));
}

void kl1_poly_coefficient_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    coefficient_of(a, kl1_expect_variable(args[0], a->ring),
                   kl1_expect_range(args[1], 0, INT64_MAX), &args[2]);
}

void kl1_poly_coefficients(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    const kl1_ring *ring = kl1_require_one_variable(a->ring);
    kl1_term zero = kl1_coefficient_term(ring, kl1_new_fraction());
    kl1_cursor term = kl1_open_cursor(ring, &a->value);
    bool has_term = kl1_next_term(&term);

    args[0] = KL1_NIL;
    for (slong exponent = ring->ops->total_degree(ring, &a->value); exponent >= 0; exponent--) {
        bool is_present = has_term && term.exponents[0] == (ulong) exponent;

        args[0] =
            kl1_cons(is_present ? kl1_coefficient_term(ring, term.coefficient) : zero, args[0]);
        if (is_present)
            has_term = kl1_next_term(&term);
    }
    kl1_close_cursor(&term);
}

/* One pass deals out the terms, where asking for each coefficient would take one pass each. */
void kl1_poly_coefficients_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    slong variable = kl1_expect_variable(args[0], a->ring);
    size_t count = (size_t) (kl1_degree_in(a->ring, &a->value, variable) + 1);
    kl1_term *parts = kl1_new_array(count, sizeof *parts), zero;
    kl1_cursor term = kl1_open_cursor(a->ring, &a->value);

    kl1_new_value(a->ring, &zero);
    while (kl1_next_term(&term)) {
        kl1_term *part = &parts[term.exponents[variable]];

        if (!*part)
            kl1_new_value(a->ring, part);
        term.exponents[variable] = 0;
        kl1_add_term(a->ring, (kl1_value *) &kl1_element_of(*part)->value, term.coefficient,
                     term.exponents);
    }
    kl1_close_cursor(&term);
    for (size_t i = 0; i < count; i++) {
        if (parts[i])
            kl1_normalise(a->ring, (kl1_value *) &kl1_element_of(parts[i])->value);
        else
            parts[i] = zero;
    }
    args[1] = kl1_list(parts, count);
}

void kl1_poly_leading_coefficient(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_constant_term(kl1_element_in(self)->ring, &kl1_element_in(self)->value);
}

void kl1_poly_leading_coefficient_in(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    slong variable = kl1_expect_variable(args[0], a->ring);

    coefficient_of(a, variable, kl1_degree_in(a->ring, &a->value, variable), &args[1]);
}

static kl1_term leading_part(const kl1_element *a, bool keeps_coefficient)
{
    kl1_cursor term = kl1_open_cursor(a->ring, &a->value);
    kl1_term result;

    if (kl1_next_term(&term) && !keeps_coefficient)
        fmpq_one(term.coefficient);
    kl1_set_term(a->ring, kl1_new_value(a->ring, &result), term.coefficient, term.exponents);
    kl1_close_cursor(&term);
    return result;
}

void kl1_poly_leading_monomial(kl1_object *self, kl1_term *args)
{
    args[0] = leading_part(kl1_element_in(self), false);
}

void kl1_poly_leading_term(kl1_object *self, kl1_term *args)
{
    args[0] = leading_part(kl1_element_in(self), true);
}

void kl1_poly_content(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);
    fmpq *content = kl1_new_fraction();

    kl1_content(a->ring, content, &a->value);
    args[0] = kl1_coefficient_term(a->ring, content);
}

void kl1_poly_primitive_part(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    kl1_require(kl1_primitive_part(a->ring, kl1_new_value(a->ring, &args[0]), &a->value));
}

void kl1_poly_monic(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    kl1_require(kl1_monic(a->ring, kl1_new_value(a->ring, &args[0]), &a->value));
}

static kl1_term lift(const kl1_element *a, bool is_symmetric)
{
    kl1_require_operation(!fmpz_is_zero(a->ring->modulus), a->ring);
    kl1_ring *ring = kl1_ring_over(a->ring, kl1_integer_ring());
    kl1_term result;
    kl1_value *lifted = kl1_new_value(ring, &result);
    kl1_cursor term = kl1_open_cursor(a->ring, &a->value);

    while (kl1_next_term(&term)) {
        if (is_symmetric)
            kl1_center(fmpq_numref(term.coefficient), a->ring->modulus);
        kl1_add_term(ring, lifted, term.coefficient, term.exponents);
    }
    kl1_close_cursor(&term);
    kl1_normalise(ring, lifted);
    return result;
}

void kl1_poly_lift(kl1_object *self, kl1_term *args)
{
    args[0] = lift(kl1_element_in(self), false);
}

void kl1_poly_symmetric_lift(kl1_object *self, kl1_term *args)
{
    args[0] = lift(kl1_element_in(self), true);
}
