/* linear.c: ranks, determinants and inverses, by the best method that the ring allows. */
#include "algebra/matrices/methods.h"

#include "algebra/arithmetic.h"
#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/watch.h"

const kl1_matrix_ops *kl1_matrix_ops_for(const kl1_ring *ring)
{
    switch (ring->kind) {
    case KL1_FMPZ:
        return &kl1_fmpz_mat_ops;
    case KL1_FMPQ:
        return &kl1_fmpq_mat_ops;
    case KL1_RESIDUE:
        return fmpz_abs_fits_ui(ring->modulus) ? &kl1_nmod_mat_ops : &kl1_schoolbook_matrix_ops;
    case KL1_FMPZ_POLY:
        return &kl1_fmpz_poly_mat_ops;
    case KL1_NMOD_POLY:
        return &kl1_nmod_poly_mat_ops;
    default:
        return &kl1_schoolbook_matrix_ops;
    }
}

static bool is_domain(const kl1_ring *ring)
{
    return ring->shape != KL1_BOOLEANS && kl1_coefficients_form_domain(ring);
}

slong kl1_matrix_rank(const kl1_matrix *a)
{
    if (a->ring->shape == KL1_BOOLEANS)
        kl1_error("a matrix of Boolean polynomials has no rank");
    kl1_require_domain(a->ring);
    kl1_start_watch();
    slong rank = kl1_matrix_ops_for(a->ring)->rank(a);

    kl1_stop_watch();
    return rank;
}

/* Determinants and adjugates commute with reduction modulo n. */
static const kl1_matrix *lift(const kl1_matrix *a)
{
    return kl1_convert_matrix(kl1_integer_ring(), a, NULL);
}

void kl1_determinant(kl1_value *out, const kl1_matrix *a)
{
    kl1_start_watch();
    if (is_domain(a->ring)) {
        kl1_matrix_ops_for(a->ring)->determinant(out, a);
    } else if (a->ring->kind == KL1_RESIDUE) {
        kl1_determinant(out, lift(a));
        fmpz_mod(out->fmpz, out->fmpz, a->ring->modulus);
    } else {
        kl1_division_free_determinant(out, a);
    }
    kl1_stop_watch();
    kl1_require(kl1_check_degrees(a->ring, out));
}

/* The scale that OUT has, or null if A is singular. */
static const kl1_value *scaled_inverse(kl1_matrix *out, const kl1_matrix *a)
{
    kl1_value *scale = kl1_new_value(a->ring, NULL);

    kl1_set_one(a->ring, scale);
    kl1_start_watch();
    bool is_regular = kl1_matrix_ops_for(a->ring)->scaled_inverse(out, scale, a);

    kl1_stop_watch();
    for (slong i = 0; i < kl1_entry_count(out); i++)
        kl1_require(kl1_check_degrees(a->ring, &out->entries[i]));
    return is_regular ? scale : NULL;
}

void kl1_adjugate(kl1_matrix *out, const kl1_matrix *a)
{
    kl1_ring *ring = a->ring;
    const kl1_value *scale = is_domain(ring) ? scaled_inverse(out, a) : NULL;

    if (scale) {
        kl1_value *determinant = kl1_new_value(ring, NULL);

        kl1_determinant(determinant, a);
        kl1_scale_matrix(out, determinant);
        kl1_require(kl1_divide_matrix(out, scale));
    } else if (ring->kind == KL1_RESIDUE && !is_domain(ring)) {
        kl1_matrix *lifted = kl1_new_matrix(kl1_integer_ring(), a->rows, a->rows, NULL);

        kl1_adjugate(lifted, lift(a));
        kl1_swap_matrices(out, kl1_convert_matrix(ring, lifted, NULL));
    } else {
        kl1_division_free_adjugate(out, a);
    }
}

void kl1_invert_matrix(kl1_matrix *out, const kl1_matrix *a)
{
    static const char no_inverse[] = "the matrix is not invertible: its determinant has no inverse";
    kl1_value *determinant = kl1_new_value(a->ring, NULL), *unit = kl1_new_value(a->ring, NULL);

    if (is_domain(a->ring)) {
        const kl1_value *scale = scaled_inverse(out, a);

        if (!scale)
            kl1_error("the matrix is not invertible: it is singular");
        if (kl1_divide_matrix(out, scale))
            kl1_error(no_inverse);
        return;
    }
    kl1_determinant(determinant, a);
    if (kl1_invert(a->ring, unit, determinant))
        kl1_error(no_inverse);
    kl1_adjugate(out, a);
    kl1_scale_matrix(out, unit);
}
