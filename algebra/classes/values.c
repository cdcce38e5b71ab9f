/* values.c: values inside objects. */
#include "algebra/classes/classes.h"

#include "algebra/terms.h"
#include "algebra/text/text.h"

#include <string.h>

/* KL1 never sees one of these. */
static const kl1_class temporary_class = {.name = "algebra_temporary",
                                          .size = sizeof(kl1_element),
                                          .finalize = kl1_element_finalize,
                                          .outside_bytes = kl1_element_outside_bytes};

const kl1_element *kl1_element_of(kl1_term term)
{
    term = kl1_deref(term);
    if (!kl1_is_object(term) || kl1_object_of(term)->type->arithmetic != kl1_element_arithmetic)
        return NULL;
    return kl1_payload(kl1_object_of(term));
}

const kl1_matrix *kl1_matrix_of(kl1_term term)
{
    term = kl1_deref(term);
    return kl1_is_instance(term, &kl1_matrix_class) ? kl1_payload(kl1_object_of(term)) : NULL;
}

const kl1_element *kl1_expect_element(kl1_term term, kl1_ring_kind kind)
{
    static const char *const descriptions[] = {
        [KL1_FMPZ] = "an integer",
        [KL1_FMPQ] = "a rational",
        [KL1_RESIDUE] = "a residue",
        [KL1_FMPZ_POLY] = "a dense polynomial over the integers",
        [KL1_FMPQ_POLY] = "a dense polynomial over the rationals",
        [KL1_NMOD_POLY] = "a dense polynomial with a modulus below 2^64",
        [KL1_FMPZ_MOD_POLY] = "a dense polynomial with a modulus from 2^64 up",
        [KL1_FMPZ_MPOLY] = "a sparse polynomial over the integers",
        [KL1_FMPQ_MPOLY] = "a sparse polynomial over the rationals",
        [KL1_NMOD_MPOLY] = "a sparse polynomial with a modulus below 2^64",
        [KL1_FMPZ_MOD_MPOLY] = "a sparse polynomial with a modulus from 2^64 up",
        [KL1_BOOLEAN] = "a Boolean polynomial",
    };
    const kl1_element *element = kl1_element_of(term);

    if (!element || element->ring->kind != kind)
        kl1_error("expected %s, found %s", descriptions[kind], kl1_show(term));
    return element;
}

static const kl1_class *class_of(const kl1_ring *ring)
{
    if (ring->shape != KL1_NUMBERS)
        return &kl1_polynomial_class;
    return ring->kind == KL1_FMPQ ? &kl1_rational_class : &kl1_residue_class;
}

kl1_value *kl1_new_value(kl1_ring *ring, kl1_term *term)
{
    kl1_object *object = kl1_new_object(term ? class_of(ring) : &temporary_class, 0);
    kl1_element *element = kl1_payload(object);

    element->ring = kl1_ring_retain(ring);
    ring->ops->init(ring, &element->value);
    if (term)
        *term = kl1_object_term(object);
    return &element->value;
}

fmpz *kl1_new_integer(void)
{
    return kl1_new_value(kl1_integer_ring(), NULL)->fmpz;
}

fmpq *kl1_new_fraction(void)
{
    return kl1_new_value(kl1_rational_ring(), NULL)->fmpq;
}

kl1_term kl1_value_term(kl1_ring *ring, const kl1_value *value)
{
    kl1_term term;

    if (ring->kind == KL1_FMPZ)
        return kl1_integer_from_fmpz(value->fmpz);
    ring->ops->set(ring, kl1_new_value(ring, &term), value);
    return term;
}

kl1_term kl1_take_value(kl1_ring *ring, kl1_value *value)
{
    kl1_term term;

    if (ring->kind == KL1_FMPZ) {
        term = kl1_integer_from_fmpz(value->fmpz);
        fmpz_zero(value->fmpz);
    } else {
        kl1_swap_values(kl1_new_value(ring, &term), value);
    }
    return term;
}

kl1_term kl1_coefficient_term(const kl1_ring *ring, const fmpq_t coefficient)
{
    kl1_ring *numbers = ring->coefficients;
    kl1_term term;

    if (numbers->kind == KL1_FMPZ)
        return kl1_integer_from_fmpz(fmpq_numref(coefficient));
    kl1_set_constant(numbers, kl1_new_value(numbers, &term), coefficient);
    return term;
}

void *kl1_new_array(size_t count, size_t size)
{
    /* Nothing refers to the object, so the collector never asks how large it is. */
    static const kl1_class array_class = {.name = "algebra_array"};

    return memset(kl1_payload(kl1_new_object(&array_class, count * size)), 0, count * size);
}

static void read_integer(fmpz_t out, kl1_term term)
{
    kl1_mpz_view view;

    if (kl1_is_small(term))
        fmpz_set_si(out, kl1_small_value(term));
    else
        fmpz_set_mpz(out, kl1_expect_mpz(term, &view));
}

const fmpz *kl1_expect_fmpz(kl1_term term)
{
    fmpz *integer = kl1_new_integer();

    read_integer(integer, term);
    return integer;
}

kl1_term kl1_integer_from_fmpz(const fmpz_t value)
{
    return COEFF_IS_MPZ(*value) ? kl1_integer_from_mpz(COEFF_TO_PTR(*value)) : kl1_integer(*value);
}

const kl1_value *kl1_expect_value(kl1_term term, kl1_ring *ring)
{
    const kl1_element *element = kl1_element_of(term);
    fmpq_t constant;

    if (element && element->ring == ring)
        return &element->value;
    if (element && element->ring != ring->coefficients)
        kl1_report_mixed_rings(ring, element->ring);
    if (!element && !kl1_is_integer(kl1_deref(term)))
        kl1_error("expected an element of %s, found %s", kl1_show_ring(ring), kl1_show(term));
    kl1_value *value = kl1_new_value(ring, NULL);

    fmpq_init(constant);
    if (element) {
        kl1_leading_coefficient(element->ring, constant, &element->value);
    } else {
        read_integer(fmpq_numref(constant), term);
        kl1_reduce(ring, constant);
    }
    kl1_set_constant(ring, value, constant);
    fmpq_clear(constant);
    return value;
}

kl1_term kl1_make_element(kl1_ring *ring, kl1_term source)
{
    kl1_value *value = kl1_new_value(ring, NULL);

    kl1_require(kl1_read_source(ring, value, source));
    return kl1_take_value(ring, value);
}
