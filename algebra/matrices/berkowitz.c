/* berkowitz.c: determinants and adjugates from the characteristic polynomial, with no division.
 *
 * Berkowitz's algorithm takes the leading submatrices in turn.  If the next one is [[A, S], [R,
 * d]], its characteristic polynomial is that of A times the series 1, -d, -R*S, -R*A*S, -R*A^2*S,
 * ... Coefficients are listed from the highest power down.
 */
#include "algebra/matrices/methods.h"

#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

typedef struct {
    const kl1_matrix *a;
    kl1_value *series, *column, *next_column, *scratch; /* the first three are vectors */
} workspace;

static kl1_value *new_vector(const kl1_matrix *a)
{
    return kl1_new_matrix(a->ring, 1, a->rows + 1, NULL)->entries;
}

/* The first SIZE entries of ROW times the current column. */
static void multiply_row(const workspace *work, kl1_value *out, slong row, slong size)
{
    kl1_set_zero(work->a->ring, out);
    for (slong j = 0; j < size; j++)
        kl1_add_product(work->a->ring, out, kl1_entry(work->a, row, j), &work->column[j],
                        work->scratch);
}

/* The series for A of this SIZE, but for its first term. */
static void find_series(const workspace *work, slong size)
{
    const kl1_ring *ring = work->a->ring;

    ring->ops->negate(ring, &work->series[1], kl1_entry(work->a, size, size));
    for (slong i = 0; i < size; i++)
        ring->ops->negate(ring, &work->column[i], kl1_entry(work->a, i, size));
    for (slong power = 0; power < size; power++) {
        multiply_row(work, &work->series[power + 2], size, size);
        if (power == size - 1)
            break;
        for (slong i = 0; i < size; i++)
            multiply_row(work, &work->next_column[i], i, size);
        for (slong i = 0; i < size; i++)
            kl1_swap_values(&work->column[i], &work->next_column[i]);
    }
}

static const kl1_value *characteristic_polynomial(const kl1_matrix *a)
{
    workspace work = {a, new_vector(a), new_vector(a), new_vector(a), kl1_new_value(a->ring, NULL)};
    kl1_value *coefficients = new_vector(a);

    kl1_require(kl1_check_work((double) kl1_entry_count(a) * (double) kl1_matrix_bytes(a)));
    kl1_set_one(a->ring, &coefficients[0]);
    kl1_start_watch();
    for (slong size = 0; size < a->rows; size++) {
        find_series(&work, size);
        for (slong i = size + 1; i > 0; i--)
            for (slong j = 0; j < i; j++)
                kl1_add_product(a->ring, &coefficients[i], &coefficients[j], &work.series[i - j],
                                work.scratch);
    }
    kl1_stop_watch();
    return coefficients;
}

void kl1_division_free_determinant(kl1_value *out, const kl1_matrix *a)
{
    const kl1_ring_ops *ops = a->ring->ops;

    (a->rows % 2 ? ops->negate : ops->set)(a->ring, out, &characteristic_polynomial(a)[a->rows]);
}

/* By Cayley and Hamilton, the polynomial without its last coefficient gives the adjugate. */
void kl1_division_free_adjugate(kl1_matrix *out, const kl1_matrix *a)
{
    const kl1_value *coefficients = characteristic_polynomial(a);
    kl1_matrix *sum = kl1_new_matrix_like(a, NULL);

    for (slong i = 0; i < a->rows; i++) {
        kl1_multiply_matrices(out, sum, a);
        kl1_swap_matrices(out, sum);
        kl1_add_to_diagonal(sum, &coefficients[i]);
    }
    kl1_swap_matrices(out, sum);
    for (slong i = 0; a->rows % 2 == 0 && i < kl1_entry_count(out); i++)
        a->ring->ops->negate(a->ring, &out->entries[i], &out->entries[i]);
}
