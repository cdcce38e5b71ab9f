/* small_block.c: elimination modulo a prime below 2^31.
 *
 * Invariant: a lane is below 2^63, so that one more product cannot overflow it.
 */
#include "algebra/kernels/reduction/block.h"

#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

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

/* Adds PIVOT's body, times FACTORS, to the cells.  EXCESS is a multiple of the prime, taken from
 * any lane that reaches 2^63; it is 0 if none can. */
typedef void multiple_adder(small_cell *cells, const kl1_row *pivot, const small_cell factors,
                            uint64_t excess);

#define ADDER add_plainly
#define VECTOR_BYTES 8
#define MULTIPLY(a, b) ((a) * (b))
#define TARGET
#include "algebra/kernels/reduction/adder_template.h"

#ifdef __x86_64__
#define ADDER add_with_avx2
#define VECTOR_BYTES 32
#define MULTIPLY(a, b) _mm256_mul_epu32((__m256i) (a), (__m256i) (b))
#define TARGET __attribute__((target("avx2")))
#include "algebra/kernels/reduction/adder_template.h"

#define ADDER add_with_avx512
#define VECTOR_BYTES 64
#define MULTIPLY(a, b) _mm512_mul_epu32((__m512i) (a), (__m512i) (b))
#define TARGET __attribute__((target("avx512f")))
#include "algebra/kernels/reduction/adder_template.h"
#endif

static multiple_adder *widest_adder(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return add_with_avx512;
    if (__builtin_cpu_supports("avx2"))
        return add_with_avx2;
#endif
    return add_plainly;
}

static bool is_zero(kl1_block *block, uint32_t column)
{
    const uint64_t *cell = ((small_cell *) block->cells)[column];
    uint64_t any = 0;

    for (size_t lane = 0; lane < LANES; lane++)
        any |= cell[lane];
    return !any;
}

static void eliminate(kl1_block *block, const kl1_row *pivot)
{
    small_cell *cells = block->cells;
    uint64_t *head = cells[pivot->columns[0]], prime = block->word.n;
    small_cell factors;
    uint32_t any = 0;

    if (is_zero(block, pivot->columns[0]))
        return;
    for (size_t lane = 0; lane < LANES; lane++) {
        uint32_t value = residue(block, head[lane]);

        factors[lane] = value ? prime - value : 0;
        any |= value;
        head[lane] = 0;
    }
    if (!any)
        return;
    /* A lane gets at most one product for each column, so with a small prime it stays small. */
    bool can_grow = (__uint128_t) (prime * prime) * (block->column_count + 2) > INT64_MAX;

    widest_adder()(cells, pivot, factors, can_grow ? block->reciprocal / 2 * prime : 0);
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
