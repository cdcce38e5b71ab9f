/* dense.c: the rows go into an fmpz_mat that has only the columns in use, and come back. */
#include "algebra/kernels/reduction/dense.h"

#include "algebra/kernels/kernel.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>
#include <stdlib.h>

enum { LEAST_ROWS = 12, LEAST_MINOR_BITS = 1 << 14, LEAST_PERCENT_FILLED = 70 };

typedef struct {
    uint32_t *places;  /* of the matrix's columns among those in use */
    uint32_t *columns; /* the inverse */
    slong row_count, column_count, entry_count;
    slong minor_bits; /* a rough bound on the size of a minor */
} outline;

static outline outline_of(const kl1_macaulay *matrix)
{
    outline shape = {.places = kl1_calloc(matrix->column_count, sizeof(uint32_t)),
                     .columns = kl1_calloc(matrix->column_count, sizeof(uint32_t))};

    for (size_t i = 0; i < matrix->task_count; i++) {
        const kl1_row *row = &matrix->tasks[i].plus;

        shape.row_count += row->length > 0;
        shape.entry_count += row->length;
        shape.minor_bits += FLINT_ABS(_fmpz_vec_max_bits(row->coefficients, row->length));
        for (uint32_t k = 0; k < row->length; k++)
            shape.places[row->columns[k]] = 1;
    }
    for (uint32_t column = 0; column < matrix->column_count; column++) {
        if (shape.places[column]) {
            shape.places[column] = (uint32_t) shape.column_count;
            shape.columns[shape.column_count++] = column;
        }
    }
    return shape;
}

static kl1_row sparse_row(const outline *shape, fmpz *entries)
{
    kl1_row row = {.columns = kl1_calloc((size_t) shape->column_count, sizeof(uint32_t)),
                   .storage = KL1_OWN_INTEGERS};
    fmpz *coefficients = _fmpz_vec_init(shape->column_count);

    for (slong k = 0; k < shape->column_count; k++) {
        if (!fmpz_is_zero(&entries[k])) {
            fmpz_swap(&coefficients[row.length], &entries[k]);
            row.columns[row.length++] = shape->columns[k];
        }
    }
    row.coefficients = coefficients;
    return row;
}

static void solve(kl1_macaulay *matrix, const outline *shape)
{
    fmpz_mat_t given, echelon;
    fmpz_t denominator;
    slong filled = 0;

    fmpz_mat_init(given, shape->row_count, shape->column_count);
    fmpz_mat_init(echelon, shape->row_count, shape->column_count);
    fmpz_init(denominator);
    for (size_t i = 0; i < matrix->task_count; i++) {
        kl1_row *row = &matrix->tasks[i].plus;

        for (uint32_t k = 0; k < row->length; k++)
            fmpz_set(fmpz_mat_entry(given, filled, shape->places[row->columns[k]]),
                     (const fmpz *) row->coefficients + k);
        filled += row->length > 0;
        kl1_free_row(row);
    }
    slong rank = fmpz_mat_rref_mul(echelon, denominator, given);

    for (slong i = 0; i < rank; i++)
        matrix->tasks[i].plus = sparse_row(shape, fmpz_mat_entry(echelon, i, 0));
    fmpz_clear(denominator);
    fmpz_mat_clear(echelon);
    fmpz_mat_clear(given);
}

void kl1_solve_if_dense(kl1_macaulay *matrix)
{
    outline shape = outline_of(matrix);

    if (shape.row_count >= LEAST_ROWS && shape.minor_bits >= LEAST_MINOR_BITS &&
        100 * shape.entry_count >= LEAST_PERCENT_FILLED * shape.row_count * shape.column_count)
        solve(matrix, &shape);
    free(shape.places);
    free(shape.columns);
}

kl1_term kl1_dependencies(const kl1_macaulay *matrix)
{
    outline shape = outline_of(matrix);
    slong count = (slong) matrix->task_count;
    kl1_list_builder dependencies = {0};
    fmpz_mat_t transposed, solutions;

    fmpz_mat_init(transposed, shape.column_count, count);
    fmpz_mat_init(solutions, count, count);
    for (const kl1_task *task = matrix->tasks; task < matrix->tasks + count; task++)
        for (uint32_t k = 0; k < task->plus.length; k++)
            fmpz_set(fmpz_mat_entry(transposed, shape.places[task->plus.columns[k]], task->number),
                     (const fmpz *) task->plus.coefficients + k);
    slong nullity = fmpz_mat_nullspace(solutions, transposed);

    for (slong j = 0; j < nullity; j++) {
        kl1_list_builder weights = {0};

        for (slong i = 0; i < count; i++)
            kl1_append(&weights, kl1_integer_from_fmpz(fmpz_mat_entry(solutions, i, j)));
        kl1_append(&dependencies, kl1_built_list(&weights));
    }
    fmpz_mat_clear(solutions);
    fmpz_mat_clear(transposed);
    free(shape.places);
    free(shape.columns);
    return kl1_built_list(&dependencies);
}
