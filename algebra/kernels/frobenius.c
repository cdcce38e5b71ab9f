/* frobenius.c: the map h -> h^p modulo a polynomial, for kl1lib/kl1_modular_factors.kl1.
 *
 * The map is linear.  For a small p its matrix, Berlekamp's, has entries so short that a product
 * with it runs in 16-bit vector lanes, many times as fast as powering.
 */
#include "algebra/classes/classes.h"

#include <flint/nmod.h>

#include <stdlib.h>
#include <string.h>

enum {
    MAX_MATRIX_PRIME = 127,   /* making the matrix takes p steps for each row */
    MAX_MATRIX_DEGREE = 6144, /* 72 MiB; about where powering catches up */
    TILE = 32,                /* lanes that stay in registers */
    MAX_STEPS = 1 << 16
};

typedef uint16_t lane;

typedef struct {
    kl1_ring *ring;
    nmod_poly_t modulus; /* monic */
    lane *matrix;        /* or null.  Row i is x^(ip); it is stored in tiles of TILE columns. */
} frobenius;

extern const kl1_class kl1_frobenius_class;

static size_t degree_of(const frobenius *map)
{
    return (size_t) nmod_poly_degree(map->modulus);
}

static size_t padded(size_t count)
{
    return (count + TILE - 1) / TILE * TILE;
}

static inline void add_multiple(lane *restrict sums, const lane *restrict tile, lane factor)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < TILE; i++)
        sums[i] = (lane) (sums[i] + factor * tile[i]);
}

/* RECIPROCAL is 2^16 / PRIME, so the quotient is at most 1 too small. */
static inline void reduce_tile(lane *tile, lane prime, lane reciprocal)
{
    for (size_t i = 0; i < TILE; i++) {
        lane rest = (lane) (tile[i] - prime * (lane) ((uint32_t) tile[i] * reciprocal >> 16));

        tile[i] = (lane) (rest - (rest >= prime ? prime : 0));
    }
}

/* How many products can be added to a residue within a lane. */
static size_t batch_size(lane prime)
{
    return (size_t) (UINT16_MAX - prime) / ((prime - 1U) * (prime - 1U));
}

/* Multiplies ROW by x^p.  NEGATED is x^n modulo the modulus. */
static void advance_row(lane *row, const lane *negated, size_t degree, lane prime)
{
    size_t batch = batch_size(prime);

    memmove(row + prime, row, degree * sizeof *row);
    memset(row, 0, prime * sizeof *row);
    for (size_t shift = prime; shift-- > 0;) {
        lane top = row[degree + shift] % prime;

        row[degree + shift] = 0;
        for (size_t i = 0; i < degree; i += TILE)
            add_multiple(row + shift + i, negated + i, top);
        for (size_t i = 0; shift % batch == 0 && i < degree; i += TILE)
            reduce_tile(row + shift + i, prime, (lane) ((1U << 16) / prime));
    }
}

static void make_matrix(frobenius *map)
{
    size_t degree = degree_of(map), width = padded(degree);
    lane prime = (lane) map->modulus->mod.n;
    lane *negated = kl1_new_array(width, sizeof *negated);
    lane *row = kl1_new_array(width + prime, sizeof *row);

    for (size_t i = 0; i < degree; i++)
        negated[i] = (lane) nmod_neg(map->modulus->coeffs[i], map->modulus->mod);
    map->matrix = kl1_malloc(degree * width * sizeof *map->matrix);
    row[0] = 1;
    for (size_t i = 0; i < degree; i++) {
        for (size_t column = 0; column < width; column += TILE)
            memcpy(map->matrix + column * degree + i * TILE, row + column, TILE * sizeof *row);
        advance_row(row, negated, degree, prime);
    }
}

/* Sets OUT to TILE coefficients of the image of H. */
static void apply_tile(lane *out, const lane *tiles, const nmod_poly_t h)
{
    lane prime = (lane) h->mod.n;
    slong batch = (slong) batch_size(prime);
    lane sums[TILE] = {0};

    for (slong start = 0; start < h->length; start += batch) {
        for (slong i = start; i < FLINT_MIN(start + batch, h->length); i++)
            add_multiple(sums, tiles + i * TILE, (lane) h->coeffs[i]);
        reduce_tile(sums, prime, (lane) ((1U << 16) / prime));
    }
    memcpy(out, sums, sizeof sums);
}

