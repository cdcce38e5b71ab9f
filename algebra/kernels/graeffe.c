/* graeffe.c: the steps of the module kl1_graeffe, on polynomials modulo a word-sized prime. */
#include "algebra/kernels/kernel.h"

#include <flint/nmod.h>

enum { MAX_ORDER = 1 << 10, MAX_POINTS = 1 << 24 };

static ulong expect_coefficient(kl1_term term, const kl1_ring *ring)
{
    return fmpz_get_ui(kl1_expect_value(term, ring->coefficients)->fmpz);
}

/* shift(+F, +C, -G): G(z) = F(z + C). */
static void shift(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_word_field_ring(args[0]);

    (void) self;
    nmod_poly_taylor_shift(kl1_new_nmod_poly(ring, &args[2]), kl1_expect_nmod_poly(args[0], ring),
                           expect_coefficient(args[1], ring));
}

/* Sets OUT to F(FACTOR * z).  FACTOR is not 0. */
static void scale_variable(nmod_poly_t out, const nmod_poly_t f, ulong factor)
{
    ulong power = 1;

    nmod_poly_set(out, f);
    for (slong i = 0; i < out->length; i++) {
        out->coeffs[i] = nmod_mul(out->coeffs[i], power, f->mod);
        power = nmod_mul(power, factor, f->mod);
    }
}

/* Sets OUT to the product of F(OMEGA^i z) for i from 1 to COUNT, by doubling. */
static void multiply_conjugates(nmod_poly_t out, const nmod_poly_t f, ulong omega, ulong count)
{
    nmod_poly_t twisted;

    if (count == 1) {
        scale_variable(out, f, omega);
        return;
    }
    ulong known = count % 2 ? count - 1 : count / 2;

    nmod_poly_init_preinv(twisted, f->mod.n, f->mod.ninv);
    multiply_conjugates(out, f, omega, known);
    if (count % 2)
        scale_variable(twisted, f, nmod_pow_ui(omega, count, f->mod));
    else
        scale_variable(twisted, out, nmod_pow_ui(omega, known, f->mod));
    nmod_poly_mul(out, out, twisted);
    nmod_poly_clear(twisted);
}

static ulong expect_unit(kl1_term term, const kl1_ring *ring)
{
    ulong unit = expect_coefficient(term, ring);

    if (unit == 0)
        kl1_error("expected a root of unity, found 0");
    return unit;
}

/* conjugates(+F, +Omega, +L, -Product): of F(Omega^i z) for i from 1 to L-1. */
static void conjugates(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_word_field_ring(args[0]);

    (void) self;
    multiply_conjugates(kl1_new_nmod_poly(ring, &args[3]), kl1_expect_nmod_poly(args[0], ring),
                        expect_unit(args[1], ring),
                        (ulong) kl1_expect_range(args[2], 2, MAX_ORDER) - 1);
}

/* Sets OUT to the polynomial whose coefficients are those of F at OFFSET, OFFSET + STRIDE, ... */
static void take_section(nmod_poly_t out, const nmod_poly_t f, slong offset, slong stride)
{
    nmod_poly_fit_length(out, f->length / stride + 1);
    out->length = 0;
    for (slong i = offset; i < f->length; i += stride)
        out->coeffs[out->length++] = f->coeffs[i];
    _nmod_poly_normalise(out);
}

/* section(+F, +G, +L, +Offset, -H): every L-th coefficient of F*G, from that of z^Offset. */
static void section(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_word_field_ring(args[0]);
    const nmod_poly_struct *f = kl1_expect_nmod_poly(args[0], ring);
    const nmod_poly_struct *g = kl1_expect_nmod_poly(args[1], ring);
    slong stride = kl1_expect_range(args[2], 2, MAX_ORDER);
    slong offset = kl1_expect_range(args[3], 0, stride - 1);
    nmod_poly_struct *sum = kl1_new_nmod_poly(ring, &args[4]);
    nmod_poly_struct *left = kl1_new_nmod_poly(ring, NULL);
    nmod_poly_struct *right = kl1_new_nmod_poly(ring, NULL);

    (void) self;
    for (slong i = 0; i < stride; i++) {
        take_section(left, f, i, stride);
        take_section(right, g, (offset - i + stride) % stride, stride);
        nmod_poly_mul(left, left, right);
        if (i > offset && left->length > 0)
            nmod_poly_shift_left(left, left, 1);
        nmod_poly_add(sum, sum, left);
    }
}

