/* lanes.c: one vector loop, and the polynomial arithmetic that is made of it. */
#include "algebra/kernels/factor/lanes.h"

#include "algebra/algebra.h"

#include <flint/ulong_extras.h>

#include <string.h>

enum { DIGITS_AT_ONCE = 8 }; /* of a quotient, in Euclid's algorithm */

kl1_lane_poly kl1_to_lanes(const nmod_poly_t f, slong capacity)
{
    size_t size = (size_t) (FLINT_MAX(capacity, f->length) + 3 * (slong) KL1_TILE);
    kl1_lane *block = kl1_new_array(size, sizeof *block);
    kl1_lane_poly copy = {block + KL1_TILE, f->length, (kl1_lane) f->mod.n};

    for (slong i = 0; i < f->length; i++)
        copy.coefficients[i] = (kl1_lane) f->coeffs[i];
    return copy;
}

void kl1_from_lanes(nmod_poly_t out, const kl1_lane_poly *f)
{
    nmod_poly_fit_length(out, f->length);
    for (slong i = 0; i < f->length; i++)
        out->coeffs[i] = f->coefficients[i];
    out->length = f->length;
    _nmod_poly_normalise(out);
}

void kl1_clear_lanes(kl1_lane_poly *f, slong new_length)
{
    memset(f->coefficients, 0, (size_t) f->length * sizeof(kl1_lane));
    f->length = new_length;
}

#define ADD_TILES add_tiles_anywhere
#define LANES 8
#define TARGET
#include "algebra/kernels/factor/lanes_template.h"

#ifdef __x86_64__
#define ADD_TILES add_tiles_with_avx2
#define LANES 16
#define TARGET __attribute__((target("avx2")))
#include "algebra/kernels/factor/lanes_template.h"
#endif

void kl1_add_tiles(kl1_lane *tile, const kl1_lane *rows, ptrdiff_t stride, const kl1_lane *factors,
                   slong count, kl1_lane prime)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        add_tiles_with_avx2(tile, rows, stride, factors, count, prime);
        return;
    }
#endif
    add_tiles_anywhere(tile, rows, stride, factors, count, prime);
}

/* Adds to OUT the coefficients of A*B from FIRST up to END, and those up to the end of a tile.
 * A needs no zeros around it. */
static void add_product(kl1_lane *out, slong first, slong end, const kl1_lane_poly *a,
                        const kl1_lane_poly *b)
{
    for (slong place = first; place < end; place += KL1_TILE) {
        slong low = FLINT_MAX(0, place - b->length + 1);
        slong high = FLINT_MIN(a->length, place + KL1_TILE);

        kl1_add_tiles(out + place - first, b->coefficients + place - low, -1, a->coefficients + low,
                      high - low, b->prime);
    }
}

void kl1_multiply_lanes(kl1_lane_poly *out, const kl1_lane_poly *a, const kl1_lane_poly *b)
{
    kl1_clear_lanes(out, FLINT_MAX(a->length + b->length - 1, 0));
    add_product(out->coefficients, 0, out->length, a, b);
}

kl1_lane_divisor kl1_prepare_divisor(const nmod_poly_t divisor, slong longest)
{
    kl1_lane_divisor prepared;
    nmod_poly_t work;

    nmod_poly_init(work, divisor->mod.n);
    prepared.quotient = kl1_to_lanes(work, longest);
    nmod_poly_set_coeff_ui(work, FLINT_MAX(longest, divisor->length), 1);
    nmod_poly_div(work, work, divisor);
    prepared.reciprocal = kl1_to_lanes(work, 0);
    nmod_poly_neg(work, divisor);
    prepared.negated = kl1_to_lanes(work, 0);
    nmod_poly_clear(work);
    return prepared;
}

void kl1_reduce_lanes(kl1_lane_poly *f, kl1_lane_divisor *divisor)
{
    slong degree = divisor->negated.length - 1, scale = divisor->reciprocal.length - 1;
    kl1_lane_poly top = {f->coefficients + degree, f->length - degree, f->prime};

    if (top.length <= 0)
        return;
    kl1_clear_lanes(&divisor->quotient, top.length);
    add_product(divisor->quotient.coefficients, scale, scale + top.length, &top,
                &divisor->reciprocal);
    add_product(f->coefficients, 0, degree, &divisor->quotient, &divisor->negated);
    kl1_clear_lanes(&top, 0);
    f->length = degree;
}

static void trim(kl1_lane_poly *f)
{
    while (f->length > 0 && f->coefficients[f->length - 1] == 0)
        f->length--;
}

/* Cancels the top few coefficients of A.  Times INVERSE, the leading one of B is -1. */
static void cancel_top(kl1_lane_poly *a, const kl1_lane_poly *b, unsigned inverse)
{
    kl1_lane digits[DIGITS_AT_ONCE];
    slong count = FLINT_MIN(a->length - b->length + 1, DIGITS_AT_ONCE);
    slong shift = a->length - b->length + 1 - count, top = b->length - 1;

    for (slong i = count - 1; i >= 0; i--) {
        unsigned sum = a->coefficients[shift + top + i];

        for (slong k = i + 1; k < count; k++)
            sum += (unsigned) digits[k] * b->coefficients[top + i - k];
        digits[i] = (kl1_lane) (sum * inverse % b->prime);
    }
    add_product(a->coefficients + shift, 0, top + count, &(kl1_lane_poly){digits, count, b->prime},
                b);
}

kl1_lane_poly *kl1_gcd_lanes(kl1_lane_poly *a, kl1_lane_poly *b)
{
    trim(a);
    for (trim(b); b->length > 0;) {
        kl1_lane_poly *divisor = b;
        ulong inverse = n_invmod(b->prime - b->coefficients[b->length - 1], b->prime);

        for (; a->length >= b->length; trim(a))
            cancel_top(a, b, (unsigned) inverse);
        b = a;
        a = divisor;
    }
    return a;
}
