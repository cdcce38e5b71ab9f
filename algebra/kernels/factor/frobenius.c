/* frobenius.c: the map h -> h^p modulo a polynomial, for the module kl1_modular_factors.
 *
 * The map is linear.  For a tiny p, a product with its matrix, Berlekamp's, is many times as fast
 * as powering.
 */
#include "algebra/kernels/factor/lanes.h"
#include "algebra/kernels/kernel.h"

#include <flint/nmod.h>

#include <stdlib.h>
#include <string.h>

enum {
    MAX_MATRIX_DEGREE = 6144, /* 72 MiB; about where powering catches up */
    MAX_STEPS = 1 << 16
};

typedef struct {
    kl1_ring *ring;
    slong degree;     /* of the modulus */
    kl1_lane *matrix; /* or null.  Row i is x^(ip); the first tiles of all rows come first. */
} frobenius;

/* The arguments of iterate. */
typedef struct {
    nmod_poly_struct *image, *product;
    const nmod_poly_struct *divisor;
    int64_t steps;
    kl1_list_builder images;
} iteration;

extern const kl1_class kl1_frobenius_class;

static size_t matrix_bytes(slong degree)
{
    return (size_t) (degree * (degree + KL1_TILE)) * sizeof(kl1_lane);
}

static bool fits_lanes(const nmod_poly_t f)
{
    return f->mod.n <= KL1_MAX_LANE_PRIME && nmod_poly_degree(f) <= MAX_MATRIX_DEGREE;
}

static void make_matrix(frobenius *map, const nmod_poly_t modulus)
{
    slong degree = map->degree, prime = (slong) modulus->mod.n;
    kl1_lane_divisor divisor = kl1_prepare_divisor(modulus, degree + prime);
    kl1_lane_poly row = kl1_to_lanes(kl1_new_nmod_poly(map->ring, NULL), degree + prime);

    map->matrix = kl1_malloc(matrix_bytes(degree));
    row.coefficients[row.length++] = 1;
    for (slong i = 0; i < degree; i++) {
        for (slong column = 0; column < degree; column += KL1_TILE)
            memcpy(map->matrix + column * degree + i * KL1_TILE, row.coefficients + column,
                   KL1_TILE * sizeof(kl1_lane));
        memmove(row.coefficients + prime, row.coefficients, (size_t) row.length * sizeof(kl1_lane));
        memset(row.coefficients, 0, (size_t) prime * sizeof(kl1_lane));
        row.length += prime;
        kl1_reduce_lanes(&row, &divisor);
    }
}

static void apply_matrix(const frobenius *map, kl1_lane_poly *out, const kl1_lane_poly *h)
{
    kl1_clear_lanes(out, map->degree);
    for (slong column = 0; column < map->degree; column += KL1_TILE)
        kl1_add_tiles(out->coefficients + column, map->matrix + column * map->degree, KL1_TILE,
                      h->coefficients, h->length, h->prime);
}

static void swap_lanes(kl1_lane_poly *a, kl1_lane_poly *b)
{
    kl1_lane_poly old_a = *a;

    *a = *b;
    *b = old_a;
}

static nmod_poly_struct *add_image(iteration *job, kl1_ring *ring)
{
    kl1_term term;

    job->image = kl1_new_nmod_poly(ring, &term);
    kl1_append(&job->images, term);
    return job->image;
}

static void iterate_by_matrix(const frobenius *map, iteration *job)
{
    slong longest = FLINT_MAX(map->degree, 2 * job->divisor->length);
    kl1_lane_divisor divisor = kl1_prepare_divisor(job->divisor, longest);
    kl1_lane_poly image = kl1_to_lanes(job->image, longest);
    kl1_lane_poly product = kl1_to_lanes(job->product, longest);
    kl1_lane_poly work = kl1_to_lanes(job->product, longest);

    for (int64_t i = 0; i < job->steps; i++) {
        apply_matrix(map, &work, &image);
        kl1_reduce_lanes(&work, &divisor);
        swap_lanes(&image, &work);
        kl1_from_lanes(add_image(job, map->ring), &image);
        kl1_lane linear = image.coefficients[1];

        image.coefficients[1] = (kl1_lane) ((linear ? linear : image.prime) - 1);
        kl1_multiply_lanes(&work, &product, &image);
        image.coefficients[1] = linear;
        kl1_reduce_lanes(&work, &divisor);
        swap_lanes(&product, &work);
    }
    kl1_from_lanes(job->product, &product);
}

