/* fmpq_mat.c: matrices of rationals. */
#include "algebra/ring.h"

#include <flint/fmpq_mat.h>

#define MATRIX fmpq_mat
#define ENTRY fmpq
#include "algebra/matrices/flint_template.h"

static slong flint_rank(flint_matrix *a)
{
    return fmpq_mat_rref(a, a);
}

static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a)
{
    (void) scale;
    return fmpq_mat_inv(out, a);
}
