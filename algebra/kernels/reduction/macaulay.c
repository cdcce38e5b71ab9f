/* macaulay.c: building the matrix.  Until they are closed, columns are numbered as they are met,
 * and a hash table finds the column of a monomial. */
#include "algebra/kernels/reduction/macaulay.h"

#include "algebra/size.h"

#include <flint/fmpz_vec.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_BITS = 8, SLOTS_PER_COLUMN = 4, MOST_COLUMNS = 1 << 24 };

static ulong *monomial_of(const kl1_macaulay *matrix, size_t column)
{
    return matrix->monomials + column * matrix->packing->words;
}

/* The slot that holds MONOMIAL's column, or the empty one where that belongs. */
KL1_INLINE uint32_t *find_slot(const kl1_macaulay *matrix, const ulong *monomial, size_t words)
{
    size_t last = ((size_t) 1 << matrix->slot_bits) - 1;
    ulong hash = 0;

    for (size_t i = 0; i < words; i++) {
        hash = (hash ^ monomial[i]) * UWORD(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    hash *= UWORD(0xbf58476d1ce4e5b9);
    for (size_t at = hash >> (FLINT_BITS - matrix->slot_bits);; at = (at + 1) & last) {
        const ulong *known = matrix->monomials + matrix->slots[at] * words;
        ulong difference = 0;

        for (size_t i = 0; i < words; i++)
            difference |= known[i] ^ monomial[i];
        if (!difference || matrix->slots[at] == KL1_SPARE_COLUMN)
            return &matrix->slots[at];
    }
}

static void resize(kl1_macaulay *matrix, int slot_bits)
{
    size_t words = matrix->packing->words, slot_count = (size_t) 1 << slot_bits;

    matrix->capacity = (uint32_t) (slot_count / SLOTS_PER_COLUMN);
    if (matrix->capacity > MOST_COLUMNS)
        kl1_error("a reduction would involve more than %d monomials", MOST_COLUMNS);
    matrix->monomials = kl1_realloc(matrix->monomials, matrix->capacity, words * sizeof(ulong));
    matrix->pivots = kl1_realloc(matrix->pivots, matrix->capacity, sizeof(kl1_row));
    free(matrix->slots);
    matrix->slots = kl1_calloc(slot_count, sizeof(uint32_t));
    matrix->slot_bits = slot_bits;
    for (uint32_t column = 1; column < matrix->column_count; column++)
        *find_slot(matrix, monomial_of(matrix, column), words) = column;
}

static uint32_t add_column(kl1_macaulay *matrix, const ulong *monomial, uint32_t *slot)
{
    uint32_t column = *slot = matrix->column_count++;

    for (size_t i = 0; i < matrix->packing->words; i++) {
        monomial_of(matrix, column)[i] = monomial[i];
        matrix->has_overflowed |= (monomial[i] & matrix->packing->top_bits) != 0;
    }
    matrix->pivots[column] = (kl1_row){0};
    if (matrix->column_count == matrix->capacity)
        resize(matrix, matrix->slot_bits + 1);
    return column;
}

KL1_INLINE void find_columns(kl1_macaulay *matrix, uint32_t *columns, const ulong *factor,
                             const kl1_terms *f, ulong *product, size_t words)
{
    bool is_boolean = !matrix->packing->fields;
    const ulong *monomial = f->monomials;

    for (size_t term = 0; term < f->length; term++, monomial += words) {
        for (size_t i = 0; i < words; i++)
            product[i] = is_boolean ? factor[i] | monomial[i] : factor[i] + monomial[i];
        uint32_t *slot = find_slot(matrix, product, words);

        columns[term] = *slot != KL1_SPARE_COLUMN ? *slot : add_column(matrix, product, slot);
    }
}

/* The scratch space holds three monomials. */
enum { PRODUCT, FACTOR, LCM, SCRATCH_MONOMIALS };

static ulong *scratch(const kl1_macaulay *matrix, size_t which)
{
    return matrix->scratch + which * matrix->packing->words;
}

/* F times the scratch FACTOR.  The two usual sizes of monomial get loops of their own. */
static kl1_row multiple(kl1_macaulay *matrix, const kl1_terms *f)
{
    uint32_t *columns = kl1_malloc((f->length + 1) * sizeof *columns);
    const ulong *factor = scratch(matrix, FACTOR);
    ulong product[2];

    if (matrix->packing->words == 1)
        find_columns(matrix, columns, factor, f, product, 1);
    else if (matrix->packing->words == 2)
        find_columns(matrix, columns, factor, f, product, 2);
    else
        find_columns(matrix, columns, factor, f, scratch(matrix, PRODUCT), matrix->packing->words);
    return (kl1_row){columns, f->coefficients, (uint32_t) f->length, KL1_BORROWED};
}

/* F's leading monomial divides HEAD, so subtraction gives the quotient in either packing. */
static kl1_row multiple_with_head(kl1_macaulay *matrix, const kl1_terms *f, const ulong *head)
{
    for (size_t i = 0; i < matrix->packing->words; i++)
        scratch(matrix, FACTOR)[i] = head[i] - f->monomials[i];
    return multiple(matrix, f);
}

static kl1_task *new_task(kl1_macaulay *matrix)
{
    matrix->tasks[matrix->task_count].number = matrix->task_count;
    return &matrix->tasks[matrix->task_count++];
}

void kl1_add_task(kl1_macaulay *matrix, const kl1_terms *f, const kl1_terms *g)
{
    kl1_task *task = new_task(matrix);

    if (g) {
        kl1_packed_lcm(matrix->packing, scratch(matrix, LCM), f->monomials, g->monomials);
        task->plus = multiple_with_head(matrix, f, scratch(matrix, LCM));
        task->minus = multiple_with_head(matrix, g, scratch(matrix, LCM));
    } else {
        memset(scratch(matrix, FACTOR), 0, matrix->packing->words * sizeof(ulong));
        task->plus = multiple(matrix, f);
    }
}

void kl1_add_product_task(kl1_macaulay *matrix, slong variable, const kl1_terms *f)
{
    kl1_packed_variable(matrix->packing, scratch(matrix, FACTOR), variable);
    new_task(matrix)->plus = multiple(matrix, f);
}

static void add_pivots(kl1_macaulay *matrix, const kl1_terms *rules, size_t rule_count)
{
    ulong *heads = kl1_gather_heads(matrix->packing, rules, rule_count);

    for (uint32_t column = 1; column < matrix->column_count && !matrix->has_overflowed; column++) {
        const ulong *monomial = monomial_of(matrix, column);
        size_t rule = kl1_find_divisor(matrix->packing, heads, rule_count, monomial);

        if (rule < rule_count) {
            kl1_row pivot = multiple_with_head(matrix, &rules[rule], monomial);

            matrix->pivots[column] = pivot; /* only now: the pivots may have moved */
        }
    }
    free(heads);
}

static int larger_monomial_first(const void *left, const void *right, void *context)
{
    const kl1_macaulay *matrix = context;

    return kl1_packed_compare(matrix->packing, monomial_of(matrix, *(const uint32_t *) right),
                              monomial_of(matrix, *(const uint32_t *) left));
}

static void renumber(kl1_row *row, const uint32_t *places)
{
    for (uint32_t i = 0; i < row->length; i++)
        row->columns[i] = places[row->columns[i]];
}

static void sort_columns(kl1_macaulay *matrix)
{
    size_t count = matrix->column_count, words = matrix->packing->words;
    uint32_t *order = kl1_calloc(count, sizeof *order), *places = kl1_calloc(count, sizeof *places);
    ulong *monomials = kl1_calloc(count, words * sizeof(ulong));
    kl1_row *pivots = kl1_calloc(count, sizeof *pivots);

    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order + 1, count - 1, sizeof *order, larger_monomial_first, matrix);
    for (uint32_t i = 0; i < count; i++)
        places[order[i]] = i;
    for (size_t i = 1; i < count; i++) {
        memcpy(monomials + i * words, monomial_of(matrix, order[i]), words * sizeof(ulong));
        pivots[i] = matrix->pivots[order[i]];
        renumber(&pivots[i], places);
    }
    for (size_t i = 0; i < matrix->task_count; i++) {
        renumber(&matrix->tasks[i].plus, places);
        renumber(&matrix->tasks[i].minus, places);
    }
    free(matrix->monomials);
    free(matrix->pivots);
    matrix->monomials = monomials;
    matrix->pivots = pivots;
    free(order);
    free(places);
}

static uint32_t first_column(const kl1_task *task)
{
    return task->plus.length > 0 ? task->plus.columns[0] : UINT32_MAX;
}

static int smaller_task_first(const void *left, const void *right)
{
    const kl1_task *a = left, *b = right;

    if (first_column(a) != first_column(b))
        return first_column(a) > first_column(b) ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

bool kl1_close_columns(kl1_macaulay *matrix, const kl1_terms *rules, size_t rule_count)
{
    add_pivots(matrix, rules, rule_count);
    if (matrix->has_overflowed)
        return false;
    sort_columns(matrix);
    qsort(matrix->tasks, matrix->task_count, sizeof(kl1_task), smaller_task_first);
    return true;
}

kl1_macaulay kl1_open_macaulay(const kl1_packing *packing, size_t most_tasks)
{
    kl1_macaulay matrix = {
        .packing = packing,
        .column_count = 1,
        .tasks = kl1_calloc(most_tasks + 1, sizeof(kl1_task)),
        .scratch = kl1_calloc(SCRATCH_MONOMIALS, packing->words * sizeof(ulong)),
    };

    resize(&matrix, FIRST_SLOT_BITS);
    memset(matrix.monomials, 0, packing->words * sizeof(ulong));
    matrix.pivots[KL1_SPARE_COLUMN] = (kl1_row){0};
    return matrix;
}

void kl1_free_row(kl1_row *row)
{
    free(row->columns);
    if (row->storage == KL1_OWN_WORDS)
        free((void *) row->coefficients);
    else if (row->storage == KL1_OWN_INTEGERS)
        _fmpz_vec_clear((fmpz *) row->coefficients, row->length);
    *row = (kl1_row){0};
}

void kl1_free_macaulay(kl1_macaulay *matrix)
{
    for (uint32_t column = 0; column < matrix->column_count; column++)
        kl1_free_row(&matrix->pivots[column]);
    for (size_t i = 0; i < matrix->task_count; i++) {
        kl1_free_row(&matrix->tasks[i].plus);
        kl1_free_row(&matrix->tasks[i].minus);
    }
    free(matrix->monomials);
    free(matrix->pivots);
    free(matrix->tasks);
    free(matrix->slots);
    free(matrix->scratch);
}

kl1_term kl1_row_polynomial(const kl1_macaulay *matrix, const kl1_row *row, uint32_t first)
{
    const kl1_packing *packing = matrix->packing;
    const ulong *coefficients = row->coefficients; /* an fmpz is one word too */
    kl1_term term;
    kl1_value *value = kl1_new_value(packing->ring, &term);

    if (first >= row->length)
        return term;
    ulong *out = kl1_shape_polynomial(packing, value, row->length - first,
                                      coefficients ? coefficients + first : NULL);

    for (uint32_t entry = first; entry < row->length; entry++)
        for (size_t i = 0; i < packing->words; i++)
            *out++ = monomial_of(matrix, row->columns[entry])[i];
    if (packing->bits > FLINT_BIT_COUNT(KL1_MAX_DEGREE) + 1)
        kl1_require(kl1_check_degrees(packing->ring, value));
    return term;
}