static void iterate_by_powering(const frobenius *map, iteration *job)
{
    const nmod_poly_struct *divisor = job->divisor;
    nmod_poly_struct *inverse = kl1_new_nmod_poly(map->ring, NULL);
    nmod_poly_struct *work = kl1_new_nmod_poly(map->ring, NULL);

    nmod_poly_reverse(work, divisor, divisor->length);
    nmod_poly_inv_series(inverse, work, divisor->length);
    for (int64_t i = 0; i < job->steps; i++) {
        nmod_poly_powmod_ui_binexp_preinv(work, job->image, work->mod.n, divisor, inverse);
        nmod_poly_set(add_image(job, map->ring), work);
        nmod_poly_set_coeff_ui(work, 1, nmod_sub(nmod_poly_get_coeff_ui(work, 1), 1, work->mod));
        nmod_poly_mulmod_preinv(job->product, job->product, work, divisor, inverse);
    }
}

static const nmod_poly_struct *expect_monic(kl1_term term, kl1_ring *ring)
{
    const nmod_poly_struct *modulus = kl1_expect_nmod_poly(term, ring);

    if (modulus->length < 3 || modulus->coeffs[modulus->length - 1] != 1)
        kl1_error("expected a monic polynomial of degree above 1, found %s", kl1_show(term));
    return modulus;
}

/* iterate(+H, +Steps, +Divisor, -Images, -Product): Images are H^p, H^(p^2), ..., and Product is
 * that of Image - x, all modulo a Divisor of the modulus. */
static void iterate(kl1_object *self, kl1_term *args)
{
    const frobenius *map = kl1_payload(self);
    iteration job = {.image = kl1_new_nmod_poly(map->ring, NULL),
                     .product = kl1_new_nmod_poly(map->ring, &args[4]),
                     .divisor = expect_monic(args[2], map->ring),
                     .steps = kl1_expect_range(args[1], 1, MAX_STEPS)};

    if (nmod_poly_degree(job.divisor) > map->degree)
        kl1_error("%s does not divide the modulus", kl1_show(args[2]));
    nmod_poly_rem(job.image, kl1_expect_nmod_poly(args[0], map->ring), job.divisor);
    nmod_poly_one(job.product);
    if (map->matrix)
        iterate_by_matrix(map, &job);
    else
        iterate_by_powering(map, &job);
    args[3] = kl1_built_list(&job.images);
}

/* gcd(+A, +B, -Gcd): as the method of polynomials, but in lanes where they fit. */
static void gcd(kl1_object *self, kl1_term *args)
{
    const frobenius *map = kl1_payload(self);
    const nmod_poly_struct *a = kl1_expect_nmod_poly(args[0], map->ring);
    const nmod_poly_struct *b = kl1_expect_nmod_poly(args[1], map->ring);
    nmod_poly_struct *result = kl1_new_nmod_poly(map->ring, &args[2]);

    if (!fits_lanes(a) || !fits_lanes(b) || nmod_poly_is_zero(a)) {
        nmod_poly_gcd(result, a, b);
        return;
    }
    kl1_lane_poly left = kl1_to_lanes(a, 0), right = kl1_to_lanes(b, 0);

    kl1_from_lanes(result, kl1_gcd_lanes(&left, &right));
    nmod_poly_make_monic(result, result);
}

static void new_frobenius(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_word_field_ring(args[1]);
    const nmod_poly_struct *modulus = expect_monic(args[1], ring);

    self = kl1_new_object(&kl1_frobenius_class, 0);
    frobenius *map = kl1_payload(self);

    map->ring = kl1_ring_retain(ring);
    map->degree = nmod_poly_degree(modulus);
    if (fits_lanes(modulus))
        make_matrix(map, modulus);
    args[0] = kl1_object_term(self);
}

static void finalize(kl1_object *self)
{
    frobenius *map = kl1_payload(self);

    free(map->matrix);
    kl1_ring_release(map->ring);
}

static size_t outside_bytes(const kl1_object *self)
{
    const frobenius *map = kl1_payload(self);

    return map->matrix ? matrix_bytes(map->degree) : 0;
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-+", new_frobenius), {0}};
static const kl1_method methods[] = {
    KL1_METHOD("iterate", "+++--", iterate), KL1_METHOD("gcd", "++-", gcd), {0}};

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
