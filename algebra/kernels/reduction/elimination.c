/* elimination.c: a block of tasks at a time sweeps the columns from left to right. */
#include "algebra/kernels/reduction/elimination.h"

#include "algebra/kernels/reduction/block.h"
#include "algebra/kernels/reduction/dense.h"

#include <kl1/vector.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    kl1_macaulay *matrix;
    kl1_block block;
    uint32_t *live, live_count; /* the columns that the last sweep may have left non-zero */
} sweeper;

static const kl1_row no_row;

static sweeper open_sweeper(kl1_macaulay *matrix, const fmpz_t modulus)
{
    return (sweeper){.matrix = matrix,
                     .block = kl1_open_block(modulus, matrix->column_count),
                     .live = kl1_calloc(matrix->column_count, sizeof(uint32_t))};
}

static void close_sweeper(sweeper *s)
{
    kl1_close_block(&s->block);
    free(s->live);
}

/* Empties the block, and returns how many of LEFT more rows it can take. */
static size_t start_block(sweeper *s, size_t left)
{
    kl1_clear_cells(&s->block, s->live, s->live_count);
    return FLINT_MIN(left, s->block.ops->lanes);
}

static void sweep(sweeper *s)
{
    const kl1_block_ops *ops = s->block.ops;

    s->live_count = 0;
    for (uint32_t column = 0; column < s->matrix->column_count; column++) {
        if (s->matrix->pivots[column].length > 0)
            ops->eliminate(&s->block, &s->matrix->pivots[column]);
        else if (!ops->is_zero(&s->block, column))
            s->live[s->live_count++] = column;
    }
}

static kl1_row extract(sweeper *s, size_t lane)
{
    return s->block.ops->extract(&s->block, lane, s->live, s->live_count);
}

/* Each remainder that is not zero becomes the pivot of its first column, which is stored in HEADS
 * by the number of the task. */
static void triangulate(sweeper *s, uint32_t *heads)
{
    const kl1_task *tasks = s->matrix->tasks;

    for (size_t left = s->matrix->task_count, count; left > 0; left -= count, tasks += count) {
        count = start_block(s, left);
        for (size_t lane = 0; lane < count; lane++)
            s->block.ops->load(&s->block, lane, &tasks[lane].plus, &tasks[lane].minus);
        sweep(s);
        for (size_t lane = 0; lane < count; lane++) {
            kl1_row row = extract(s, lane);

            if (row.length == 0) {
                kl1_free_row(&row);
                continue;
            }
            heads[tasks[lane].number] = row.columns[0];
            s->matrix->pivots[row.columns[0]] = row;
            if (lane + 1 < count)
                s->block.ops->eliminate(&s->block, &row);
        }
    }
}

/* Reduces the bodies of the pivots of HEADS, which descend so that each helps with the next. */
static void substitute_back(sweeper *s, const uint32_t *heads, size_t head_count)
{
    kl1_row *pivots = s->matrix->pivots;

    for (size_t left = head_count, count; left > 0; left -= count, heads += count) {
        count = start_block(s, left);
        for (size_t lane = 0; lane < count; lane++) {
            kl1_row *pivot = &pivots[heads[lane]];

            pivot->columns[0] = KL1_SPARE_COLUMN;
            s->block.ops->load(&s->block, lane, pivot, &no_row);
            pivot->columns[0] = heads[lane];
        }
        sweep(s);
        for (size_t lane = 0; lane < count; lane++) {
            kl1_free_row(&pivots[heads[lane]]);
            pivots[heads[lane]] = extract(s, lane);
            pivots[heads[lane]].columns[0] = heads[lane];
        }
    }
}

/* Replaces each task by its remainder.  It uses one lane, which is all there is over Z. */
static void reduce_separately(sweeper *s)
{
    for (size_t i = 0; i < s->matrix->task_count; i++) {
        kl1_task *task = &s->matrix->tasks[i];

        start_block(s, 1);
        s->block.ops->load(&s->block, 0, &task->plus, &task->minus);
        sweep(s);
        kl1_free_row(&task->plus);
        kl1_free_row(&task->minus);
        task->plus = extract(s, 0);
    }
}

