/* matrix_arithmetic.c: matrices in := and in comparisons. */
#include "algebra/classes/matrix.h"

#include "algebra/terms.h"
#include "algebra/watch.h"

const kl1_matrix *kl1_require_square(const kl1_matrix *a)
{
    if (a->rows != a->columns)
        kl1_error("expected a square matrix, found one of %ld by %ld", a->rows, a->columns);
    return a;
}

static void require_fit(bool fits, const kl1_matrix *a, const kl1_matrix *b)
{
    if (!fits)
        kl1_error("the shapes of the matrices do not fit: %ld by %ld, and %ld by %ld", a->rows,
                  a->columns, b->rows, b->columns);
}

int kl1_compare_matrices(const kl1_matrix *a, const kl1_matrix *b)
{
    slong order = a->rows != b->rows ? a->rows - b->rows : a->columns - b->columns;

    for (slong i = 0; order == 0 && i < kl1_entry_count(a); i++)
        if (!a->ring->ops->equal(a->ring, &a->entries[i], &b->entries[i]))
            order = kl1_compare_values(a->ring, &a->entries[i], &b->entries[i]);
    return (order > 0) - (order < 0);
}

/* Null for an object of some other class. */
static kl1_ring *ring_of(kl1_term operand)
{
    if (kl1_matrix_of(operand))
        return kl1_matrix_of(operand)->ring;
    if (kl1_element_of(operand))
        return kl1_element_of(operand)->ring;
    return kl1_is_integer(operand) ? kl1_integer_ring() : NULL;
}

/* OPERAND over RING.  A scalar fills the diagonal of a matrix shaped like OTHER. */
static const kl1_matrix *as_matrix(kl1_ring *ring, kl1_term operand, kl1_term other)
{
    const kl1_matrix *matrix = kl1_matrix_of(operand), *shape = kl1_matrix_of(other);

    if (matrix)
        return matrix->ring == ring ? matrix : kl1_convert_matrix(ring, matrix, NULL);
    kl1_matrix *diagonal = kl1_new_matrix(ring, shape->rows, shape->columns, NULL);

    kl1_add_to_diagonal(diagonal, kl1_expect_value(operand, ring));
    return diagonal;
}

static kl1_term entrywise(kl1_binary_op *operation, const kl1_matrix *a, const kl1_matrix *b)
{
    kl1_term result;

    require_fit(a->rows == b->rows && a->columns == b->columns, a, b);
    kl1_matrix *out = kl1_new_matrix_like(a, &result);

    for (slong i = 0; i < kl1_entry_count(a); i++)
        operation(a->ring, &out->entries[i], &a->entries[i], &b->entries[i]);
    return result;
}

static kl1_term add(kl1_binary_op *operation, kl1_ring *ring, kl1_term left, kl1_term right)
{
    const kl1_matrix *a = as_matrix(ring, left, right), *b = as_matrix(ring, right, left);

    if (!kl1_matrix_of(left) || !kl1_matrix_of(right))
        kl1_require_square(a);
    return entrywise(operation, a, b);
}

static kl1_term multiply(kl1_ring *ring, kl1_term left, kl1_term right)
{
    kl1_term result;

    if (!kl1_matrix_of(left))
        return multiply(ring, right, left);
    if (!kl1_matrix_of(right)) {
        kl1_scale_matrix(kl1_convert_matrix(ring, kl1_matrix_of(left), &result),
                         kl1_expect_value(right, ring));
        return result;
    }
    const kl1_matrix *a = as_matrix(ring, left, right), *b = as_matrix(ring, right, left);

    require_fit(a->columns == b->rows, a, b);
    kl1_multiply_matrices(kl1_new_matrix(ring, a->rows, b->columns, &result), a, b);
    return result;
}

static kl1_term divide(kl1_ring *ring, kl1_term left, kl1_term right)
{
    kl1_term result;

    if (!kl1_matrix_of(right)) {
        kl1_require(kl1_divide_matrix(kl1_convert_matrix(ring, kl1_matrix_of(left), &result),
                                      kl1_expect_value(right, ring)));
        return result;
    }
    const kl1_matrix *divisor = kl1_require_square(as_matrix(ring, right, left));

    kl1_invert_matrix(kl1_new_matrix_like(divisor, &result), divisor);
    return multiply(ring, left, result);
}

static kl1_term combine(kl1_operator op, kl1_ring *ring, kl1_term left, kl1_term right)
{
    int order;

    switch (op) {
    case KL1_OP_ADD:
        return add(ring->ops->add, ring, left, right);
    case KL1_OP_SUBTRACT:
        return add(ring->ops->subtract, ring, left, right);
    case KL1_OP_MULTIPLY:
        return multiply(ring, left, right);
    case KL1_OP_DIVIDE:
        return divide(ring, left, right);
    case KL1_OP_EQUAL:
    case KL1_OP_COMPARE:
        order = kl1_compare_matrices(as_matrix(ring, left, right), as_matrix(ring, right, left));
        return kl1_small(op == KL1_OP_EQUAL ? order == 0 : order);
    default:
        return KL1_NONE;
    }
}

static kl1_term power(const kl1_matrix *a, const fmpz_t exponent)
{
    kl1_term result = KL1_NONE;

    if (a && exponent)
        kl1_matrix_power(kl1_new_matrix_like(kl1_require_square(a), &result), a, exponent);
    return result;
}

kl1_term kl1_matrix_arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    if (op == KL1_OP_PLUS)
        return left;
    if (op == KL1_OP_NEGATE)
        return kl1_matrix_arithmetic(KL1_OP_MULTIPLY, left, kl1_small(-1));
    if (op == KL1_OP_POWER)
        return power(kl1_matrix_of(left), kl1_exponent_of(right));
    kl1_ring *a = ring_of(left), *b = ring_of(right);

    if (!a || !b)
        return KL1_NONE;
    kl1_start_watch();
    kl1_term result = combine(op, kl1_common_ring(a, b), left, right);

    kl1_stop_watch();
    return result;
}
