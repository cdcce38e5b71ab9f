/* fmpz_mat.c: matrices of integers. */
#define MATRIX fmpz_mat
#define ENTRY fmpz
#include "algebra/matrices/flint_template.h"

static slong flint_rank(flint_matrix *a)
{
    return fmpz_mat_rank(a);
}

static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a)
{
    return fmpz_mat_inv(out, scale->fmpz, a);
}
