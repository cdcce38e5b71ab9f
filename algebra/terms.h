/* terms.h: any value seen as a list of terms, and what can be done with that view alone. */
#ifndef KL1_ALGEBRA_TERMS_H
#define KL1_ALGEBRA_TERMS_H

#include "algebra/problem.h"
#include "algebra/ring.h"

/* Visits the non-zero terms, the leading one first:
 *
 *     kl1_cursor term = kl1_open_cursor(ring, value);
 *     while (kl1_next_term(&term)) ...
 *     kl1_close_cursor(&term);
 */
typedef struct {
    fmpq_t coefficient;
    ulong *exponents;
    const kl1_ring *ring;
    const kl1_value *value;
    slong next, length;
} kl1_cursor;

kl1_cursor kl1_open_cursor(const kl1_ring *ring, const kl1_value *value);
bool kl1_next_term(kl1_cursor *cursor);
void kl1_close_cursor(kl1_cursor *cursor);

/* All zero; release with free. */
ulong *kl1_new_exponents(const kl1_ring *ring);
/* Positive if A is the larger in RING's order. */
int kl1_compare_monomials(const kl1_ring *ring, const ulong *a, const ulong *b);

/* Replaces NUMBER by its image among RING's coefficients. */
kl1_problem kl1_reduce(const kl1_ring *ring, fmpq_t number);
/* Maps 0..MODULUS-1 to the representatives nearest zero. */
void kl1_center(fmpz_t residue, const fmpz_t modulus);

/* In these three, a coefficient is already one of RING's. */
void kl1_add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                  const ulong *exponents);
void kl1_set_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                  const ulong *exponents);
void kl1_set_constant(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient);
/* Ends a run of kl1_add_term. */
void kl1_normalise(const kl1_ring *ring, kl1_value *out);

void kl1_set_zero(const kl1_ring *ring, kl1_value *out);
void kl1_set_one(const kl1_ring *ring, kl1_value *out);
void kl1_set_variable(const kl1_ring *ring, kl1_value *out, slong variable, ulong exponent);

static inline bool kl1_is_zero(const kl1_ring *ring, const kl1_value *a)
{
    return ring->ops->length(ring, a) == 0;
}

static inline void kl1_swap_values(kl1_value *a, kl1_value *b)
{
    kl1_value old_a = *a;

    *a = *b;
    *b = old_a;
}

bool kl1_is_constant(const kl1_ring *ring, const kl1_value *a);
slong kl1_count_terms(const kl1_ring *ring, const kl1_value *a);
slong kl1_degree_in(const kl1_ring *ring, const kl1_value *a, slong variable);
/* Zero for zero. */
void kl1_leading_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a);

/* Sets OUT to the image of A, matching variables by name. */
kl1_problem kl1_convert(const kl1_ring *to, kl1_value *out, const kl1_ring *from,
                        const kl1_value *a);

/* By the coefficients of the largest monomial at which the two differ. */
int kl1_compare_values(const kl1_ring *ring, const kl1_value *a, const kl1_value *b);
/* Mixes A into HASH. */
uint64_t kl1_hash_value(uint64_t hash, const kl1_ring *ring, const kl1_value *a);

#endif
