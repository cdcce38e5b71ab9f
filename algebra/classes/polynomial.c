/* polynomial.c: the class of polynomials, over every ring that has them. */
#include "algebra/classes/polynomial.h"

#include "algebra/terms.h"

void kl1_require_operation(bool is_offered, const kl1_ring *ring)
{
    if (!is_offered)
        kl1_error("this method is not defined in %s", kl1_show_ring(ring));
}

kl1_term kl1_constant_term(const kl1_ring *ring, const kl1_value *constant)
{
    fmpq_t number;

    fmpq_init(number);
    kl1_leading_coefficient(ring, number, constant);
    kl1_term term = kl1_coefficient_term(ring, number);

    fmpq_clear(number);
    return term;
}

static void new_polynomial(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_ring(args[2]);

    (void) self;
    if (ring->shape == KL1_NUMBERS)
        kl1_error("expected a ring of polynomials, found %s", kl1_show_ring(ring));
    args[0] = kl1_make_element(ring, args[1]);
}

static kl1_term decode(kl1_decoder *decoder)
{
    return kl1_element_decode(decoder, &kl1_polynomial_class);
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-**", new_polynomial), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("degree", "-", kl1_poly_degree),
    KL1_METHOD("degree", "+-", kl1_poly_degree_in),
    KL1_METHOD("degrees", "-", kl1_poly_degrees),
    KL1_METHOD("variables", "-", kl1_poly_variables),
    KL1_METHOD("term_count", "-", kl1_poly_term_count),
    KL1_METHOD("terms", "-", kl1_poly_terms),
    KL1_METHOD("coefficient", "+-", kl1_poly_coefficient),
    KL1_METHOD("coefficient", "++-", kl1_poly_coefficient_in),
    KL1_METHOD("coefficients", "-", kl1_poly_coefficients),
    KL1_METHOD("coefficients", "+-", kl1_poly_coefficients_in),
    KL1_METHOD("leading_coefficient", "-", kl1_poly_leading_coefficient),
    KL1_METHOD("leading_coefficient", "+-", kl1_poly_leading_coefficient_in),
    KL1_METHOD("leading_monomial", "-", kl1_poly_leading_monomial),
    KL1_METHOD("leading_term", "-", kl1_poly_leading_term),
    KL1_METHOD("content", "-", kl1_poly_content),
    KL1_METHOD("primitive_part", "-", kl1_poly_primitive_part),
    KL1_METHOD("monic", "-", kl1_poly_monic),
    KL1_METHOD("lift", "-", kl1_poly_lift),
    KL1_METHOD("symmetric_lift", "-", kl1_poly_symmetric_lift),
    KL1_METHOD("evaluate", "*-", kl1_poly_evaluate),
    KL1_METHOD("substitute", "+-", kl1_poly_substitute),
    KL1_METHOD("substitute", "++-", kl1_poly_substitute_in),
    KL1_METHOD("derivative", "-", kl1_poly_derivative),
    KL1_METHOD("derivative", "+-", kl1_poly_derivative_in),
    KL1_METHOD("divide", "+--", kl1_poly_divide),
    KL1_METHOD("exact_quotient", "+-", kl1_poly_exact_quotient),
    KL1_METHOD("pseudo_remainder", "+-", kl1_poly_pseudo_remainder),
    KL1_METHOD("pseudo_remainder", "++-", kl1_poly_pseudo_remainder_in),
    KL1_METHOD("gcd", "+-", kl1_poly_gcd),
    KL1_METHOD("extended_gcd", "+---", kl1_poly_extended_gcd),
    KL1_METHOD("resultant", "+-", kl1_poly_resultant),
    KL1_METHOD("resultant", "++-", kl1_poly_resultant_in),
    KL1_METHOD("powmod", "++-", kl1_poly_powmod),
    KL1_METHOD("factor", "--", kl1_poly_factor),
    KL1_METHOD("squarefree", "--", kl1_poly_squarefree),
    KL1_METHOD("roots", "-", kl1_poly_roots),
    KL1_ELEMENT_METHODS,
    {0},
};

const kl1_class kl1_polynomial_class = {
    .name = "polynomial",
    .constructors = constructors,
    .methods = methods,
    .decode = decode,
    KL1_ELEMENT_HOOKS,
};
KL1_REGISTER_CLASS(polynomial)
