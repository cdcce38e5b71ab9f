/* element.c: the hooks and methods that rationals, residues and polynomials share. */
#include "algebra/classes/classes.h"

#include "algebra/arithmetic.h"
#include "algebra/codec.h"
#include "algebra/terms.h"
#include "algebra/text/text.h"
#include "algebra/watch.h"

#include <kl1/string.h>

void kl1_element_finalize(kl1_object *self)
{
    kl1_element *element = kl1_payload(self);

    if (!kl1_flint_was_interrupted)
        element->ring->ops->clear(element->ring, &element->value);
    kl1_ring_release(element->ring);
}

size_t kl1_element_outside_bytes(const kl1_object *self)
{
    const kl1_element *element = kl1_element_in(self);

    return kl1_flint_was_interrupted ? 0
                                     : element->ring->ops->bytes(element->ring, &element->value);
}

void kl1_element_encode(const kl1_object *self, kl1_encoder *encoder)
{
    const kl1_element *element = kl1_element_in(self);

    kl1_encode_ring(encoder, element->ring);
    if (kl1_encodes_for_worker(encoder) && kl1_has_native_form(element->ring))
        kl1_encode_native(encoder, element->ring, &element->value);
    else
        kl1_encode_value(encoder, element->ring, &element->value);
}

kl1_term kl1_element_decode(kl1_decoder *decoder, const kl1_class *type)
{
    kl1_ring *ring = kl1_decode_ring(decoder);
    kl1_term term = KL1_NONE;

    if (!ring)
        return KL1_NONE;
    kl1_value *value = ring->kind == KL1_FMPZ ? NULL : kl1_new_value(ring, &term);
    bool is_native = kl1_decodes_from_worker(decoder) && kl1_has_native_form(ring);
    bool is_sound = kl1_is_instance(term, type) &&
                    (is_native ? kl1_decode_native : kl1_decode_value)(decoder, ring, value);

    kl1_ring_release(ring);
    return is_sound ? term : KL1_NONE;
}

bool kl1_element_equal(const kl1_object *self, const kl1_object *other)
{
    const kl1_element *a = kl1_element_in(self), *b = kl1_element_in(other);

    return a->ring == b->ring && a->ring->ops->equal(a->ring, &a->value, &b->value);
}

int64_t kl1_element_compare(const kl1_object *self, const kl1_object *other)
{
    const kl1_element *a = kl1_element_in(self), *b = kl1_element_in(other);

    return a->ring == b->ring ? kl1_compare_values(a->ring, &a->value, &b->value)
                              : kl1_compare_rings(a->ring, b->ring);
}

uint64_t kl1_element_hash(const kl1_object *self)
{
    return kl1_hash_value(0, kl1_element_in(self)->ring, &kl1_element_in(self)->value);
}

void kl1_element_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_print_value(out, kl1_element_in(self)->ring, &kl1_element_in(self)->value);
}

static kl1_term divide(kl1_operator op, kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    kl1_term result = KL1_NONE;

    if (ring->shape == KL1_NUMBERS) {
        if (op == KL1_OP_DIVIDE)
            kl1_require(kl1_divide_exactly(ring, kl1_new_value(ring, &result), a, b));
        return result;
    }
    kl1_value *quotient = kl1_new_value(ring, op == KL1_OP_DIVIDE ? &result : NULL);
    kl1_value *remainder = kl1_new_value(ring, op == KL1_OP_MODULO ? &result : NULL);

    kl1_require(kl1_divide(ring, quotient, remainder, a, b));
    return result;
}

static kl1_term combine(kl1_operator op, kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    kl1_term result = KL1_NONE;

    switch (op) {
    case KL1_OP_ADD:
        ring->ops->add(ring, kl1_new_value(ring, &result), a, b);
        return result;
    case KL1_OP_SUBTRACT:
        ring->ops->subtract(ring, kl1_new_value(ring, &result), a, b);
        return result;
    case KL1_OP_MULTIPLY:
        kl1_require(kl1_multiply(ring, kl1_new_value(ring, &result), a, b));
        return result;
    case KL1_OP_DIVIDE:
    case KL1_OP_MODULO:
        return divide(op, ring, a, b);
    case KL1_OP_EQUAL:
        return kl1_small(ring->ops->equal(ring, a, b));
    case KL1_OP_COMPARE:
        return kl1_small(kl1_compare_values(ring, a, b));
    default:
        return KL1_NONE;
    }
}

kl1_term kl1_element_arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    const kl1_element *a = kl1_element_of(left), *b = kl1_element_of(right);
    kl1_term result = op == KL1_OP_PLUS ? left : KL1_NONE;

    if (a && op == KL1_OP_NEGATE) {
        a->ring->ops->negate(a->ring, kl1_new_value(a->ring, &result), &a->value);
    } else if (op == KL1_OP_POWER) {
        const fmpz *exponent = kl1_exponent_of(right);

        if (a && exponent)
            kl1_require(kl1_power(a->ring, kl1_new_value(a->ring, &result), &a->value, exponent));
    } else if ((a && (b || kl1_is_integer(right))) || (b && kl1_is_integer(left))) {
        kl1_ring *ring = a && b ? kl1_common_ring(a->ring, b->ring) : (a ? a : b)->ring;

        kl1_start_watch();
        result = combine(op, ring, kl1_expect_value(left, ring), kl1_expect_value(right, ring));
        kl1_stop_watch();
    }
    return result;
}

void kl1_element_ring(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_ring_term(kl1_element_in(self)->ring);
}

void kl1_element_convert(kl1_object *self, kl1_term *args)
{
    args[1] = kl1_make_element(kl1_expect_ring(args[0]), kl1_object_term(self));
}

void kl1_element_term(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_value_as_infix(kl1_element_in(self)->ring, &kl1_element_in(self)->value);
}

void kl1_element_inverse(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    kl1_require(kl1_invert(a->ring, kl1_new_value(a->ring, &args[0]), &a->value));
}

void kl1_object_text(kl1_object *self, kl1_term *args)
{
    kl1_text text = {0};

    self->type->print(self, &text, KL1_STYLE_PRINT);
    args[0] = kl1_string(text.bytes, text.length);
    kl1_text_free(&text);
}
