/* nmod_poly_mat.c: matrices of dense polynomials modulo a word. */
#include "algebra/ring.h"

#include <flint/nmod_poly_mat.h>

#define MATRIX nmod_poly_mat
#define ENTRY nmod_poly
#define MODULAR
#include "algebra/matrices/flint_template.h"

static slong flint_rank(flint_matrix *a)
{
    return nmod_poly_mat_rank(a);
}

static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a)
{
    return nmod_poly_mat_inv(out, scale->nmod_poly, a);
}
