/* walk.c: the class gcd_walk: images of a polynomial at a geometric sequence of points.
 *
 *   new(-Walk, +F, +Curve, +Ring, +Point, +Ratio)
 *       The points are Point, Point * Ratio, Point * Ratio^2 and so on, coordinate by coordinate.
 *       Ring is poly(mod(P), t) for a prime below 2^60.
 *   new(-Walk, +F, +Curve, +Ring, +Point)     stays at Point
 *   advance(+Ring, +Count, -Images, -Later)   the next Count images, and the walk from there on
 *   slopes(+F, +Curve, -Walks)                the same walk for F's derivative in each direction
 *
 * A step costs one product for each term.  A walk never changes once KL1 code can see it.
 */
#include "algebra/kernels/gcd/curve.h"

#include <string.h>

enum { MAX_IMAGE_DEGREE = 1 << 23 }; /* one gcd of such images takes many minutes */

extern const kl1_class kl1_gcd_walk_class;

typedef struct {
    ulong value;       /* of the term, at the next point */
    ulong step, shoup; /* of its monomial at the ratio, and that prepared for products */
    slong power;       /* of t */
} walking_term;

typedef struct {
    nmod_t field;
    slong length, degree;
    walking_term terms[];
} walk;

static size_t extra_bytes(const kl1_object *self)
{
    return (size_t) ((const walk *) kl1_payload(self))->length * sizeof(walking_term);
}

static walk *copy_walk(const kl1_object *original, kl1_term *term)
{
    kl1_object *copy = kl1_new_object(&kl1_gcd_walk_class, extra_bytes(original));

    *term = kl1_object_term(copy);
    return memcpy(kl1_payload(copy), kl1_payload(original), sizeof(walk) + extra_bytes(original));
}

static kl1_ring *expect_image_ring(kl1_term term)
{
    kl1_ring *ring = kl1_expect_ring(term);

    if (ring->kind != KL1_NMOD_POLY)
        kl1_error("expected a ring of dense polynomials modulo a word, found %s", kl1_show(term));
    return ring;
}

enum { TABULATED_POWERS = 32 };

/* Neighbours often agree in their first exponents, and then share that part of the product. */
static const ulong *monomials_at(const kl1_term_table *f, const ulong *point, nmod_t field)
{
    ulong *values = kl1_new_array((size_t) f->length, sizeof(ulong));
    ulong *partial = kl1_new_array((size_t) f->variables + 1, sizeof(ulong));
    ulong(*powers)[TABULATED_POWERS] = kl1_new_array((size_t) f->variables, sizeof *powers);

    for (slong v = 0; v < f->variables; v++)
        for (slong e = 0; e < TABULATED_POWERS; e++)
            powers[v][e] = e ? nmod_mul(powers[v][e - 1], point[v], field) : 1;
    partial[0] = 1;
    for (slong i = 0; i < f->length; i++) {
        const uint32_t *exponents = kl1_exponents_of(f, i);
        slong v = 0;

        while (i > 0 && v < f->variables && exponents[v] == kl1_exponents_of(f, i - 1)[v])
            v++;
        for (; v < f->variables; v++) {
            ulong e = exponents[v];
            ulong power = e < TABULATED_POWERS ? powers[v][e] : nmod_pow_ui(point[v], e, field);

            partial[v + 1] = power == 1 ? partial[v] : nmod_mul(partial[v], power, field);
        }
        values[i] = partial[f->variables];
    }
    return values;
}

