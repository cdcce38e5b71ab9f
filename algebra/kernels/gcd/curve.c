/* curve.c: reading curves, points and the terms of polynomials. */
#include "algebra/kernels/gcd/curve.h"

enum { MAX_WEIGHT = 1 << 16 }; /* so that a height fits a word, with any number of variables */

kl1_curve kl1_expect_curve(kl1_term term, slong variables)
{
    if (!kl1_has_functor(term, KL1_FUNCTOR("curve", 2)))
        kl1_error("expected a curve, found %s", kl1_show(term));
    return (kl1_curve){
        .variables = variables,
        .weights = kl1_expect_words(kl1_arg(term, 0), variables, -MAX_WEIGHT, MAX_WEIGHT),
        .bounds = kl1_expect_words(kl1_arg(term, 1), variables, 0, KL1_MAX_DEGREE),
    };
}

const ulong *kl1_expect_point(kl1_term list, slong variables, nmod_t field)
{
    if (field.n > (ulong) KL1_SMALL_MAX)
        kl1_error("the modulus must be below 2^60");
    return (const ulong *) kl1_expect_words(list, variables, 1, (slong) field.n - 1);
}

kl1_term_table kl1_expect_term_table(kl1_term f)
{
    const kl1_element *element = kl1_expect_element(f, KL1_FMPZ_MPOLY);
    const fmpz_mpoly_struct *poly = element->value.fmpz_mpoly;
    slong variables = element->ring->variable_count;
    ulong *unpacked = kl1_new_array((size_t) variables, sizeof(ulong));
    uint32_t *exponents = kl1_new_array((size_t) (poly->length * variables), sizeof(uint32_t));

    if (poly->length == 0)
        kl1_error("the polynomial must not be zero");
    for (slong i = 0; i < poly->length; i++) {
        fmpz_mpoly_get_term_exp_ui(unpacked, poly, i, element->ring->context.fmpz_mpoly);
        for (slong v = 0; v < variables; v++)
            exponents[i * variables + v] = (uint32_t) unpacked[v];
    }
    return (kl1_term_table){poly->length, variables, poly->coeffs, exponents};
}

slong *kl1_heights(const kl1_term_table *f, const slong *weights)
{
    slong *heights = kl1_new_array((size_t) f->length, sizeof(slong));

    for (slong i = 0; i < f->length; i++) {
        const uint32_t *exponents = kl1_exponents_of(f, i);
        slong height = 0;

        for (slong v = 0; v < f->variables; v++)
            height += weights[v] * exponents[v];
        heights[i] = height;
    }
    return heights;
}

slong kl1_span(const slong *heights, slong length, slong *least)
{
    slong low = heights[0], high = heights[0];

    for (slong i = 1; i < length; i++) {
        low = FLINT_MIN(low, heights[i]);
        high = FLINT_MAX(high, heights[i]);
    }
    *least = low;
    return high - low;
}

kl1_directions kl1_pack_directions(const kl1_curve *curve, nmod_t field)
{
    kl1_directions packed = {1, kl1_new_array((size_t) curve->variables, sizeof(slong)),
                             kl1_new_array((size_t) curve->variables, sizeof(ulong))};
    ulong place = 1;

    for (slong v = 0; v < curve->variables; v++) {
        ulong radix = 2 * (ulong) curve->bounds[v] + 1;

        if (place > field.n / radix) {
            packed.count++;
            place = 1;
        }
        packed.direction[v] = packed.count - 1;
        packed.place[v] = place;
        place *= radix;
    }
    return packed;
}
