/* matrices.h: matrices over any ring.
 *
 * These work on the objects and temporaries of algebra.h, and report a kl1_error themselves.  OUT
 * has the ring and shape of the result, and is not an operand.
 */
#ifndef KL1_ALGEBRA_MATRICES_H
#define KL1_ALGEBRA_MATRICES_H

#include "algebra/algebra.h"

static inline kl1_value *kl1_entry(const kl1_matrix *matrix, slong row, slong column)
{
    return &matrix->entries[row * matrix->columns + column];
}

static inline slong kl1_entry_count(const kl1_matrix *matrix)
{
    return matrix->rows * matrix->columns;
}

/* entries.c */
void kl1_finalize_matrix(kl1_object *self);
size_t kl1_matrix_bytes(const kl1_matrix *a);
/* A matrix of zeros in the ring and shape of A; TERM is as for kl1_new_value. */
kl1_matrix *kl1_new_matrix_like(const kl1_matrix *a, kl1_term *term);
/* A copy of A, converted as by kl1_convert. */
kl1_matrix *kl1_convert_matrix(kl1_ring *ring, const kl1_matrix *a, kl1_term *term);
void kl1_swap_matrices(kl1_matrix *a, kl1_matrix *b);
void kl1_add_to_diagonal(kl1_matrix *a, const kl1_value *scalar);
void kl1_scale_matrix(kl1_matrix *a, const kl1_value *scalar);
kl1_problem kl1_divide_matrix(kl1_matrix *a, const kl1_value *scalar);

/* products.c; powers are of square matrices. */
void kl1_multiply_matrices(kl1_matrix *out, const kl1_matrix *a, const kl1_matrix *b);
void kl1_matrix_power(kl1_matrix *out, const kl1_matrix *a, const fmpz_t exponent);

/* linear.c; A is square but for the rank. */
slong kl1_matrix_rank(const kl1_matrix *a);
void kl1_determinant(kl1_value *out, const kl1_matrix *a);
void kl1_adjugate(kl1_matrix *out, const kl1_matrix *a);
void kl1_invert_matrix(kl1_matrix *out, const kl1_matrix *a);

#endif