/* RATIO is KL1_NONE for a walk that stays. */
static void start(kl1_term *args, kl1_term ratio)
{
    kl1_term_table f = kl1_expect_term_table(args[1]);
    kl1_curve curve = kl1_expect_curve(args[2], f.variables);
    nmod_t field = expect_image_ring(args[3])->context.nmod;
    const ulong *values = monomials_at(&f, kl1_expect_point(args[4], f.variables, field), field);
    const ulong *steps = ratio == KL1_NONE
                             ? NULL
                             : monomials_at(&f, kl1_expect_point(ratio, f.variables, field), field);
    const slong *heights = kl1_heights(&f, curve.weights);
    slong least, degree = kl1_span(heights, f.length, &least);

    if (degree > MAX_IMAGE_DEGREE)
        kl1_error(KL1_TOO_SLOW);
    kl1_object *object =
        kl1_new_object(&kl1_gcd_walk_class, (size_t) f.length * sizeof(walking_term));
    walk *made = kl1_payload(object);
    ulong shoup_of_one = n_mulmod_precomp_shoup(1, field.n);

    *made = (walk){field, f.length, degree};
    for (slong i = 0; i < f.length; i++)
        made->terms[i] = (walking_term){
            .value = nmod_mul(fmpz_get_nmod(&f.coefficients[i], field), values[i], field),
            .step = steps ? steps[i] : 1,
            .shoup = steps ? n_mulmod_precomp_shoup(steps[i], field.n) : shoup_of_one,
            .power = heights[i] - least,
        };
    args[0] = kl1_object_term(object);
}

static void new_walk(kl1_object *self, kl1_term *args)
{
    (void) self;
    start(args, args[5]);
}

static void new_stay(kl1_object *self, kl1_term *args)
{
    (void) self;
    start(args, KL1_NONE);
}

static void take_step(walk *state, nmod_poly_t image)
{
    const nmod_t field = state->field;

    nmod_poly_fit_length(image, state->degree + 1);
    ulong *sums = memset(image->coeffs, 0, (size_t) (state->degree + 1) * sizeof(ulong));

    for (walking_term *term = state->terms, *end = term + state->length; term < end; term++) {
        ulong value = term->value;

        term->value = n_mulmod_shoup(term->step, value, term->shoup, field.n);
        sums[term->power] = _nmod_add(sums[term->power], value, field);
    }
    _nmod_poly_set_length(image, state->degree + 1);
    _nmod_poly_normalise(image);
}

static void advance(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = expect_image_ring(args[0]);
    walk *later = copy_walk(self, &args[3]);
    kl1_list_builder images = {0};

    if (ring->context.nmod.n != later->field.n)
        kl1_error("the ring is not that of the walk");
    for (slong count = kl1_expect_range(args[1], 0, INT32_MAX); count > 0; count--) {
        kl1_term image;

        take_step(later, kl1_new_nmod_poly(ring, &image));
        kl1_append(&images, image);
    }
    args[2] = kl1_built_list(&images);
}

static void slopes(kl1_object *self, kl1_term *args)
{
    const walk *original = kl1_payload(self);
    kl1_term_table f = kl1_expect_term_table(args[0]);
    kl1_curve curve = kl1_expect_curve(args[1], f.variables);
    kl1_directions directions = kl1_pack_directions(&curve, original->field);
    kl1_list_builder walks = {0};

    if (f.length != original->length)
        kl1_error("the polynomial is not that of the walk");
    for (slong direction = 0, first = 0, end = 0; direction < directions.count; direction++) {
        kl1_term term;
        walk *slope = copy_walk(self, &term);

        for (first = end; end < f.variables && directions.direction[end] == direction;)
            end++;
        for (slong i = 0; i < f.length; i++) {
            ulong packed = 0;

            for (slong v = first; v < end; v++)
                packed += directions.place[v] * kl1_exponents_of(&f, i)[v];
            slope->terms[i].value = nmod_mul(slope->terms[i].value, packed, slope->field);
        }
        kl1_append(&walks, term);
    }
    args[2] = kl1_built_list(&walks);
}

static const kl1_method constructors[] = {
    KL1_METHOD("new", "-+*+**", new_walk),
    KL1_METHOD("new", "-+*+*", new_stay),
    {0},
};
static const kl1_method methods[] = {
    KL1_METHOD("advance", "++--", advance),
    KL1_METHOD("slopes", "+*-", slopes),
    {0},
};

const kl1_class kl1_gcd_walk_class = {
    .name = "gcd_walk",
    .size = sizeof(walk),
    .extra_bytes = extra_bytes,
    .constructors = constructors,
    .methods = methods,
    .pure = true,
};
KL1_REGISTER_CLASS(gcd_walk)
