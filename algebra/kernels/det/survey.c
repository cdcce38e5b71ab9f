/* survey.c: reading a matrix, and bounding its minors. */
#include "algebra/kernels/det/survey.h"

kl1_square kl1_expect_square(kl1_term rows)
{
    size_t size = kl1_expect_list(rows);
    kl1_square matrix = {.size = (slong) size};

    if (size == 0)
        kl1_error("the matrix has no rows");
    for (kl1_term rest = rows; kl1_deref(rest) != KL1_NIL;)
        if (kl1_expect_list(kl1_take_first(&rest)) != size)
            kl1_error("the matrix is not square");
    matrix.entries = (const fmpz_mpoly_struct **) kl1_new_array(size * size, sizeof(void *));
    for (size_t i = 0; i < size; i++) {
        kl1_term row = kl1_take_first(&rows);

        for (size_t j = 0; j < size; j++) {
            const kl1_element *entry = kl1_expect_element(kl1_take_first(&row), KL1_FMPZ_MPOLY);

            if (matrix.ring && matrix.ring != entry->ring)
                kl1_report_mixed_rings(matrix.ring, entry->ring);
            matrix.ring = entry->ring;
            matrix.entries[i * size + j] = entry->value.fmpz_mpoly;
        }
    }
    return matrix;
}

bool kl1_expect_wants_cofactors(kl1_term goal)
{
    if (goal != KL1_ATOM("cofactors") && goal != KL1_ATOM("determinant"))
        kl1_error("expected determinant or cofactors, found %s", kl1_show(goal));
    return goal == KL1_ATOM("cofactors");
}

slong kl1_collect_monomials(const kl1_square *matrix, ulong **monomials)
{
    slong variables = matrix->ring->variable_count;
    const fmpz_mpoly_ctx_struct *context = matrix->ring->context.fmpz_mpoly;
    ulong *exponents = kl1_new_array((size_t) variables, sizeof(ulong));
    fmpz_mpoly_ctx_t lex;
    fmpz_mpoly_t all;

    fmpz_mpoly_ctx_init(lex, variables, ORD_LEX);
    fmpz_mpoly_init(all, lex);
    fmpz_mpoly_one(all, lex);
    for (slong i = 0; i < matrix->size * matrix->size; i++) {
        const fmpz_mpoly_struct *entry = matrix->entries[i];

        for (slong k = 0; k < entry->length && !fmpz_mpoly_is_fmpz(entry, context); k++) {
            fmpz_mpoly_get_term_exp_ui(exponents, entry, k, context);
            fmpz_mpoly_push_term_ui_ui(all, 1, exponents, lex);
        }
    }
    fmpz_mpoly_sort_terms(all, lex);
    fmpz_mpoly_combine_like_terms(all, lex);
    slong count = all->length;

    *monomials = kl1_new_array((size_t) (count * variables), sizeof(ulong));
    for (slong k = 0; k < count; k++)
        fmpz_mpoly_get_term_exp_ui(*monomials + k * variables, all, k, lex);
    fmpz_mpoly_clear(all, lex);
    fmpz_mpoly_ctx_clear(lex);
    return count;
}

/* A product takes one entry from each row, and one from each column. */
kl1_degree_bounds kl1_bound_degrees(const kl1_square *matrix)
{
    const fmpz_mpoly_ctx_struct *context = matrix->ring->context.fmpz_mpoly;
    slong size = matrix->size, variables = matrix->ring->variable_count;
    slong width = variables + 1; /* the total degree comes last */
    slong *degrees = kl1_new_array((size_t) width, sizeof(slong));
    slong *rows = kl1_new_array((size_t) (size * width), sizeof(slong));
    slong *columns = kl1_new_array((size_t) (size * width), sizeof(slong));

    for (slong i = 0; i < size * size; i++) {
        slong *row = rows + i / size * width, *column = columns + i % size * width;

        if (fmpz_mpoly_is_fmpz(matrix->entries[i], context))
            continue;
        fmpz_mpoly_degrees_si(degrees, matrix->entries[i], context);
        degrees[variables] = fmpz_mpoly_total_degree_si(matrix->entries[i], context);
        for (slong v = 0; v < width; v++) {
            row[v] = FLINT_MAX(row[v], degrees[v]);
            column[v] = FLINT_MAX(column[v], degrees[v]);
        }
    }
    for (slong v = 0; v < width; v++) {
        slong by_rows = 0, by_columns = 0;

        for (slong i = 0; i < size; i++) {
            by_rows += rows[i * width + v];
            by_columns += columns[i * width + v];
        }
        degrees[v] = FLINT_MIN(by_rows, by_columns);
    }
    return (kl1_degree_bounds){variables, degrees, degrees[variables]};
}

/* A coefficient is at most the largest value on the unit torus.  There an entry is at most the
 * sum of the sizes of its coefficients, and Hadamard's inequality bounds a minor. */
slong kl1_bound_bits(const kl1_square *matrix)
{
    fmpz *entry = kl1_new_integer(), *row = kl1_new_integer(), *size = kl1_new_integer();
    fmpz *squared = kl1_new_integer();

    fmpz_one(squared);
    for (slong i = 0; i < matrix->size; i++) {
        fmpz_zero(row);
        for (slong j = 0; j < matrix->size; j++) {
            const fmpz_mpoly_struct *poly = matrix->entries[i * matrix->size + j];

            fmpz_zero(entry);
            for (slong k = 0; k < poly->length; k++) {
                fmpz_abs(size, &poly->coeffs[k]);
                fmpz_add(entry, entry, size);
            }
            fmpz_addmul(row, entry, entry);
        }
        if (!fmpz_is_zero(row))
            fmpz_mul(squared, squared, row);
    }
    return ((slong) fmpz_bits(squared) + 1) / 2;
}
