/* algebra.h: the FLINT value inside an algebra object, for kernels and bridges.
 *
 *     static void square(kl1_object *self, kl1_term *args)
 *     {
 *         const kl1_element *f = kl1_expect_element(args[0], KL1_NMOD_POLY);
 *
 *         nmod_poly_mul(kl1_new_value(f->ring, &args[1])->nmod_poly, f->value.nmod_poly,
 *                       f->value.nmod_poly);
 *     }
 *
 * Invariant: a value never changes once KL1 code can see it, and it holds no terms.  The rings
 * and values that these functions return belong to objects, so they stay in place until the call
 * from KL1 returns, and nothing needs freeing before a kl1_error.  classes/ defines them.
 */
#ifndef KL1_ALGEBRA_ALGEBRA_H
#define KL1_ALGEBRA_ALGEBRA_H

#include "algebra/ring.h"

extern const kl1_class kl1_ring_class, kl1_rational_class, kl1_residue_class, kl1_polynomial_class,
    kl1_matrix_class;

typedef void kl1_method_body(kl1_object *self, kl1_term *args);

/* An entry in a table of methods. */
#define KL1_METHOD(method_name, method_modes, body)                   \
    {                                                                 \
        .name = (method_name), .modes = (method_modes), .run = (body) \
    }

/* The payload of a rational, a residue or a polynomial. */
typedef struct {
    kl1_ring *ring;
    kl1_value value;
} kl1_element;

/* The payload of a matrix. */
typedef struct {
    kl1_ring *ring;
    slong rows, columns; /* at least 1 */
    kl1_value *entries;  /* row by row */
} kl1_matrix;

/* Each dereferences TERM.  The first is null, and the second a kl1_error, for any other term. */
const kl1_element *kl1_element_of(kl1_term term);
const kl1_element *kl1_expect_element(kl1_term term, kl1_ring_kind kind);
const kl1_matrix *kl1_matrix_of(kl1_term term); /* likewise null for any other term */

/* TERM as a value of RING, as := would take it: one of RING, one of its coefficients, or an
 * integer.  Anything else is a kl1_error. */
const kl1_value *kl1_expect_value(kl1_term term, kl1_ring *ring);

/* Stores a new object in *TERM and returns its value, which is zero, for the caller to set.  With
 * TERM null the value is a temporary.  Only a temporary may be of the ring of integers, which are
 * plain KL1 integers. */
kl1_value *kl1_new_value(kl1_ring *ring, kl1_term *term);
/* Temporaries, zero at first. */
fmpz *kl1_new_integer(void);
fmpq *kl1_new_fraction(void);
/* A copy of VALUE, of any ring. */
kl1_term kl1_value_term(kl1_ring *ring, const kl1_value *value);
/* The same without copying: VALUE becomes zero. */
kl1_term kl1_take_value(kl1_ring *ring, kl1_value *value);
/* COEFFICIENT as an element of RING's coefficients. */
kl1_term kl1_coefficient_term(const kl1_ring *ring, const fmpq_t coefficient);
/* As kl1_new_value, but for any ring; the entries are zero. */
kl1_matrix *kl1_new_matrix(kl1_ring *ring, slong rows, slong columns, kl1_term *term);

/* The ring that TERM, which is ground, is or describes: a ring object or poly(mod(7),x). */
kl1_ring *kl1_expect_ring(kl1_term term);
/* The ring of residues modulo the integer TERM. */
kl1_ring *kl1_expect_modulus(kl1_term term);
/* Hands the caller's reference to a new ring object, stores that in *TERM unless TERM is null,
 * and returns RING: kl1_adopt_ring(kl1_residue_ring(p), NULL) needs no release. */
kl1_ring *kl1_adopt_ring(kl1_ring *ring, kl1_term *term);
kl1_term kl1_ring_description(const kl1_ring *ring);
const char *kl1_show_ring(const kl1_ring *ring); /* as kl1_show */
_Noreturn void kl1_report_mixed_rings(const kl1_ring *a, const kl1_ring *b);
/* RING's variables and order, over other COEFFICIENTS. */
kl1_ring *kl1_ring_over(const kl1_ring *ring, kl1_ring *coefficients);
/* A kl1_error if RING has a composite modulus. */
void kl1_require_domain(const kl1_ring *ring);
/* The place of a variable that TERM gives by name or by place. */
slong kl1_expect_variable(kl1_term term, const kl1_ring *ring);

/* Zeroed memory that needs no freeing. */
void *kl1_new_array(size_t count, size_t size);

const fmpz *kl1_expect_fmpz(kl1_term term);
kl1_term kl1_integer_from_fmpz(const fmpz_t value);

#endif
