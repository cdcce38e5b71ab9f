/* classes.h: what the classes share. */
#ifndef KL1_ALGEBRA_CLASSES_H
#define KL1_ALGEBRA_CLASSES_H

#include "algebra/algebra.h"
#include "algebra/lists.h"
#include "algebra/problem.h"

static inline const kl1_element *kl1_element_in(const kl1_object *self)
{
    return kl1_payload(self);
}

/* SOURCE as an element of RING; see kl1_read_source. */
kl1_term kl1_make_element(kl1_ring *ring, kl1_term source);
kl1_ring *kl1_require_one_variable(kl1_ring *ring); /* returns RING */
kl1_ring *kl1_expect_coefficients(kl1_term term);   /* a ring of numbers */
kl1_term kl1_ring_term(kl1_ring *ring);
void kl1_print_ring(kl1_text *out, const kl1_ring *ring);
int64_t kl1_compare_rings(const kl1_ring *a, const kl1_ring *b);
/* The ring that an operation on values of A and B is done in; a kl1_error if there is none. */
kl1_ring *kl1_common_ring(kl1_ring *a, kl1_ring *b);

/* The exponent of **.  An algebra value is a kl1_error, and an object of any other class gives
 * null, since that class is asked next. */
const fmpz *kl1_exponent_of(kl1_term term);

void kl1_element_finalize(kl1_object *self);
size_t kl1_element_outside_bytes(const kl1_object *self);
void kl1_element_encode(const kl1_object *self, kl1_encoder *encoder);
kl1_term kl1_element_decode(kl1_decoder *decoder, const kl1_class *type);
bool kl1_element_equal(const kl1_object *self, const kl1_object *other);
int64_t kl1_element_compare(const kl1_object *self, const kl1_object *other);
uint64_t kl1_element_hash(const kl1_object *self);
void kl1_element_print(const kl1_object *self, kl1_text *out, kl1_style style);
kl1_term kl1_element_arithmetic(kl1_operator op, kl1_term left, kl1_term right);

/* All the hooks of a rational, a residue or a polynomial but decode. */
#define KL1_ELEMENT_HOOKS                                                                 \
    .size = sizeof(kl1_element), .pure = true, .finalize = kl1_element_finalize,          \
    .outside_bytes = kl1_element_outside_bytes, .encode = kl1_element_encode,             \
    .equal = kl1_element_equal, .compare = kl1_element_compare, .hash = kl1_element_hash, \
    .print = kl1_element_print, .arithmetic = kl1_element_arithmetic

kl1_method_body kl1_element_ring, kl1_element_convert, kl1_element_term, kl1_element_inverse,
    kl1_object_text;

#define KL1_ELEMENT_METHODS                                                                      \
    KL1_METHOD("ring", "-", kl1_element_ring), KL1_METHOD("convert", "*-", kl1_element_convert), \
        KL1_METHOD("text", "-", kl1_object_text), KL1_METHOD("term", "-", kl1_element_term),     \
        KL1_METHOD("inverse", "-", kl1_element_inverse)

#endif