static int descending(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *) left, b = *(const uint32_t *) right;

    return (a < b) - (a > b);
}

kl1_term kl1_echelon_form(kl1_macaulay *matrix)
{
    sweeper s = open_sweeper(matrix, matrix->packing->ring->modulus);
    uint32_t *heads = kl1_calloc(matrix->task_count + 1, sizeof *heads);
    kl1_term rows = KL1_NIL;
    size_t rank = 0;

    if (matrix->packing->ring->kind == KL1_FMPZ_MPOLY) {
        reduce_separately(&s);
        kl1_solve_if_dense(matrix);
    }
    triangulate(&s, heads);
    qsort(heads, matrix->task_count, sizeof *heads, descending);
    while (heads[rank] != KL1_SPARE_COLUMN)
        rank++;
    substitute_back(&s, heads, rank);
    while (rank-- > 0)
        rows = kl1_cons(kl1_row_polynomial(matrix, &matrix->pivots[heads[rank]], 0), rows);
    free(heads);
    close_sweeper(&s);
    return rows;
}

kl1_term kl1_remainders(kl1_macaulay *matrix)
{
    sweeper s = open_sweeper(matrix, matrix->packing->ring->modulus);
    kl1_term rows = KL1_NIL;

    reduce_separately(&s);
    for (size_t i = matrix->task_count; i-- > 0;)
        if (matrix->tasks[i].plus.length > 0)
            rows = kl1_cons(kl1_row_polynomial(matrix, &matrix->tasks[i].plus, 0), rows);
    close_sweeper(&s);
    return rows;
}

void kl1_find_independent(kl1_macaulay *matrix, ulong prime, bool *is_independent)
{
    const fmpz modulus = (fmpz) prime;
    sweeper s = open_sweeper(matrix, &modulus);
    uint32_t *heads = kl1_calloc(matrix->task_count + 1, sizeof *heads);

    triangulate(&s, heads);
    for (size_t i = 0; i < matrix->task_count; i++)
        is_independent[i] = heads[i] != KL1_SPARE_COLUMN;
    free(heads);
    close_sweeper(&s);
}

void kl1_reduce_bodies(kl1_macaulay *matrix, kl1_term *results)
{
    sweeper s = open_sweeper(matrix, matrix->packing->ring->modulus);
    uint32_t *heads = kl1_calloc(matrix->task_count + 1, sizeof *heads);

    for (size_t i = 0; i < matrix->task_count; i++) {
        heads[i] = matrix->tasks[i].plus.columns[0];
        if (matrix->pivots[heads[i]].length == 0)
            kl1_error("only the body of a rule can be reduced");
    }
    substitute_back(&s, heads, matrix->task_count);
    for (size_t i = 0; i < matrix->task_count; i++)
        results[matrix->tasks[i].number] = kl1_row_polynomial(matrix, &matrix->pivots[heads[i]], 0);
    free(heads);
    close_sweeper(&s);
}

void kl1_normal_forms(kl1_macaulay *matrix, kl1_term *results)
{
    static const ulong one = 1; /* as an fmpz too */
    const kl1_row scale = {
        .columns = &(uint32_t){KL1_SPARE_COLUMN}, .coefficients = &one, .length = 1};
    sweeper s = open_sweeper(matrix, matrix->packing->ring->modulus);
    const kl1_task *tasks = matrix->tasks;

    for (size_t left = matrix->task_count, count; left > 0; left -= count, tasks += count) {
        count = start_block(&s, left);
        for (size_t lane = 0; lane < count; lane++) {
            s.block.ops->load(&s.block, lane, &tasks[lane].plus, &no_row);
            s.block.ops->load(&s.block, lane, &scale, &no_row);
        }
        sweep(&s);
        for (size_t lane = 0; lane < count; lane++) {
            kl1_row row = extract(&s, lane);
            kl1_term pair[] = {kl1_small(1), kl1_row_polynomial(matrix, &row, 1)};

            if (matrix->packing->ring->kind == KL1_FMPZ_MPOLY)
                pair[0] = kl1_integer_from_fmpz(row.coefficients);
            results[tasks[lane].number] = kl1_vector(pair, 2);
            kl1_free_row(&row);
        }
    }
    close_sweeper(&s);
}
