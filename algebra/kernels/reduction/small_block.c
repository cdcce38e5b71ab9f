/* small_block.c: elimination modulo a prime below 2^31.
 *
 * Invariant: a lane is below 2^63, so that one more product cannot overflow it.
 */
#include "algebra/kernels/reduction/block.h"

enum { LANES = 16 };

typedef uint64_t small_cell[LANES];

/* Barrett's reduction: the quotient is too small by at most one. */
KL1_INLINE uint32_t residue(const kl1_block *block, uint64_t lane)
{
    uint64_t quotient = (uint64_t) ((__uint128_t) lane * block->reciprocal >> 64);
    uint64_t rest = lane - quotient * block->word.n;

    return (uint32_t) (rest >= block->word.n ? rest - block->word.n : rest);
}

static void load(kl1_block *block, size_t lane, const kl1_row *row, const kl1_row *minus)
{
    small_cell *cells = block->cells;
    const ulong *added = row->coefficients, *subtracted = minus->coefficients;

    for (uint32_t i = 0; i < row->length; i++)
        cells[row->columns[i]][lane] = added[i];
    for (uint32_t i = 0; i < minus->length; i++)
        cells[minus->columns[i]][lane] += block->word.n - subtracted[i];
}

/* Takes EXCESS, a multiple of the prime, from any lane that would reach 2^63. */
KL1_INLINE void add_multiples(small_cell *cells, const kl1_row *pivot, const uint32_t *factors,
                              uint64_t excess)
{
    const uint32_t *columns = pivot->columns;
    const ulong *coefficients = pivot->coefficients;

    for (uint32_t i = 1, length = pivot->length; i < length; i++) {
        uint64_t *cell = cells[columns[i]];
        uint32_t coefficient = (uint32_t) coefficients[i];

#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++) {
            uint64_t sum = cell[lane] + (uint64_t) factors[lane] * coefficient;

            cell[lane] = sum - ((int64_t) sum < 0 ? excess : 0);
        }
    }
}

static bool is_zero(kl1_block *block, uint32_t column)
{
    const uint64_t *cell = ((small_cell *) block->cells)[column];
    uint64_t any = 0;

    for (size_t lane = 0; lane < LANES; lane++)
        any |= cell[lane];
    return !any;
}

KL1_WIDE_VECTORS static void eliminate(kl1_block *block, const kl1_row *pivot)
{
    small_cell *cells = block->cells;
    uint64_t *head = cells[pivot->columns[0]], prime = block->word.n;
    uint32_t factors[LANES], any = 0;

    if (is_zero(block, pivot->columns[0]))
        return;
    for (size_t lane = 0; lane < LANES; lane++) {
        uint32_t value = residue(block, head[lane]);

        factors[lane] = value ? (uint32_t) prime - value : 0;
        any |= value;
        head[lane] = 0;
    }
    if (!any)
        return;
    /* A lane gets at most one product for each column, so a small prime needs no checks. */
    if ((__uint128_t) (prime * prime) * (block->column_count + 2) <= INT64_MAX)
        add_multiples(cells, pivot, factors, 0);
    else
        add_multiples(cells, pivot, factors, (block->reciprocal / 2) * prime);
}

static kl1_row extract(kl1_block *block, size_t lane, const uint32_t *columns, uint32_t count)
{
    small_cell *cells = block->cells;
    kl1_row row = kl1_new_word_row(count);
    ulong *coefficients = (ulong *) row.coefficients;

    for (uint32_t i = 0; i < count; i++) {
        row.columns[row.length] = columns[i];
        coefficients[row.length] = residue(block, cells[columns[i]][lane]);
        row.length += coefficients[row.length] != 0;
    }
    return kl1_finish_word_row(row, block->word);
}

const kl1_block_ops kl1_small_block = {
    .lanes = LANES,
    .cell_bytes = sizeof(small_cell),
    .load = load,
    .eliminate = eliminate,
    .is_zero = is_zero,
    .extract = extract,
};
