/* interpolation.c: from values on a grid to coefficients, and from primes to the integers.
 *
 * Newton's method works along each line of the grid in turn, however short the total degree cuts
 * it, as long as all the differences are taken before any product is multiplied out.
 */
#include "algebra/kernels/det/grid.h"

#include <flint/nmod_vec.h>

#include <string.h>

/* A line of the grid, copied out: LENGTH points of WIDTH words. */
typedef struct {
    nmod_t field;
    slong variable, length, width;
    ulong *words;
    const ulong *inverse_factorials;
} line;

typedef void line_transform(const line *along);

/* The nodes are consecutive, so divided differences are plain ones over a factorial. */
static void take_differences(const line *along)
{
    const nmod_t field = along->field;
    slong width = along->width, end = along->length * width;
    ulong *words = along->words;

    for (slong k = 1; k < along->length; k++) {
        for (slong i = end - 1; i >= k * width; i--)
            words[i] = nmod_sub(words[i], words[i - width], field);
    }
    for (slong k = 2; k < along->length; k++)
        _nmod_vec_scalar_mul_nmod(words + k * width, words + k * width, width,
                                  along->inverse_factorials[k], field);
}

static void multiply_out(const line *along)
{
    const nmod_t field = along->field;
    slong width = along->width, end = (along->length - 1) * width;
    ulong *words = along->words;

    for (slong k = along->length - 2; k >= 0; k--) {
        ulong node = kl1_grid_node(along->variable, (ulong) k, field);
        ulong shoup = n_mulmod_precomp_shoup(node, field.n);

        for (slong i = k * width; i < end; i++)
            words[i] =
                nmod_sub(words[i], n_mulmod_shoup(node, words[i + width], shoup, field.n), field);
    }
}

static void transform_lines(kl1_residue_block *block, const kl1_grid *grid, line *along,
                            line_transform *transform)
{
    slong v = along->variable, degree = grid->bounds.degrees[v], width = block->width;
    slong *indices = kl1_new_array((size_t) degree + 1, sizeof(slong));
    size_t bytes = (size_t) width * sizeof(ulong);
    kl1_grid_point point = kl1_first_point(grid);

    for (slong index = 0; index < grid->points; index++, kl1_next_point(grid, &point)) {
        along->length = 1 + FLINT_MIN(degree, grid->bounds.total_degree - point.total);
        if (point.exponents[v] > 0 || along->length == 1)
            continue;
        for (slong k = along->length - 1; k >= 0; k--) {
            point.exponents[v] = (ulong) k;
            indices[k] = kl1_point_index(grid, point.exponents);
            memcpy(along->words + k * width, block->words + indices[k] * width, bytes);
        }
        transform(along);
        for (slong k = 0; k < along->length; k++)
            memcpy(block->words + indices[k] * width, along->words + k * width, bytes);
    }
}

static const ulong *invert_factorials(slong most, nmod_t field)
{
    ulong *inverses = kl1_new_array((size_t) most + 1, sizeof(ulong));

    inverses[most] = nmod_inv(n_factorial_mod2_preinv((ulong) most, field.n, field.ninv), field);
    for (slong k = most; k > 0; k--)
        inverses[k - 1] = nmod_mul(inverses[k], (ulong) k, field);
    return inverses;
}

static const kl1_residue_block *first_block(kl1_term blocks)
{
    if (kl1_expect_list(blocks) == 0)
        kl1_error("there are no blocks");
    return kl1_expect_residue_block(kl1_take_first(&blocks));
}

static kl1_residue_block *join_blocks(kl1_term blocks, slong points, kl1_term *term)
{
    const kl1_residue_block *first = first_block(blocks);
    kl1_residue_block *whole = kl1_new_residue_block(first->prime, first->width, points, term);
    slong filled = 0;

    while (kl1_deref(blocks) != KL1_NIL) {
        const kl1_residue_block *block = kl1_expect_residue_block(kl1_take_first(&blocks));

        if (block->prime != first->prime || block->width != first->width ||
            block->points > points - filled)
            kl1_error("the blocks do not belong together");
        memcpy(whole->words + filled * whole->width, block->words,
               (size_t) (block->points * block->width) * sizeof(ulong));
        filled += block->points;
    }
    if (filled < points)
        kl1_error("the blocks do not cover the grid");
    return whole;
}

