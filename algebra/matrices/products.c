/* products.c: products and powers of matrices. */
#include "algebra/matrices/methods.h"

#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

#include <math.h>

/* The growth of a power is judged once it has reached this share of the limit. */
static const double telling_share = 1.0 / 1024;
/* Each squaring at least doubles entries that grow at all, but for a unipotent matrix. */
static const double telling_growth = 1.5;

static const kl1_value *largest_entry(const kl1_matrix *a)
{
    const kl1_value *largest = a->entries;
    size_t most = 0;

    for (slong i = 0; i < kl1_entry_count(a); i++) {
        size_t bytes = a->ring->ops->bytes(a->ring, &a->entries[i]);

        if (bytes > most) {
            most = bytes;
            largest = &a->entries[i];
        }
    }
    return largest;
}

void kl1_multiply_matrices(kl1_matrix *out, const kl1_matrix *a, const kl1_matrix *b)
{
    kl1_require(kl1_check_product(a->ring, largest_entry(a), largest_entry(b)));
    kl1_start_watch();
    kl1_matrix_ops_for(a->ring)->multiply(out, a, b);
    kl1_stop_watch();
}

static void multiply_in_place(kl1_matrix *product, const kl1_matrix *factor, kl1_matrix *scratch)
{
    kl1_multiply_matrices(scratch, product, factor);
    kl1_swap_matrices(product, scratch);
}

/* No formula bounds a power closely, so the growth in one squaring stands for those to come. */
static void check_growth(double before, double after, slong squarings_left)
{
    if (after > telling_share * kl1_max_bytes && after > telling_growth * before &&
        after * pow(telling_growth, (double) squarings_left) > kl1_max_bytes)
        kl1_error(KL1_TOO_LARGE);
}

void kl1_matrix_power(kl1_matrix *out, const kl1_matrix *a, const fmpz_t exponent)
{
    kl1_matrix *scratch = kl1_new_matrix_like(a, NULL);
    kl1_value *one = kl1_new_value(a->ring, NULL);
    fmpz *times = kl1_new_integer();
    slong bits = (slong) fmpz_bits(exponent);

    if (fmpz_sgn(exponent) < 0) {
        kl1_matrix *inverse = kl1_new_matrix_like(a, NULL);

        kl1_invert_matrix(inverse, a);
        a = inverse;
    }
    fmpz_abs(times, exponent);
    kl1_set_one(a->ring, one);
    kl1_add_to_diagonal(out, one);
    for (slong bit = bits - 1; bit >= 0; bit--) {
        double before = (double) kl1_matrix_bytes(out);

        kl1_require(kl1_check_work(before * (double) a->rows * (double) bit));
        multiply_in_place(out, out, scratch);
        check_growth(before, (double) kl1_matrix_bytes(out), bit);
        if (fmpz_tstbit(times, (ulong) bit))
            multiply_in_place(out, a, scratch);
    }
}
