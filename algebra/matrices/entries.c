/* entries.c: making matrices, and the operations that treat each entry alone. */
#include "algebra/matrices/matrices.h"

#include "algebra/arithmetic.h"
#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

kl1_matrix *kl1_new_matrix(kl1_ring *ring, slong rows, slong columns, kl1_term *term)
{
    if ((double) rows * (double) columns * sizeof(kl1_value) > kl1_max_bytes)
        kl1_error(KL1_TOO_LARGE);
    kl1_value *entries = flint_malloc((size_t) (rows * columns) * sizeof *entries);
    kl1_object *object = kl1_new_object(&kl1_matrix_class, 0);
    kl1_matrix *matrix = kl1_payload(object);

    *matrix = (kl1_matrix){kl1_ring_retain(ring), rows, columns, entries};
    for (slong i = 0; i < rows * columns; i++)
        ring->ops->init(ring, &entries[i]);
    if (term)
        *term = kl1_object_term(object);
    return matrix;
}

kl1_matrix *kl1_new_matrix_like(const kl1_matrix *a, kl1_term *term)
{
    return kl1_new_matrix(a->ring, a->rows, a->columns, term);
}

void kl1_finalize_matrix(kl1_object *self)
{
    kl1_matrix *matrix = kl1_payload(self);

    for (slong i = 0; i < kl1_entry_count(matrix) && !kl1_flint_was_interrupted; i++)
        matrix->ring->ops->clear(matrix->ring, &matrix->entries[i]);
    flint_free(matrix->entries);
    kl1_ring_release(matrix->ring);
}

size_t kl1_matrix_bytes(const kl1_matrix *a)
{
    size_t bytes = 0;

    for (slong i = 0; i < kl1_entry_count(a) && !kl1_flint_was_interrupted; i++)
        bytes += sizeof(kl1_value) + a->ring->ops->bytes(a->ring, &a->entries[i]);
    return bytes;
}

kl1_matrix *kl1_convert_matrix(kl1_ring *ring, const kl1_matrix *a, kl1_term *term)
{
    kl1_matrix *copy = kl1_new_matrix(ring, a->rows, a->columns, term);

    kl1_start_watch();
    for (slong i = 0; i < kl1_entry_count(a); i++)
        kl1_require(kl1_convert(ring, &copy->entries[i], a->ring, &a->entries[i]));
    kl1_stop_watch();
    return copy;
}

void kl1_swap_matrices(kl1_matrix *a, kl1_matrix *b)
{
    kl1_matrix old_a = *a;

    *a = *b;
    *b = old_a;
}

void kl1_add_to_diagonal(kl1_matrix *a, const kl1_value *scalar)
{
    for (slong i = 0; i < a->rows && i < a->columns; i++)
        a->ring->ops->add(a->ring, kl1_entry(a, i, i), kl1_entry(a, i, i), scalar);
}

void kl1_scale_matrix(kl1_matrix *a, const kl1_value *scalar)
{
    kl1_start_watch();
    for (slong i = 0; i < kl1_entry_count(a); i++)
        kl1_require(kl1_multiply(a->ring, &a->entries[i], &a->entries[i], scalar));
    kl1_stop_watch();
}

kl1_problem kl1_divide_matrix(kl1_matrix *a, const kl1_value *scalar)
{
    kl1_value *quotient = kl1_new_value(a->ring, NULL);
    kl1_problem problem = NULL;

    kl1_start_watch();
    for (slong i = 0; i < kl1_entry_count(a) && !problem; i++) {
        problem = kl1_divide_exactly(a->ring, quotient, &a->entries[i], scalar);
        kl1_swap_values(quotient, &a->entries[i]);
    }
    kl1_stop_watch();
    return problem;
}
