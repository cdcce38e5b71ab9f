/* helpers.c: the arguments and results of methods. */
#include "algebra/classes/classes.h"

#include "algebra/text/text.h"

#include <kl1/string.h>

void kl1_append(kl1_list_builder *builder, kl1_term element)
{
    kl1_term cell = kl1_cons(element, KL1_NIL);

    if (builder->list)
        kl1_tail(builder->last) = cell;
    else
        builder->list = cell;
    builder->last = cell;
}

kl1_term kl1_built_list(const kl1_list_builder *builder)
{
    return builder->list ? builder->list : KL1_NIL;
}

kl1_term kl1_take_first(kl1_term *list)
{
    kl1_term cell = kl1_deref(*list);

    *list = kl1_deref(kl1_tail(cell));
    return kl1_deref(kl1_head(cell));
}

kl1_term kl1_take_text(kl1_text *text)
{
    kl1_term string = kl1_string(text->bytes, text->length);

    kl1_text_free(text);
    return string;
}

void kl1_object_text(kl1_object *self, kl1_term *args)
{
    kl1_text text = {0};

    self->type->print(self, &text, KL1_STYLE_PRINT);
    args[0] = kl1_take_text(&text);
}

fmpz *kl1_new_integer(void)
{
    return kl1_new_value(kl1_integer_ring(), NULL)->fmpz;
}

fmpq *kl1_new_fraction(void)
{
    return kl1_new_value(kl1_rational_ring(), NULL)->fmpq;
}

kl1_term kl1_make_element(kl1_ring *ring, kl1_term source)
{
    kl1_value *value = kl1_new_value(ring, NULL);

    kl1_require(kl1_read_source(ring, value, source));
    return kl1_take_value(ring, value);
}

void kl1_center(fmpz_t residue, const fmpz_t modulus)
{
    if (fmpz_cmp2abs(modulus, residue) < 0)
        fmpz_sub(residue, residue, modulus);
}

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

const fmpz *kl1_expect_exponent(kl1_term term)
{
    if (kl1_is_object(term) && !kl1_is_integer(term))
        kl1_error("an exponent must be an integer, found the %s %s",
                  kl1_object_of(term)->type->name, kl1_show(term));
    return kl1_expect_fmpz(term);
}
