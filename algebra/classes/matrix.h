/* matrix.h: what the files of the matrix class share. */
#ifndef KL1_ALGEBRA_MATRIX_H
#define KL1_ALGEBRA_MATRIX_H

#include "algebra/classes/classes.h"
#include "algebra/matrices/matrices.h"

/* matrix_source.c: SOURCE is a list of rows, a text or a matrix. */
kl1_term kl1_make_matrix(kl1_ring *ring, kl1_term source);

/* matrix_arithmetic.c */
kl1_term kl1_matrix_arithmetic(kl1_operator op, kl1_term left, kl1_term right);
const kl1_matrix *kl1_require_square(const kl1_matrix *a); /* returns A */
/* Of one ring: by shape, and then row by row. */
int kl1_compare_matrices(const kl1_matrix *a, const kl1_matrix *b);

#endif
