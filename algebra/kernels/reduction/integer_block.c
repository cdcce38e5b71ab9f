/* integer_block.c: elimination over Z, without fractions, and modulo a large prime.
 *
 * One row at a time.  A cell is a GMP integer, which keeps its memory from row to row.
 */
#include "algebra/kernels/reduction/block.h"

#include <flint/fmpz_vec.h>
#include <stdlib.h>

/* Temporaries, which follow the cells. */
enum { FACTOR, SCALE, COMMON, TEMPORARIES };

static mpz_ptr cell(const kl1_block *block, size_t column)
{
    return (mpz_ptr) block->cells + column;
}

static mpz_ptr temporary(const kl1_block *block, size_t which)
{
    return cell(block, block->column_count + which);
}

static void open_cells(kl1_block *block)
{
    block->cells = kl1_calloc(block->column_count + TEMPORARIES, sizeof(mpz_t));
    for (size_t i = 0; i < block->column_count + TEMPORARIES; i++)
        mpz_init(cell(block, i));
}

static void close_cells(kl1_block *block)
{
    for (size_t i = 0; i < block->column_count + TEMPORARIES; i++)
        mpz_clear(cell(block, i));
    free(block->cells);
}

static void clear(kl1_block *block, uint32_t column)
{
    mpz_set_ui(cell(block, column), 0);
}

static bool is_modular(const kl1_block *block)
{
    return !fmpz_is_zero(block->modulus);
}

static bool is_zero(kl1_block *block, uint32_t column)
{
    mpz_ptr value = cell(block, column);

    if (mpz_sgn(value) != 0 && is_modular(block))
        mpz_mod(value, value, COEFF_TO_PTR(*block->modulus));
    return mpz_sgn(value) == 0;
}

/* Scales the row as little as will make its entry a multiple of LEAD, and leaves the quotient in
 * FACTOR. */
static void make_divisible(kl1_block *block, const fmpz_t lead)
{
    mpz_ptr factor = temporary(block, FACTOR), scale = temporary(block, SCALE);
    mpz_ptr common = temporary(block, COMMON);

    fmpz_get_mpz(scale, lead);
    mpz_gcd(common, factor, scale);
    mpz_divexact(factor, factor, common);
    mpz_divexact(scale, scale, common);
    if (mpz_cmp_ui(scale, 1) == 0)
        return;
    for (uint32_t column = 0; column < block->column_count; column++)
        if (mpz_sgn(cell(block, column)) != 0)
            mpz_mul(cell(block, column), cell(block, column), scale);
}

static void eliminate(kl1_block *block, const kl1_row *pivot)
{
    const fmpz *coefficients = pivot->coefficients;
    mpz_ptr factor = temporary(block, FACTOR);

    if (is_zero(block, pivot->columns[0]))
        return;
    mpz_set(factor, cell(block, pivot->columns[0]));
    clear(block, pivot->columns[0]);
    if (!fmpz_is_one(&coefficients[0]))
        make_divisible(block, &coefficients[0]);
    for (uint32_t i = 1; i < pivot->length; i++) {
        mpz_ptr target = cell(block, pivot->columns[i]);
        fmpz coefficient = coefficients[i];

        if (COEFF_IS_MPZ(coefficient))
            mpz_submul(target, factor, COEFF_TO_PTR(coefficient));
        else if (coefficient > 0)
            mpz_submul_ui(target, factor, (ulong) coefficient);
        else
            mpz_addmul_ui(target, factor, (ulong) -coefficient);
    }
}

static void load(kl1_block *block, size_t lane, const kl1_row *row, const kl1_row *minus)
{
    (void) lane;
    for (uint32_t i = 0; i < row->length; i++)
        fmpz_get_mpz(cell(block, row->columns[i]), (const fmpz *) row->coefficients + i);
    if (minus->length > 0)
        eliminate(block, minus);
}

static void normalise(const kl1_block *block, fmpz *coefficients, slong length)
{
    fmpz_t unit;

    fmpz_init(unit);
    if (is_modular(block)) {
        fmpz_invmod(unit, &coefficients[0], block->modulus);
        _fmpz_vec_scalar_mul_fmpz(coefficients, coefficients, length, unit);
        _fmpz_vec_scalar_mod_fmpz(coefficients, coefficients, length, block->modulus);
    } else {
        _fmpz_vec_content(unit, coefficients, length);
        if (fmpz_sgn(&coefficients[0]) < 0)
            fmpz_neg(unit, unit);
        _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, length, unit);
    }
    fmpz_clear(unit);
}

static kl1_row extract(kl1_block *block, size_t lane, const uint32_t *columns, uint32_t count)
{
    kl1_row row = {.columns = kl1_malloc((count + 1) * sizeof(uint32_t))};

    (void) lane;
    for (uint32_t i = 0; i < count; i++)
        if (!is_zero(block, columns[i]))
            row.columns[row.length++] = columns[i];
    if (row.length == 0)
        return row;
    fmpz *coefficients = _fmpz_vec_init(row.length);

    for (uint32_t i = 0; i < row.length; i++)
        fmpz_set_mpz(&coefficients[i], cell(block, row.columns[i]));
    normalise(block, coefficients, row.length);
    row.coefficients = coefficients;
    row.storage = KL1_OWN_INTEGERS;
    return row;
}

const kl1_block_ops kl1_integer_block = {
    .lanes = 1,
    .open = open_cells,
    .close = close_cells,
    .clear = clear,
    .load = load,
    .eliminate = eliminate,
    .is_zero = is_zero,
    .extract = extract,
};
