/* flint_template.h: matrix operations through a copy in one of FLINT's matrix types.
 *
 * The including file defines MATRIX, the prefix of FLINT's functions, and MODULAR if such a matrix
 * is made with a modulus.  If entries are the same as values, it defines their type as ENTRY.  It
 * supplies whichever of the functions declared here that leaves undefined.
 */
#include "algebra/matrices/methods.h"

#define JOIN_(type, name) type##_##name
#define JOIN(type, name) JOIN_(type, name)

typedef JOIN(MATRIX, struct) flint_matrix;

static void load_entry(flint_matrix *out, slong row, slong column, const kl1_value *value);
static void store_entry(kl1_value *out, flint_matrix *a, slong row, slong column);
static void flint_determinant(kl1_value *out, const flint_matrix *a);
static slong flint_rank(flint_matrix *a);
static bool flint_inverse(flint_matrix *out, kl1_value *scale, const flint_matrix *a);

#ifdef ENTRY
static void load_entry(flint_matrix *out, slong row, slong column, const kl1_value *value)
{
    JOIN(ENTRY, set)(JOIN(MATRIX, entry)(out, row, column), value->ENTRY);
}

static void store_entry(kl1_value *out, flint_matrix *a, slong row, slong column)
{
    JOIN(ENTRY, swap)(out->ENTRY, JOIN(MATRIX, entry)(a, row, column));
}

static void flint_determinant(kl1_value *out, const flint_matrix *a)
{
    JOIN(MATRIX, det)(out->ENTRY, a);
}
#endif

static void open_like(flint_matrix *out, const kl1_matrix *a)
{
#ifdef MODULAR
    JOIN(MATRIX, init)(out, a->rows, a->columns, fmpz_get_ui(a->ring->modulus));
#else
    JOIN(MATRIX, init)(out, a->rows, a->columns);
#endif
}

static void open_copy(flint_matrix *out, const kl1_matrix *a)
{
    open_like(out, a);
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->columns; j++)
            load_entry(out, i, j, kl1_entry(a, i, j));
}

static void close_copy(flint_matrix *a)
{
    JOIN(MATRIX, clear)(a);
}

static void close_into(kl1_matrix *out, flint_matrix *a)
{
    for (slong i = 0; i < out->rows; i++)
        for (slong j = 0; j < out->columns; j++)
            store_entry(kl1_entry(out, i, j), a, i, j);
    close_copy(a);
}

static void multiply(kl1_matrix *out, const kl1_matrix *a, const kl1_matrix *b)
{
    flint_matrix left, right, product;

    open_copy(&left, a);
    open_copy(&right, b);
    open_like(&product, out);
    JOIN(MATRIX, mul)(&product, &left, &right);
    close_copy(&left);
    close_copy(&right);
    close_into(out, &product);
}

static slong rank(const kl1_matrix *a)
{
    flint_matrix copy;

    open_copy(&copy, a);
    slong result = flint_rank(&copy);

    close_copy(&copy);
    return result;
}

static void determinant(kl1_value *out, const kl1_matrix *a)
{
    flint_matrix copy;

    open_copy(&copy, a);
    flint_determinant(out, &copy);
    close_copy(&copy);
}

static bool scaled_inverse(kl1_matrix *out, kl1_value *scale, const kl1_matrix *a)
{
    flint_matrix copy, inverse;

    open_copy(&copy, a);
    open_like(&inverse, a);
    bool is_regular = flint_inverse(&inverse, scale, &copy);

    close_copy(&copy);
    close_into(out, &inverse);
    return is_regular;
}

const kl1_matrix_ops JOIN(JOIN(kl1, MATRIX), ops) = {
    .multiply = multiply,
    .rank = rank,
    .determinant = determinant,
    .scaled_inverse = scaled_inverse,
};
