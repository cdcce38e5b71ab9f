/* block.h: the arithmetic of elimination, for each kind of coefficient.
 *
 * A block holds a few rows densely, side by side: a cell has one lane for each row.  One pass over
 * a sparse pivot thus serves all of them, and the lanes of a cell are one vector operation.  Lanes
 * are reduced modulo p only when they are read.  Modulo p, every pivot must be monic.
 */
#ifndef KL1_ALGEBRA_REDUCTION_BLOCK_H
#define KL1_ALGEBRA_REDUCTION_BLOCK_H

#include "algebra/kernels/reduction/macaulay.h"

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

enum { KL1_SMALL_PRIME_BITS = 31 };

typedef struct kl1_block_ops kl1_block_ops;

typedef struct {
    const kl1_block_ops *ops;
    const fmpz *modulus; /* 0 over Z */
    nmod_t word;         /* the modulus, if it fits */
    ulong reciprocal;    /* the floor of 2^64 over that */
    uint32_t column_count;
    void *cells;
} kl1_block;

struct kl1_block_ops {
    size_t lanes;
    /* Cells are either plain bytes, zero when all their bits are, or need the three hooks. */
    size_t cell_bytes;
    void (*open)(kl1_block *block);
    void (*close)(kl1_block *block);
    void (*clear)(kl1_block *block, uint32_t column);

    /* LANE is zero in the columns of ROW.  Over Z it is zero throughout if MINUS is not empty. */
    void (*load)(kl1_block *block, size_t lane, const kl1_row *row, const kl1_row *minus);
    /* Makes every lane zero in PIVOT's first column.  Over Z a lane may be scaled for that. */
    void (*eliminate)(kl1_block *block, const kl1_row *pivot);
    /* May be false for a cell whose lanes are only multiples of p. */
    bool (*is_zero)(kl1_block *block, uint32_t column);
    /* The entries of LANE in COLUMNS that are not zero, made monic, or primitive over Z. */
    kl1_row (*extract)(kl1_block *block, size_t lane, const uint32_t *columns, uint32_t count);
};

extern const kl1_block_ops kl1_bit_block;     /* modulo 2 */
extern const kl1_block_ops kl1_small_block;   /* up to KL1_SMALL_PRIME_BITS */
extern const kl1_block_ops kl1_word_block;    /* below 2^64 */
extern const kl1_block_ops kl1_integer_block; /* any other modulus, and Z */

/* All its cells are zero.  MODULUS is 0 or a prime, and must outlive the block. */
kl1_block kl1_open_block(const fmpz_t modulus, uint32_t column_count);
void kl1_clear_cells(kl1_block *block, const uint32_t *columns, uint32_t count);
void kl1_close_block(kl1_block *block);

/* For extract: a row with room for COUNT ulong coefficients, and that row made monic and trimmed
 * to its length. */
kl1_row kl1_new_word_row(uint32_t count);
kl1_row kl1_finish_word_row(kl1_row row, nmod_t modulus);

#endif
