/* knapsack_columns.c: sums over modular factors that are small for a true factor.
 *
 * F*g'/g is additive in g.  For a true factor g it is the sum of F/(x - a) over the roots a of g,
 * and has integer coefficients.  That of x^j in F/(x - a) is both the sum of F[k] a^(k-j-1) over
 * k > j, and minus the sum over k <= j.  Whatever the size of a, in one of them no term exceeds
 * the Newton polygon of F at j+1.  So the coefficient is at most n^2 times that, for degree n.
 * The polygon is lowest at its ends; reversing every polynomial reaches the far one.
 */
#include "algebra/kernels/factor/knapsack.h"

#include <math.h>

enum {
    LEAST_USEFUL_BITS = 8,
    MOST_EXTRA_BITS = 40 /* more than this and one for each factor makes a reduction slow */
};

typedef struct {
    const fmpz_poly_struct *whole, **factors;
    slong count, from, to;
    const fmpz *modulus;
    fmpz_mod_ctx_t context;
} column_request;

/* The least concave function of k that is no less than the bit length of any F[k]. */
static const double *newton_polygon(const fmpz_poly_t f)
{
    double *heights = kl1_new_array((size_t) f->length, sizeof *heights);
    slong *corners = kl1_new_array((size_t) f->length, sizeof *corners), count = 0;

    for (slong k = 0; k < f->length; k++) {
        heights[k] = (double) fmpz_bits(f->coeffs + k);
        if (heights[k] == 0)
            continue;
        for (; count >= 2; count--) {
            slong left = corners[count - 2], middle = corners[count - 1];

            if ((heights[middle] - heights[left]) * (double) (k - left) >
                (heights[k] - heights[left]) * (double) (middle - left))
                break;
        }
        corners[count++] = k;
    }
    for (slong i = 1; i < count; i++) {
        slong left = corners[i - 1], right = corners[i];
        double slope = (heights[right] - heights[left]) / (double) (right - left);

        for (slong k = left + 1; k < right; k++)
            heights[k] = heights[left] + slope * (double) (k - left);
    }
    return heights;
}

static void read_end(fmpz_mod_poly_t out, const fmpz_poly_t f, bool is_reversed,
                     const column_request *request)
{
    fmpz_mod_poly_zero(out, request->context);
    for (slong k = FLINT_MIN(request->to, f->length - 1); k >= 0; k--)
        fmpz_mod_poly_set_coeff_fmpz(out, k, f->coeffs + (is_reversed ? f->length - 1 - k : k),
                                     request->context);
}

/* Row i of OUT gets the first coefficients of F*g'/g for factor i. */
static void logarithmic_derivatives(fmpz_mat_t out, const column_request *request, bool is_reversed)
{
    fmpz_mod_poly_t whole, factor, product, quotient;

    fmpz_mod_poly_init(whole, request->context);
    fmpz_mod_poly_init(factor, request->context);
    fmpz_mod_poly_init(product, request->context);
    fmpz_mod_poly_init(quotient, request->context);
    read_end(whole, request->whole, is_reversed, request);
    for (slong i = 0; i < request->count; i++) {
        read_end(factor, request->factors[i], is_reversed, request);
        fmpz_mod_poly_derivative(quotient, factor, request->context);
        fmpz_mod_poly_mullow(product, whole, quotient, request->to, request->context);
        fmpz_mod_poly_div_series(quotient, product, factor, request->to, request->context);
        for (slong j = 0; j < request->to; j++)
            fmpz_mod_poly_get_coeff_fmpz(fmpz_mat_entry(out, i, j), quotient, j, request->context);
    }
    fmpz_mod_poly_clear(whole, request->context);
    fmpz_mod_poly_clear(factor, request->context);
    fmpz_mod_poly_clear(product, request->context);
    fmpz_mod_poly_clear(quotient, request->context);
}

/* Column J of SUMS, scaled from the modulus to 2^BITS and rounded to nearest. */
static kl1_term scaled_column(const fmpz_mat_t sums, slong j, slong bits, const fmpz_t modulus)
{
    kl1_list_builder entries = {0};
    fmpz *entry = kl1_new_integer();

    for (slong i = 0; i < fmpz_mat_nrows(sums); i++) {
        fmpz_mul_2exp(entry, fmpz_mat_entry(sums, i, j), (ulong) bits + 1);
        fmpz_fdiv_q(entry, entry, modulus);
        fmpz_cdiv_q_2exp(entry, entry, 1);
        kl1_append(&entries, kl1_integer_from_fmpz(entry));
    }
    return KL1_STRUCT("column", kl1_small(bits), kl1_built_list(&entries));
}

static void add_columns(kl1_list_builder *columns, const column_request *request, bool is_reversed)
{
    const double *polygon = newton_polygon(request->whole);
    slong degree = fmpz_poly_degree(request->whole);
    double room = (double) fmpz_bits(request->modulus) - 2 - 2 * log2((double) degree);
    fmpz_mat_t sums;

    fmpz_mat_init(sums, request->count, request->to);
    logarithmic_derivatives(sums, request, is_reversed);
    for (slong j = request->from; j < request->to; j++) {
        slong bits = (slong) floor(room - polygon[is_reversed ? degree - j - 1 : j + 1]);

        if (bits >= kl1_knapsack_noise_bits(request->count) + LEAST_USEFUL_BITS)
            kl1_append(columns,
                       scaled_column(sums, j, FLINT_MIN(bits, request->count + MOST_EXTRA_BITS),
                                     request->modulus));
    }
    fmpz_mat_clear(sums);
}

static const fmpz_poly_struct *expect_with_constant_term(kl1_term term)
{
    const fmpz_poly_struct *f = kl1_expect_element(term, KL1_FMPZ_POLY)->value.fmpz_poly;

    if (f->length < 2 || fmpz_is_zero(f->coeffs))
        kl1_error("expected a polynomial with x and a constant term, found %s", kl1_show(term));
    return f;
}

void kl1_knapsack_columns(kl1_object *self, kl1_term *args)
{
    column_request request = {.whole = expect_with_constant_term(args[0]),
                              .count = (slong) kl1_expect_list(args[1]),
                              .modulus = kl1_expect_modulus(args[2])->modulus,
                              .from = kl1_expect_range(args[3], 0, INT32_MAX),
                              .to = kl1_expect_range(args[4], 1, INT32_MAX)};
    kl1_list_builder columns = {0};
    kl1_term rest = args[1];

    (void) self;
    request.to = FLINT_MIN(request.to, request.whole->length / 2);
    request.factors = kl1_new_array((size_t) request.count, sizeof(fmpz_poly_struct *));
    for (slong i = 0; i < request.count; i++)
        request.factors[i] = expect_with_constant_term(kl1_take_first(&rest));
    if (request.from < request.to) {
        fmpz_mod_ctx_init(request.context, request.modulus);
        add_columns(&columns, &request, true);
        add_columns(&columns, &request, false);
        fmpz_mod_ctx_clear(request.context);
    }
    args[5] = kl1_built_list(&columns);
}
