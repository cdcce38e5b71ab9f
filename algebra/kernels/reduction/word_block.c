/* word_block.c: elimination modulo any prime below 2^64, one row at a time.
 *
 * A cell is a sum of products in two words, with a count of the times that those overflowed.
 */
#include "algebra/kernels/reduction/block.h"

typedef struct {
    __uint128_t sum;
    ulong carries;
} word_cell;

static bool is_zero(kl1_block *block, uint32_t column)
{
    const word_cell *cell = (const word_cell *) block->cells + column;

    return !cell->sum && !cell->carries;
}

static ulong residue(const kl1_block *block, uint32_t column)
{
    const word_cell *cell = (const word_cell *) block->cells + column;

    return n_lll_mod_preinv(cell->carries, (ulong) (cell->sum >> FLINT_BITS), (ulong) cell->sum,
                            block->word.n, block->word.ninv);
}

static void add_multiple(kl1_block *block, const kl1_row *row, ulong factor)
{
    word_cell *cells = block->cells;
    const ulong *coefficients = row->coefficients;

    for (uint32_t i = 0, length = row->length; i < length; i++) {
        word_cell *cell = &cells[row->columns[i]];

        cell->carries +=
            __builtin_add_overflow(cell->sum, (__uint128_t) factor * coefficients[i], &cell->sum);
    }
}

static void load(kl1_block *block, size_t lane, const kl1_row *row, const kl1_row *minus)
{
    (void) lane;
    add_multiple(block, row, 1);
    add_multiple(block, minus, block->word.n - 1);
}

static void eliminate(kl1_block *block, const kl1_row *pivot)
{
    uint32_t head = pivot->columns[0];
    ulong value = is_zero(block, head) ? 0 : residue(block, head);

    if (value)
        add_multiple(block, pivot, block->word.n - value);
    ((word_cell *) block->cells)[head] = (word_cell){0};
}

static kl1_row extract(kl1_block *block, size_t lane, const uint32_t *columns, uint32_t count)
{
    kl1_row row = kl1_new_word_row(count);
    ulong *coefficients = (ulong *) row.coefficients;

    (void) lane;
    for (uint32_t i = 0; i < count; i++) {
        row.columns[row.length] = columns[i];
        coefficients[row.length] = residue(block, columns[i]);
        row.length += coefficients[row.length] != 0;
    }
    return kl1_finish_word_row(row, block->word);
}

const kl1_block_ops kl1_word_block = {
    .lanes = 1,
    .cell_bytes = sizeof(word_cell),
    .load = load,
    .eliminate = eliminate,
    .is_zero = is_zero,
    .extract = extract,
};