static void apply_matrix(const frobenius *map, nmod_poly_t out, const nmod_poly_t h)
{
    size_t degree = degree_of(map);
    lane tile[TILE];

    nmod_poly_fit_length(out, (slong) padded(degree));
    for (size_t column = 0; column < degree; column += TILE) {
        apply_tile(tile, map->matrix + column * degree, h);
        for (size_t i = 0; i < TILE; i++)
            out->coeffs[column + i] = tile[i];
    }
    out->length = (slong) degree;
    _nmod_poly_normalise(out);
}

static const nmod_poly_struct *expect_modulus(kl1_term term, kl1_ring *ring)
{
    const nmod_poly_struct *modulus = kl1_expect_value(term, ring)->nmod_poly;

    if (modulus->length < 3 || modulus->coeffs[modulus->length - 1] != 1)
        kl1_error("expected a monic polynomial of degree above 1, found %s", kl1_show(term));
    return modulus;
}

static nmod_poly_struct *new_polynomial(kl1_ring *ring, kl1_term *term)
{
    return kl1_new_value(ring, term)->nmod_poly;
}

/* iterate(+H, +Steps, +Divisor, -Images, -Product): Images are H^p, H^(p^2), ..., and Product is
 * that of Image - x, all modulo a Divisor of the modulus. */
static void iterate(kl1_object *self, kl1_term *args)
{
    const frobenius *map = kl1_payload(self);
    kl1_ring *ring = map->ring;
    const nmod_poly_struct *divisor = expect_modulus(args[2], ring);
    nmod_poly_struct *image = new_polynomial(ring, NULL), *inverse = new_polynomial(ring, NULL);
    nmod_poly_struct *work = new_polynomial(ring, NULL), *product = new_polynomial(ring, &args[4]);
    kl1_list_builder images = {0};

    if (divisor->length > map->modulus->length)
        kl1_error("%s does not divide the modulus", kl1_show(args[2]));
    nmod_poly_reverse(work, divisor, divisor->length);
    nmod_poly_inv_series(inverse, work, divisor->length);
    nmod_poly_rem(image, kl1_expect_value(args[0], ring)->nmod_poly, divisor);
    nmod_poly_one(product);
    for (int64_t steps = kl1_expect_range(args[1], 1, MAX_STEPS); steps > 0; steps--) {
        kl1_term term;

        if (map->matrix)
            apply_matrix(map, work, image);
        else
            nmod_poly_powmod_ui_binexp_preinv(work, image, work->mod.n, divisor, inverse);
        image = new_polynomial(ring, &term);
        nmod_poly_rem(image, work, divisor);
        kl1_append(&images, term);
        nmod_poly_set(work, image);
        nmod_poly_set_coeff_ui(work, 1, nmod_sub(nmod_poly_get_coeff_ui(work, 1), 1, work->mod));
        nmod_poly_mulmod_preinv(product, product, work, divisor, inverse);
    }
    args[3] = kl1_built_list(&images);
}

static void new_frobenius(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_element(args[1], KL1_NMOD_POLY)->ring;
    const nmod_poly_struct *modulus = expect_modulus(args[1], ring);

    kl1_require_domain(ring);
    self = kl1_new_object(&kl1_frobenius_class, 0);
    frobenius *map = kl1_payload(self);

    map->ring = kl1_ring_retain(ring);
    nmod_poly_init(map->modulus, modulus->mod.n);
    nmod_poly_set(map->modulus, modulus);
    if (modulus->mod.n <= MAX_MATRIX_PRIME && degree_of(map) <= MAX_MATRIX_DEGREE)
        make_matrix(map);
    args[0] = kl1_object_term(self);
}

static void finalize(kl1_object *self)
{
    frobenius *map = kl1_payload(self);

    free(map->matrix);
    nmod_poly_clear(map->modulus);
    kl1_ring_release(map->ring);
}

static size_t outside_bytes(const kl1_object *self)
{
    const frobenius *map = kl1_payload(self);

    return degree_of(map) * (sizeof(ulong) + (map->matrix ? degree_of(map) * sizeof(lane) : 0));
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-+", new_frobenius), {0}};
static const kl1_method methods[] = {KL1_METHOD("iterate", "+++--", iterate), {0}};

const kl1_class kl1_frobenius_class = {
    .name = "frobenius",
    .size = sizeof(frobenius),
    .constructors = constructors,
    .methods = methods,
    .pure = true,
    .finalize = finalize,
    .outside_bytes = outside_bytes,
};
KL1_REGISTER_CLASS(frobenius)
