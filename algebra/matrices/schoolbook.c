/* schoolbook.c: matrix operations on ring operations alone.
 *
 * Elimination is Bareiss's: every entry is at all times a minor of the input, so each division by
 * the last pivot is exact.
 */
#include "algebra/matrices/methods.h"

#include "algebra/arithmetic.h"
#include "algebra/terms.h"

typedef struct {
    kl1_matrix *work;
    slong rank;
    bool is_odd;      /* the permutation of the rows */
    kl1_value *pivot; /* the last one, or 1 */
    kl1_value *inverse_pivot, *sum, *scratch;
} elimination;

void kl1_add_product(const kl1_ring *ring, kl1_value *sum, const kl1_value *a, const kl1_value *b,
                     kl1_value *scratch)
{
    if (kl1_is_zero(ring, a) || kl1_is_zero(ring, b))
        return;
    kl1_require(kl1_multiply(ring, scratch, a, b));
    ring->ops->add(ring, sum, sum, scratch);
}

static void multiply(kl1_matrix *out, const kl1_matrix *a, const kl1_matrix *b)
{
    kl1_value *scratch = kl1_new_value(a->ring, NULL);

    for (slong i = 0; i < out->rows; i++) {
        for (slong j = 0; j < out->columns; j++) {
            kl1_set_zero(a->ring, kl1_entry(out, i, j));
            for (slong k = 0; k < a->columns; k++)
                kl1_add_product(a->ring, kl1_entry(out, i, j), kl1_entry(a, i, k),
                                kl1_entry(b, k, j), scratch);
        }
    }
}

/* Brings up the row with the fewest terms in COLUMN; false if all are zero there. */
static bool choose_pivot(elimination *state, slong column)
{
    const kl1_matrix *work = state->work;
    slong best = -1, fewest = WORD_MAX;

    for (slong row = state->rank; row < work->rows; row++) {
        slong terms = work->ring->ops->length(work->ring, kl1_entry(work, row, column));

        if (terms > 0 && terms < fewest) {
            fewest = terms;
            best = row;
        }
    }
    for (slong j = 0; best > state->rank && j < work->columns; j++)
        kl1_swap_values(kl1_entry(work, best, j), kl1_entry(work, state->rank, j));
    state->is_odd ^= best > state->rank;
    return best >= 0;
}

/* Only the entries to the right of COLUMN are kept true. */
static void reduce_row(const elimination *state, slong row, slong column)
{
    const kl1_matrix *work = state->work;
    const kl1_ring *ring = work->ring;
    const kl1_value *pivot = kl1_entry(work, state->rank, column);
    kl1_value *multiplier = kl1_entry(work, row, column);

    ring->ops->negate(ring, multiplier, multiplier);
    for (slong j = column + 1; j < work->columns; j++) {
        kl1_value *entry = kl1_entry(work, row, j);

        kl1_require(kl1_multiply(ring, state->sum, entry, pivot));
        kl1_add_product(ring, state->sum, multiplier, kl1_entry(work, state->rank, j),
                        state->scratch);
        kl1_require(ring->kind == KL1_RESIDUE
                        ? kl1_multiply(ring, entry, state->sum, state->inverse_pivot)
                        : kl1_divide_exactly(ring, entry, state->sum, state->pivot));
    }
}

/* Takes pivots from the first COLUMNS columns of WORK, which it overwrites. */
static elimination eliminate(kl1_matrix *work, slong columns, bool clears_above)
{
    kl1_ring *ring = work->ring;
    elimination state = {.work = work,
                         .pivot = kl1_new_value(ring, NULL),
                         .inverse_pivot = kl1_new_value(ring, NULL),
                         .sum = kl1_new_value(ring, NULL),
                         .scratch = kl1_new_value(ring, NULL)};

    kl1_set_one(ring, state.pivot);
    for (slong column = 0; column < columns; column++) {
        if (!choose_pivot(&state, column))
            continue;
        if (ring->kind == KL1_RESIDUE)
            kl1_require(kl1_invert(ring, state.inverse_pivot, state.pivot));
        for (slong row = clears_above ? 0 : state.rank; row < work->rows; row++)
            if (row != state.rank)
                reduce_row(&state, row, column);
        kl1_swap_values(state.pivot, kl1_entry(work, state.rank++, column));
    }
    return state;
}

static slong rank(const kl1_matrix *a)
{
    return eliminate(kl1_convert_matrix(a->ring, a, NULL), a->columns, false).rank;
}

static void determinant(kl1_value *out, const kl1_matrix *a)
{
    elimination state = eliminate(kl1_convert_matrix(a->ring, a, NULL), a->columns, false);

    if (state.rank < a->rows)
        kl1_set_zero(a->ring, out);
    else if (state.is_odd)
        a->ring->ops->negate(a->ring, out, state.pivot);
    else
        kl1_swap_values(out, state.pivot);
}

/* The steps that turn A into the last pivot times the identity are done to the identity too. */
static bool scaled_inverse(kl1_matrix *out, kl1_value *scale, const kl1_matrix *a)
{
    slong size = a->rows;
    kl1_matrix *work = kl1_new_matrix(a->ring, size, 2 * size, NULL);

    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j < size; j++)
            a->ring->ops->set(a->ring, kl1_entry(work, i, j), kl1_entry(a, i, j));
        kl1_set_one(a->ring, kl1_entry(work, i, size + i));
    }
    elimination state = eliminate(work, size, true);

    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++)
            kl1_swap_values(kl1_entry(out, i, j), kl1_entry(work, i, size + j));
    kl1_swap_values(scale, state.pivot);
    return state.rank == size;
}

const kl1_matrix_ops kl1_schoolbook_matrix_ops = {
    .multiply = multiply,
    .rank = rank,
    .determinant = determinant,
    .scaled_inverse = scaled_inverse,
};