void kl1_grid_interpolate(kl1_object *self, kl1_term *args)
{
    kl1_grid grid = kl1_expect_grid(args[0]);
    kl1_residue_block *block = join_blocks(args[1], grid.points, &args[2]);
    line along = {.width = block->width};
    slong most = 0;

    (void) self;
    for (slong v = 0; v < grid.bounds.variables; v++)
        most = FLINT_MAX(most, grid.bounds.degrees[v]);
    nmod_init(&along.field, block->prime);
    along.words = kl1_new_array((size_t) ((most + 1) * block->width), sizeof(ulong));
    along.inverse_factorials = invert_factorials(most, along.field);
    for (along.variable = 0; along.variable < grid.bounds.variables; along.variable++)
        transform_lines(block, &grid, &along, take_differences);
    for (along.variable = 0; along.variable < grid.bounds.variables; along.variable++)
        transform_lines(block, &grid, &along, multiply_out);
}

typedef struct {
    slong count;
    const kl1_residue_block **blocks;
    ulong *residues;
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
} remainders;

static void combine_one(fmpz_mpoly_t out, const kl1_ring *ring, const kl1_grid *grid,
                        remainders *primes, slong which)
{
    kl1_grid_point point = kl1_first_point(grid);
    fmpz_t coefficient;

    fmpz_init(coefficient);
    for (slong index = 0; index < grid->points; index++, kl1_next_point(grid, &point)) {
        ulong any = 0;

        for (slong k = 0; k < primes->count; k++) {
            const kl1_residue_block *block = primes->blocks[k];

            primes->residues[k] = block->words[index * block->width + which];
            any |= primes->residues[k];
        }
        if (any == 0)
            continue;
        fmpz_multi_CRT_ui(coefficient, primes->residues, primes->comb, primes->scratch, 1);
        fmpz_mpoly_push_term_fmpz_ui(out, coefficient, point.exponents, ring->context.fmpz_mpoly);
    }
    fmpz_mpoly_sort_terms(out, ring->context.fmpz_mpoly);
    fmpz_clear(coefficient);
}

void kl1_grid_combine(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_ring(args[0]);
    kl1_grid grid = kl1_expect_grid(args[1]);
    kl1_term blocks = args[2];
    slong width = first_block(blocks)->width;
    size_t count = kl1_expect_list(blocks);
    remainders primes = {.count = (slong) count,
                         .blocks =
                             (const kl1_residue_block **) kl1_new_array(count, sizeof(void *)),
                         .residues = kl1_new_array(count, sizeof(ulong))};
    ulong *moduli = kl1_new_array(count, sizeof(ulong));
    kl1_list_builder polynomials = {0};

    (void) self;
    if (ring->kind != KL1_FMPZ_MPOLY || ring->variable_count != grid.bounds.variables)
        kl1_error("the ring is not that of the grid");
    for (size_t k = 0; k < count; k++) {
        primes.blocks[k] = kl1_expect_residue_block(kl1_take_first(&blocks));
        moduli[k] = primes.blocks[k]->prime;
        if (primes.blocks[k]->width != width || primes.blocks[k]->points != grid.points ||
            (k > 0 && moduli[k] <= moduli[k - 1]))
            kl1_error("expected whole blocks, by rising primes");
    }
    fmpz_comb_init(primes.comb, moduli, primes.count);
    fmpz_comb_temp_init(primes.scratch, primes.comb);
    for (slong which = 0; which < width; which++) {
        kl1_term polynomial;

        combine_one(kl1_new_value(ring, &polynomial)->fmpz_mpoly, ring, &grid, &primes, which);
        kl1_append(&polynomials, polynomial);
    }
    fmpz_comb_temp_clear(primes.scratch);
    fmpz_comb_clear(primes.comb);
    args[3] = kl1_built_list(&polynomials);
}
