/* packing.h: sparse and Boolean polynomials seen alike, as arrays of packed monomials.
 *
 * A sparse monomial is packed as FLINT does it: one field for each exponent and one for the
 * degree, each with a spare top bit.  So a product is a sum of words, and a set top bit shows that
 * the fields are too narrow.  A Boolean monomial is a set of bits, and a product is a union.
 */
#ifndef KL1_ALGEBRA_REDUCTION_PACKING_H
#define KL1_ALGEBRA_REDUCTION_PACKING_H

#include "algebra/algebra.h"

typedef struct {
    kl1_ring *ring;
    const mpoly_ctx_struct *fields; /* null for Boolean polynomials */
    flint_bitcnt_t bits;            /* of a field */
    size_t words;                   /* of a monomial */
    ulong top_bits;
    ulong *order_mask;
} kl1_packing;

/* The terms of a polynomial, the leading one first.  They stay the polynomial's own. */
typedef struct {
    size_t length;
    const ulong *monomials;
    const void *coefficients; /* ulong or fmpz, as in the ring; null for Boolean polynomials */
    ulong *repacked;          /* MONOMIALS, if those had to be copied; release with free */
} kl1_terms;

/* The width of A's fields.  A kl1_error unless RING is Boolean, or sparse over Z or modulo N. */
flint_bitcnt_t kl1_field_bits(const kl1_ring *ring, const kl1_value *a);
kl1_packing kl1_open_packing(kl1_ring *ring, flint_bitcnt_t least_bits);
void kl1_close_packing(kl1_packing *packing);

/* A's fields are no wider than PACKING's. */
kl1_terms kl1_terms_of(const kl1_packing *packing, const kl1_value *a);
/* Gives OUT, which is zero, a copy of COEFFICIENTS (ones if that is null), and returns the room
 * for its monomials. */
ulong *kl1_shape_polynomial(const kl1_packing *packing, kl1_value *out, size_t length,
                            const void *coefficients);

/* Positive if A is the larger. */
int kl1_packed_compare(const kl1_packing *packing, const ulong *a, const ulong *b);
void kl1_packed_lcm(const kl1_packing *packing, ulong *out, const ulong *a, const ulong *b);
void kl1_packed_variable(const kl1_packing *packing, ulong *out, slong variable);

/* The leading monomials of COUNT polynomials, side by side; release with free. */
ulong *kl1_gather_heads(const kl1_packing *packing, const kl1_terms *polynomials, size_t count);
/* The index of the first of COUNT monomials in DIVISORS that divides A, or COUNT. */
size_t kl1_find_divisor(const kl1_packing *packing, const ulong *divisors, size_t count,
                        const ulong *a);

#endif
