/* methods.h: the algorithms between which linear.c and products.c choose. */
#ifndef KL1_ALGEBRA_MATRICES_METHODS_H
#define KL1_ALGEBRA_MATRICES_METHODS_H

#include "algebra/matrices/matrices.h"

/* All but MULTIPLY need a ring without zero divisors. */
typedef struct {
    void (*multiply)(kl1_matrix *out, const kl1_matrix *a, const kl1_matrix *b);
    slong (*rank)(const kl1_matrix *a);
    void (*determinant)(kl1_value *out, const kl1_matrix *a);
    /* False if A is singular.  Otherwise A * OUT is SCALE, which starts as 1, times the identity.
     */
    bool (*scaled_inverse)(kl1_matrix *out, kl1_value *scale, const kl1_matrix *a);
} kl1_matrix_ops;

extern const kl1_matrix_ops kl1_fmpz_mat_ops, kl1_fmpq_mat_ops, kl1_nmod_mat_ops,
    kl1_fmpz_poly_mat_ops, kl1_nmod_poly_mat_ops;
extern const kl1_matrix_ops kl1_schoolbook_matrix_ops; /* for the rings that FLINT leaves out */

const kl1_matrix_ops *kl1_matrix_ops_for(const kl1_ring *ring);

/* berkowitz.c: slower, but for any ring. */
void kl1_division_free_determinant(kl1_value *out, const kl1_matrix *a);
void kl1_division_free_adjugate(kl1_matrix *out, const kl1_matrix *a);

/* Adds A * B to SUM. */
void kl1_add_product(const kl1_ring *ring, kl1_value *sum, const kl1_value *a, const kl1_value *b,
                     kl1_value *scratch);

#endif