/* Sets OUT to the sum of OMEGA^(i(i-1)/2) z^i for i below LENGTH. */
static void make_chirp(nmod_poly_t out, ulong omega, slong length)
{
    ulong value = 1, ratio = 1;

    nmod_poly_fit_length(out, length);
    for (out->length = 0; out->length < length; ratio = nmod_mul(ratio, omega, out->mod)) {
        out->coeffs[out->length++] = value;
        value = nmod_mul(value, ratio, out->mod);
    }
}

/* Bluestein's evaluation.  With N the length of INVERSE_CHIRP, coefficient N-1+k of the result
 * is F(omega^k) times a unit that depends on k alone. */
static const nmod_poly_struct *evaluate_at_powers(kl1_ring *ring, const nmod_poly_t f,
                                                  const nmod_poly_t chirp,
                                                  const nmod_poly_t inverse_chirp)
{
    nmod_poly_struct *values = kl1_new_nmod_poly(ring, NULL);

    nmod_poly_set(values, f);
    for (slong i = 0; i < f->length; i++)
        values->coeffs[i] = nmod_mul(f->coeffs[i], inverse_chirp->coeffs[i], f->mod);
    nmod_poly_reverse(values, values, inverse_chirp->length);
    nmod_poly_mullow(values, values, chirp, chirp->length);
    return values;
}

/* residues(+N, +D, +Omega, +Count, -Residues): of N/D at each of the first Count powers of Omega
 * that is a simple root of D. */
static void residues(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_word_field_ring(args[0]);
    const nmod_poly_struct *numerator = kl1_expect_nmod_poly(args[0], ring);
    const nmod_poly_struct *denominator = kl1_expect_nmod_poly(args[1], ring);
    ulong omega = expect_unit(args[2], ring);
    slong first = FLINT_MAX(FLINT_MAX(numerator->length, denominator->length) - 1, 0);
    slong end = first + kl1_expect_range(args[3], 1, MAX_POINTS);
    nmod_poly_struct *chirp = kl1_new_nmod_poly(ring, NULL);
    nmod_poly_struct *inverse = kl1_new_nmod_poly(ring, NULL);
    nmod_poly_struct *derivative = kl1_new_nmod_poly(ring, NULL);
    kl1_list_builder found = {0};

    (void) self;
    make_chirp(chirp, omega, end);
    make_chirp(inverse, nmod_inv(omega, chirp->mod), first + 1);
    nmod_poly_derivative(derivative, denominator);
    const nmod_poly_struct *tops = evaluate_at_powers(ring, numerator, chirp, inverse);
    const nmod_poly_struct *bottoms = evaluate_at_powers(ring, denominator, chirp, inverse);
    const nmod_poly_struct *slopes = evaluate_at_powers(ring, derivative, chirp, inverse);

    for (slong i = first; i < end; i++) {
        ulong slope = nmod_poly_get_coeff_ui(slopes, i);
        kl1_term residue;

        if (nmod_poly_get_coeff_ui(bottoms, i) != 0 || slope == 0)
            continue;
        fmpz_set_ui(kl1_new_value(ring->coefficients, &residue)->fmpz,
                    nmod_div(nmod_poly_get_coeff_ui(tops, i), slope, chirp->mod));
        kl1_append(&found, residue);
    }
    args[4] = kl1_built_list(&found);
}

/* from_roots(+Ring, +Roots, -F): the product of z - Root. */
static void from_roots(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_ring(args[0]);
    kl1_term rest = args[1];
    size_t count = kl1_expect_list(rest);
    ulong *roots = kl1_new_array(count + 1, sizeof *roots);
    nmod_poly_struct *product = kl1_new_nmod_poly(ring, &args[2]);

    (void) self;
    kl1_expect_word_field_ring(args[2]);
    for (size_t i = 0; i < count; i++)
        roots[i] = expect_coefficient(kl1_take_first(&rest), ring);
    nmod_poly_product_roots_nmod_vec(product, roots, (slong) count);
}

static const kl1_method methods[] = {
    KL1_METHOD("shift", "++-", shift),           KL1_METHOD("conjugates", "+++-", conjugates),
    KL1_METHOD("section", "++++-", section),     KL1_METHOD("residues", "++++-", residues),
    KL1_METHOD("from_roots", "**-", from_roots), {0},
};

KL1_STATELESS_KERNEL(graeffe, methods)
