/* rings.h: the table of operations of each kind of ring, and what the tables share. */
#ifndef KL1_ALGEBRA_RINGS_H
#define KL1_ALGEBRA_RINGS_H

#include "algebra/ring.h"

#include <flint/fmpz_vec.h>

#include <string.h>

extern const kl1_ring_ops kl1_fmpz_ops, kl1_fmpq_ops, kl1_residue_ops, kl1_fmpz_poly_ops,
    kl1_fmpq_poly_ops, kl1_nmod_poly_ops, kl1_fmpz_mod_poly_ops, kl1_fmpz_mpoly_ops,
    kl1_fmpq_mpoly_ops, kl1_nmod_mpoly_ops, kl1_fmpz_mod_mpoly_ops, kl1_boolean_ops;

/* The memory that those of the integers take which do not fit a word. */
static inline size_t kl1_limb_bytes(const fmpz *integers, slong count)
{
    size_t bytes = 0;

    for (slong i = 0; i < count; i++)
        if (COEFF_IS_MPZ(integers[i]))
            bytes += sizeof(mpz_t) + mpz_size(COEFF_TO_PTR(integers[i])) * sizeof(ulong);
    return bytes;
}

/* For the ring whose coefficients are modulo n, at any size of n. */
void kl1_open_fmpz_mod(kl1_ring *ring);
void kl1_close_fmpz_mod(kl1_ring *ring);

/* Factors A over Z, and hands each factor to EACH. */
void kl1_factor_fmpz_poly(kl1_factors *out, const fmpz_poly_t a, kl1_factor_goal goal,
                          void (*each)(kl1_factors *, const fmpz_poly_t, slong multiplicity));

/* A number is one term, or none if it is zero. */
slong kl1_number_length(const kl1_ring *ring, const kl1_value *a);

#endif
