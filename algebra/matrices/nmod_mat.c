/* nmod_mat.c: matrices of residues modulo a word. */
#include "algebra/ring.h"

#include <flint/nmod_mat.h>

#define MATRIX nmod_mat
#define MODULAR
#include "algebra/matrices/flint_template.h"

static void load_entry(flint_matrix *out, slong row, slong column, const kl1_value *value)
{
    nmod_mat_entry(out, row, column) = fmpz_get_ui(value->fmpz);
}

static void store_entry(kl1_value *out, flint_matrix *a, slong row, slong column)
{
    fmpz_set_ui(out->fmpz, nmod_mat_entry(a, row, column));
}

static void flint_determinant(kl1_value *out, const flint_matrix *a)
{
    fmpz_set_ui(out->fmpz, nmod_mat_det(a));
}

static slong flint_rank(flint_matrix *a)
{
    return nmod_mat_rank(a);
}

static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a)
{
    (void) scale;
    return nmod_mat_inv(out, a);
}
