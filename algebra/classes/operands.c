/* operands.c: whether the operands of a method or an operator suit it, and each other. */
#include "algebra/classes/classes.h"

kl1_ring *kl1_common_ring(kl1_ring *a, kl1_ring *b)
{
    if (b == a || b == a->coefficients || b->kind == KL1_FMPZ)
        return a;
    if (a == b->coefficients || a->kind == KL1_FMPZ)
        return b;
    kl1_report_mixed_rings(a, b);
}

void kl1_report_mixed_rings(const kl1_ring *a, const kl1_ring *b)
{
    kl1_error("mixed rings: %s and %s", kl1_show_ring(a), kl1_show_ring(b));
}

kl1_ring *kl1_require_one_variable(kl1_ring *ring)
{
    if (ring->variable_count != 1)
        kl1_error("expected a ring of one variable, found %s", kl1_show_ring(ring));
    return ring;
}

void kl1_require_domain(const kl1_ring *ring)
{
    if (!kl1_coefficients_form_domain(ring))
        kl1_error("the modulus %s is not prime", kl1_show(kl1_integer_from_fmpz(ring->modulus)));
}

const fmpz *kl1_exponent_of(kl1_term term)
{
    if (kl1_element_of(term) || kl1_matrix_of(term))
        kl1_error("an exponent must be an integer, found the %s %s",
                  kl1_object_of(term)->type->name, kl1_show(term));
    return kl1_is_integer(term) ? kl1_expect_fmpz(term) : NULL;
}
