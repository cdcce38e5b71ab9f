/* fmpz_poly_mat.c: matrices of dense polynomials over Z. */
#include "algebra/ring.h"

#include <flint/fmpz_poly_mat.h>

#define MATRIX fmpz_poly_mat
#define ENTRY fmpz_poly
#include "algebra/matrices/flint_template.h"

static slong flint_rank(flint_matrix *a)
{
    return fmpz_poly_mat_rank(a);
}

static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a)
{
    return fmpz_poly_mat_inv(out, scale->fmpz_poly, a);
}
