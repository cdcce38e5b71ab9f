/* macaulay.h: many reductions by one set of rules, laid out as one sparse matrix.
 *
 * This is the symbolic preprocessing of Faugere's F4.  A column stands for a monomial and a row
 * for a multiple of a polynomial.  Every column that some rule can rewrite gets a pivot: a multiple
 * of the first such rule.  That choice does not depend on the other rows, so a polynomial has the
 * same remainder in whatever batch, and on whatever worker, it is reduced.
 *
 *     kl1_open_macaulay, then kl1_add_task any number of times, then kl1_close_columns
 */
#ifndef KL1_ALGEBRA_REDUCTION_MACAULAY_H
#define KL1_ALGEBRA_REDUCTION_MACAULAY_H

#include "algebra/kernels/reduction/packing.h"

/* Stands for no monomial, has no pivot and leads any row that it is in.  An entry that is parked
 * there is out of reach of the rules, but is scaled with its row. */
enum { KL1_SPARE_COLUMN = 0 };

/* Columns ascend, except in a Boolean multiple: there they may come in any order, and repeat, to
 * cancel in pairs.  Even so, a pivot's own column is its first and least. */
typedef struct {
    uint32_t *columns;
    const void *coefficients; /* as in kl1_terms */
    uint32_t length;
    enum { KL1_BORROWED, KL1_OWN_WORDS, KL1_OWN_INTEGERS } storage; /* of the coefficients */
} kl1_row;

/* A row to be reduced: PLUS, less the multiple of MINUS, if any, that cancels its first entry. */
typedef struct {
    kl1_row plus, minus;
    size_t number; /* the order in which it was added */
} kl1_task;

typedef struct {
    const kl1_packing *packing;
    uint32_t column_count;
    ulong *monomials; /* of the columns; descending once they are closed */
    kl1_row *pivots;  /* of the columns; of length 0 where there is none */
    kl1_task *tasks;  /* once the columns are closed, those with small monomials come first */
    size_t task_count;

    /* Private to macaulay.c. */
    uint32_t capacity, *slots;
    int slot_bits;
    ulong *scratch;
    bool has_overflowed;
} kl1_macaulay;

kl1_macaulay kl1_open_macaulay(const kl1_packing *packing, size_t most_tasks);
void kl1_free_macaulay(kl1_macaulay *matrix);
void kl1_free_row(kl1_row *row);

/* Adds F; with G as well, their S-polynomial.  Neither is then zero. */
void kl1_add_task(kl1_macaulay *matrix, const kl1_terms *f, const kl1_terms *g);
void kl1_add_product_task(kl1_macaulay *matrix, slong variable, const kl1_terms *f);

/* Finds the pivots and sorts the columns.  False if an exponent has outgrown the packing. */
bool kl1_close_columns(kl1_macaulay *matrix, const kl1_terms *rules, size_t rule_count);

/* The entries of ROW from FIRST on, as a polynomial. */
kl1_term kl1_row_polynomial(const kl1_macaulay *matrix, const kl1_row *row, uint32_t first);

#endif
