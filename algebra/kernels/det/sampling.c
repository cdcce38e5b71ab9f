/* sampling.c: a matrix, and its determinant and cofactors, at points of a grid. */
#include "algebra/kernels/det/grid.h"

#include <flint/nmod_mat.h>

#include <string.h>

typedef struct {
    ulong coefficient;
    slong monomial;
} reduced_term;

/* Each distinct monomial is evaluated once at a point, for all the entries. */
typedef struct {
    nmod_t field;
    slong size, variables, monomials;
    ulong *exponents, *values; /* of the monomials, which descend */
    reduced_term *terms;
    slong *ends; /* of the terms of each entry */
} reduced_matrix;

static slong find_monomial(const reduced_matrix *reduced, const ulong *exponents)
{
    slong low = 0, high = reduced->monomials - 1;

    while (low < high) {
        slong middle = (low + high) / 2, v = 0;
        const ulong *other = reduced->exponents + middle * reduced->variables;

        while (v < reduced->variables - 1 && other[v] == exponents[v])
            v++;
        if (other[v] > exponents[v])
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static reduced_matrix reduce_matrix(const kl1_square *matrix, ulong prime)
{
    reduced_matrix reduced = {.size = matrix->size, .variables = matrix->ring->variable_count};
    ulong *exponents = kl1_new_array((size_t) reduced.variables, sizeof(ulong));
    slong entries = matrix->size * matrix->size, count = 0;

    nmod_init(&reduced.field, prime);
    reduced.monomials = kl1_collect_monomials(matrix, &reduced.exponents);
    reduced.values = kl1_new_array((size_t) reduced.monomials, sizeof(ulong));
    reduced.ends = kl1_new_array((size_t) entries, sizeof(slong));
    for (slong i = 0; i < entries; i++)
        reduced.ends[i] = count += matrix->entries[i]->length;
    reduced_term *term = reduced.terms = kl1_new_array((size_t) count, sizeof(reduced_term));

    for (slong i = 0; i < entries; i++) {
        const fmpz_mpoly_struct *entry = matrix->entries[i];

        for (slong k = 0; k < entry->length; k++) {
            if (reduced.monomials > 1)
                fmpz_mpoly_get_term_exp_ui(exponents, entry, k, matrix->ring->context.fmpz_mpoly);
            *term++ = (reduced_term){fmpz_get_nmod(&entry->coeffs[k], reduced.field),
                                     find_monomial(&reduced, exponents)};
        }
    }
    return reduced;
}

static void evaluate_monomials(const reduced_matrix *reduced, const ulong *point)
{
    const nmod_t field = reduced->field;
    const ulong *exponent = reduced->exponents;

    for (slong k = 0; k < reduced->monomials; k++) {
        ulong value = 1;

        for (slong v = 0; v < reduced->variables; v++, exponent++)
            if (*exponent > 0)
                value = nmod_mul(
                    value, nmod_pow_ui(kl1_grid_node(v, point[v], field), *exponent, field), field);
        reduced->values[k] = value;
    }
}

static void evaluate_matrix(nmod_mat_t out, const reduced_matrix *reduced, const ulong *point)
{
    const nmod_t field = reduced->field;
    const reduced_term *term = reduced->terms;
    const slong *end = reduced->ends;

    evaluate_monomials(reduced, point);
    for (slong i = 0; i < reduced->size; i++) {
        for (slong j = 0; j < reduced->size; j++, end++) {
            ulong top = 0, middle = 0, bottom = 0, high, low;

            for (; term < reduced->terms + *end; term++) {
                umul_ppmm(high, low, term->coefficient, reduced->values[term->monomial]);
                add_sssaaaaaa(top, middle, bottom, top, middle, bottom, UWORD(0), high, low);
            }
            NMOD_RED3(nmod_mat_entry(out, i, j), top, middle, bottom, field);
        }
    }
}

/* Adds FACTOR times the cofactors of MATRIX to OUT.  DETERMINANT is not zero. */
static void add_cofactors(ulong *out, const nmod_mat_t matrix, ulong determinant, ulong factor)
{
    slong size = nmod_mat_nrows(matrix);
    const nmod_t field = matrix->mod;
    ulong scale = nmod_mul(determinant, factor, field);
    nmod_mat_t inverse;

    nmod_mat_init(inverse, size, size, field.n);
    nmod_mat_inv(inverse, matrix);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++, out++)
            *out = nmod_add(*out, nmod_mul(nmod_mat_entry(inverse, j, i), scale, field), field);
    nmod_mat_clear(inverse);
}

/* MATRIX is one short of full rank.  Along a change of rank one the cofactors are
 * linear, so they follow from those after one and two such steps.  The step's entries are the
 * powers BASE^(size * i + j), which restore the rank for all but size^2 values of BASE. */
static void add_singular_cofactors(ulong *out, const nmod_mat_t matrix)
{
    slong size = nmod_mat_nrows(matrix);
    const nmod_t field = matrix->mod;
    nmod_mat_t step, moved;
    ulong determinant = 0;

    nmod_mat_init(step, size, size, field.n);
    nmod_mat_init(moved, size, size, field.n);
    for (ulong base = field.n / 3; determinant == 0; base++) {
        ulong power = 1;

        for (slong i = 0; i < size * size; i++, power = nmod_mul(power, base, field))
            nmod_mat_entry(step, i / size, i % size) = power;
        nmod_mat_add(moved, matrix, step);
        determinant = nmod_mat_det(moved);
    }
    add_cofactors(out, moved, determinant, 2);
    nmod_mat_add(moved, moved, step);
    add_cofactors(out, moved, nmod_add(determinant, determinant, field), field.n - 1);
    nmod_mat_clear(step);
    nmod_mat_clear(moved);
}

static void set_cofactors(ulong *out, const nmod_mat_t matrix, ulong determinant)
{
    slong size = nmod_mat_nrows(matrix);

    memset(out, 0, (size_t) (size * size) * sizeof(ulong));
    if (determinant != 0)
        add_cofactors(out, matrix, determinant, 1);
    else if (nmod_mat_rank(matrix) == size - 1)
        add_singular_cofactors(out, matrix);
}

void kl1_grid_sample(kl1_object *self, kl1_term *args)
{
    kl1_square matrix = kl1_expect_square(args[0]);
    bool wants_cofactors = kl1_expect_wants_cofactors(args[1]);
    kl1_grid grid = kl1_expect_grid(args[2]);
    ulong prime = (ulong) kl1_expect_range(args[3], WORD(1) << 58, KL1_SMALL_MAX);
    slong from = kl1_expect_range(args[4], 0, grid.points);
    slong to = kl1_expect_range(args[5], from, grid.points);
    slong width = 1 + (wants_cofactors ? matrix.size * matrix.size : 0);

    (void) self;
    if (grid.bounds.variables != matrix.ring->variable_count || !n_is_prime(prime))
        kl1_error("expected the grid of the matrix, and a prime");
    reduced_matrix reduced = reduce_matrix(&matrix, prime);
    ulong *out = kl1_new_residue_block(prime, width, to - from, &args[6])->words;
    kl1_grid_point point = kl1_first_point(&grid);
    nmod_mat_t values;

    nmod_mat_init(values, matrix.size, matrix.size, prime);
    for (slong index = 0; index < to; index++, kl1_next_point(&grid, &point)) {
        if (index < from)
            continue;
        evaluate_matrix(values, &reduced, point.exponents);
        out[0] = nmod_mat_det(values);
        if (wants_cofactors)
            set_cofactors(out + 1, values, out[0]);
        out += width;
    }
    nmod_mat_clear(values);
}
