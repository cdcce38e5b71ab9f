/* polynomial.h: the methods of polynomials, which polynomial.c lists.
 *
 * A method whose variable may be left out has two bodies: NAME and NAME_in.
 */
#ifndef KL1_ALGEBRA_POLYNOMIAL_H
#define KL1_ALGEBRA_POLYNOMIAL_H

#include "algebra/classes/classes.h"

/* polynomial_parts.c */
kl1_method_body kl1_poly_degree, kl1_poly_degree_in, kl1_poly_degrees, kl1_poly_variables,
    kl1_poly_term_count, kl1_poly_terms, kl1_poly_coefficient, kl1_poly_coefficient_in,
    kl1_poly_coefficients, kl1_poly_coefficients_in, kl1_poly_leading_coefficient,
    kl1_poly_leading_coefficient_in, kl1_poly_leading_monomial, kl1_poly_leading_term,
    kl1_poly_content, kl1_poly_primitive_part, kl1_poly_monic, kl1_poly_lift,
    kl1_poly_symmetric_lift;

/* polynomial_operations.c */
kl1_method_body kl1_poly_evaluate, kl1_poly_substitute, kl1_poly_substitute_in, kl1_poly_derivative,
    kl1_poly_derivative_in, kl1_poly_divide, kl1_poly_exact_quotient, kl1_poly_pseudo_remainder,
    kl1_poly_pseudo_remainder_in, kl1_poly_gcd, kl1_poly_extended_gcd, kl1_poly_resultant,
    kl1_poly_resultant_in, kl1_poly_powmod;

/* polynomial_factors.c */
kl1_method_body kl1_poly_factor, kl1_poly_squarefree, kl1_poly_roots;

/* A kl1_error unless IS_OFFERED. */
void kl1_require_operation(bool is_offered, const kl1_ring *ring);
/* A constant polynomial as an element of its coefficients. */
kl1_term kl1_constant_term(const kl1_ring *ring, const kl1_value *constant);
/* A temporary array, with the degree in each variable. */
const slong *kl1_degrees_of(const kl1_element *a);

#endif
