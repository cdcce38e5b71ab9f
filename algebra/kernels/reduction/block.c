/* block.c: what the kinds of block share. */
#include "algebra/kernels/reduction/block.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

static const kl1_block_ops *ops_for(const fmpz_t modulus)
{
    if (fmpz_is_zero(modulus) || !fmpz_abs_fits_ui(modulus))
        return &kl1_integer_block;
    if (fmpz_equal_ui(modulus, 2))
        return &kl1_bit_block;
    return fmpz_bits(modulus) <= KL1_SMALL_PRIME_BITS ? &kl1_small_block : &kl1_word_block;
}

kl1_block kl1_open_block(const fmpz_t modulus, uint32_t column_count)
{
    kl1_block block = {.ops = ops_for(modulus), .modulus = modulus, .column_count = column_count};
    size_t bytes = (column_count * block.ops->cell_bytes / CACHE_LINE + 1) * CACHE_LINE;

    if (block.ops->open) {
        block.ops->open(&block);
        return block;
    }
    nmod_init(&block.word, fmpz_get_ui(modulus));
    block.reciprocal = UWORD_MAX / block.word.n;
    block.cells = aligned_alloc(CACHE_LINE, bytes);
    if (!block.cells)
        kl1_error("out of memory");
    memset(block.cells, 0, bytes);
    return block;
}

void kl1_clear_cells(kl1_block *block, const uint32_t *columns, uint32_t count)
{
    size_t bytes = block->ops->cell_bytes;

    for (uint32_t i = 0; i < count; i++) {
        if (block->ops->clear)
            block->ops->clear(block, columns[i]);
        else
            memset((char *) block->cells + columns[i] * bytes, 0, bytes);
    }
}

void kl1_close_block(kl1_block *block)
{
    if (block->ops->close)
        block->ops->close(block);
    else
        free(block->cells);
}

kl1_row kl1_new_word_row(uint32_t count)
{
    return (kl1_row){.columns = kl1_malloc((count + 1) * sizeof(uint32_t)),
                     .coefficients = kl1_malloc((count + 1) * sizeof(ulong)),
                     .storage = KL1_OWN_WORDS};
}

kl1_row kl1_finish_word_row(kl1_row row, nmod_t modulus)
{
    ulong *coefficients = kl1_realloc((void *) row.coefficients, row.length + 1, sizeof(ulong));

    if (row.length > 0 && coefficients[0] != 1)
        _nmod_vec_scalar_mul_nmod(coefficients, coefficients, row.length,
                                  n_invmod(coefficients[0], modulus.n), modulus);
    row.coefficients = coefficients;
    row.columns = kl1_realloc(row.columns, row.length + 1, sizeof(uint32_t));
    return row;
}
