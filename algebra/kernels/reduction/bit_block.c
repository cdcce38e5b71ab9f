/* bit_block.c: elimination modulo 2.  A lane is one bit, and coefficients are never read. */
#include "algebra/kernels/reduction/block.h"

#include <stdlib.h>

enum { WORDS = 4, LANES = WORDS * FLINT_BITS };

typedef ulong bit_cell __attribute__((vector_size(WORDS * sizeof(ulong))));

static void toggle(kl1_block *block, size_t lane, const kl1_row *row)
{
    bit_cell *cells = block->cells;

    for (uint32_t i = 0; i < row->length; i++)
        cells[row->columns[i]][lane / FLINT_BITS] ^= UWORD(1) << lane % FLINT_BITS;
}

static void load(kl1_block *block, size_t lane, const kl1_row *row, const kl1_row *minus)
{
    toggle(block, lane, row);
    toggle(block, lane, minus);
}

static bool is_zero(kl1_block *block, uint32_t column)
{
    const bit_cell *cell = (const bit_cell *) block->cells + column;
    ulong any = 0;

    for (size_t i = 0; i < WORDS; i++)
        any |= (*cell)[i];
    return !any;
}

static void eliminate(kl1_block *block, const kl1_row *pivot)
{
    bit_cell *cells = block->cells, lanes = cells[pivot->columns[0]];
    const uint32_t *columns = pivot->columns;

    if (is_zero(block, columns[0]))
        return;
    for (uint32_t i = 0, length = pivot->length; i < length; i++)
        cells[columns[i]] ^= lanes;
}

static kl1_row extract(kl1_block *block, size_t lane, const uint32_t *columns, uint32_t count)
{
    const bit_cell *cells = block->cells;
    kl1_row row = {.columns = kl1_malloc((count + 1) * sizeof(uint32_t))};

    for (uint32_t i = 0; i < count; i++) {
        row.columns[row.length] = columns[i];
        row.length += (uint32_t) (cells[columns[i]][lane / FLINT_BITS] >> lane % FLINT_BITS & 1);
    }
    row.columns = kl1_realloc(row.columns, row.length + 1, sizeof(uint32_t));
    return row;
}

const kl1_block_ops kl1_bit_block = {
    .lanes = LANES,
    .cell_bytes = sizeof(bit_cell),
    .load = load,
    .eliminate = eliminate,
    .is_zero = is_zero,
    .extract = extract,
};
