/* recovery.c: the class gcd_recovery: a sparse polynomial from its images along a walk.
 *
 * In successive images, one coefficient is a sum of geometric sequences, one for each term of that
 * height.  Berlekamp and Massey's method finds their ratios, as in Ben-Or and Tiwari's
 * interpolation.  In the images of a derivative each sequence is multiplied by its exponents.
 *
 *   terms(+Images, -Count)
 *       The most terms of any height, or 0 if Images are too few to tell.  It takes 2 * Count + 2.
 *   recover(+Images, +Slopes, +Curve, +Point, +Ring, -Result)
 *       Slopes has, for each direction, the first Count images of the derivative.  Result is
 *       normal(F) in Ring, which is sparse, with no monomial factor; or abnormal.
 */
#include "algebra/kernels/gcd/curve.h"

typedef struct {
    const nmod_poly_struct **images;
    slong count, longest;
    ulong *column; /* room for a coefficient of each */
} image_list;

static image_list expect_images(kl1_term list)
{
    size_t count = kl1_expect_list(list);
    image_list read = {(const nmod_poly_struct **) kl1_new_array(count, sizeof(void *)),
                       (slong) count, 0, kl1_new_array(count, sizeof(ulong))};

    if (count == 0)
        kl1_error("there are no images");
    for (size_t k = 0; k < count; k++) {
        read.images[k] = kl1_expect_element(kl1_take_first(&list), KL1_NMOD_POLY)->value.nmod_poly;
        read.longest = FLINT_MAX(read.longest, read.images[k]->length);
    }
    return read;
}

/* False if the coefficients of t^POWER are all zero. */
static bool load_column(const image_list *list, slong power)
{
    ulong any = 0;

    for (slong k = 0; k < list->count; k++) {
        list->column[k] = nmod_poly_get_coeff_ui(list->images[k], power);
        any |= list->column[k];
    }
    return any != 0;
}

/* The order of the recurrence that the coefficients of t^POWER obey, or -1 if no sample is left
 * over to confirm it. */
static slong find_recurrence(nmod_berlekamp_massey_t finder, const image_list *list, slong power)
{
    if (!load_column(list, power))
        return 0;
    nmod_berlekamp_massey_start_over(finder);
    nmod_berlekamp_massey_add_points(finder, list->column, list->count);
    nmod_berlekamp_massey_reduce(finder);
    slong order = nmod_poly_degree(nmod_berlekamp_massey_V_poly(finder));

    return 2 * order + 2 <= list->count &&
                   nmod_poly_degree(nmod_berlekamp_massey_R_poly(finder)) < order
               ? order
               : -1;
}

/* Starts in the middle, which is where the most terms usually are. */
static void count_terms(kl1_object *self, kl1_term *args)
{
    image_list list = expect_images(args[0]);
    nmod_berlekamp_massey_t finder;
    slong most = 0, order = 0;

    (void) self;
    nmod_berlekamp_massey_init(finder, list.images[0]->mod.n);
    for (slong i = 0; i < list.longest && order >= 0; i++) {
        order = find_recurrence(finder, &list, (i + list.longest / 2) % list.longest);
        most = FLINT_MAX(most, order);
    }
    nmod_berlekamp_massey_clear(finder);
    args[1] = kl1_integer(order < 0 ? 0 : most);
}

typedef struct {
    kl1_ring *ring;
    nmod_t field;
    kl1_curve curve;
    kl1_directions directions;
    image_list values, *slopes;
    const ulong *point;
    nmod_mpoly_struct *found; /* each exponent is too large by its bound, so none is negative */

    /* For the terms of one height. */
    nmod_poly_struct *recurrence, *scratch;
    ulong *ratios, *divisors, *amplitudes, *slope_amplitudes, *exponents;
} recovery;

/* OUT[j] is the amplitude of the j-th ratio in the coefficients of t^POWER, times the derivative
 * of the recurrence at that ratio. */
static void separate(const recovery *state, ulong *out, const image_list *list, slong power)
{
    slong order = nmod_poly_degree(state->recurrence);

    load_column(list, power);
    nmod_poly_zero(state->scratch);
    for (slong k = 0; k < order; k++)
        nmod_poly_set_coeff_ui(state->scratch, order - 1 - k, list->column[k]);
    nmod_poly_mul(state->scratch, state->scratch, state->recurrence);
    nmod_poly_shift_right(state->scratch, state->scratch, order);
    nmod_poly_evaluate_nmod_vec(out, state->scratch, state->ratios, order);
}

/* Adds the term of the J-th ratio. */
static void add_term(const recovery *state, slong j)
{
    const nmod_t field = state->field;
    const slong *bounds = state->curve.bounds;
    ulong reciprocal = nmod_inv(state->amplitudes[j], field), digits = 0;
    ulong above = state->amplitudes[j], below = state->divisors[j];

    for (slong v = 0; v < state->curve.variables; v++) {
        slong direction = state->directions.direction[v];
        ulong bound = (ulong) bounds[v];

        if (v == 0 || direction != state->directions.direction[v - 1]) {
            const ulong *slopes = state->slope_amplitudes + direction * state->values.count;

            digits = nmod_mul(slopes[j], reciprocal, field);
            for (slong w = v;
                 w < state->curve.variables && state->directions.direction[w] == direction; w++)
                digits = nmod_add(digits, state->directions.place[w] * (ulong) bounds[w], field);
        }
        ulong exponent = digits / state->directions.place[v] % (2 * bound + 1);

        state->exponents[v] = exponent;
        if (exponent < bound)
            above = nmod_mul(above, nmod_pow_ui(state->point[v], bound - exponent, field), field);
        else
            below = nmod_mul(below, nmod_pow_ui(state->point[v], exponent - bound, field), field);
    }
    nmod_mpoly_push_term_ui_ui(state->found, nmod_div(above, below, field), state->exponents,
                               state->ring->context.nmod_mpoly);
}

/* The recurrence is a least one, so no amplitude is zero. */
static bool add_height(const recovery *state, slong power)
{
    slong order = nmod_poly_degree(state->recurrence);

    if (!nmod_poly_find_distinct_nonzero_roots(state->ratios, state->recurrence))
        return false;
    nmod_poly_derivative(state->scratch, state->recurrence);
    nmod_poly_evaluate_nmod_vec(state->divisors, state->scratch, state->ratios, order);
    separate(state, state->amplitudes, &state->values, power);
    for (slong d = 0; d < state->directions.count; d++) {
        if (state->slopes[d].count < order)
            return false;
        separate(state, state->slope_amplitudes + d * state->values.count, &state->slopes[d],
                 power);
    }
    for (slong j = 0; j < order; j++)
        add_term(state, j);
    return true;
}

static bool add_all_heights(const recovery *state)
{
    nmod_berlekamp_massey_t finder;
    bool is_sound = true;

    nmod_berlekamp_massey_init(finder, state->field.n);
    for (slong power = 0; power < state->values.longest && is_sound; power++) {
        slong order = find_recurrence(finder, &state->values, power);

        if (order > 0)
            nmod_poly_make_monic(state->recurrence, nmod_berlekamp_massey_V_poly(finder));
        is_sound = order == 0 || (order > 0 && add_height(state, power));
    }
    nmod_berlekamp_massey_clear(finder);
    return is_sound;
}

static ulong *new_words(slong count)
{
    return kl1_new_array((size_t) count, sizeof(ulong));
}

static recovery start_recovery(const kl1_term *args)
{
    recovery state = {.ring = kl1_expect_ring(args[4]), .values = expect_images(args[0])};
    kl1_ring *dense = kl1_element_of(kl1_head(args[0]))->ring;
    kl1_term slopes = args[1];

    if (state.ring->kind != KL1_NMOD_MPOLY || state.ring->coefficients != dense->coefficients)
        kl1_report_mixed_rings(state.ring, dense);
    kl1_require_domain(dense);
    state.field = dense->context.nmod;
    state.curve = kl1_expect_curve(args[2], state.ring->variable_count);
    state.point = kl1_expect_point(args[3], state.curve.variables, state.field);
    state.directions = kl1_pack_directions(&state.curve, state.field);
    if (kl1_expect_list(slopes) != (size_t) state.directions.count)
        kl1_error("expected slopes in %ld directions", state.directions.count);
    state.slopes = kl1_new_array((size_t) state.directions.count, sizeof(image_list));
    for (slong d = 0; d < state.directions.count; d++)
        state.slopes[d] = expect_images(kl1_take_first(&slopes));
    state.found = kl1_new_value(state.ring, NULL)->nmod_mpoly;
    state.recurrence = kl1_new_nmod_poly(dense, NULL);
    state.scratch = kl1_new_nmod_poly(dense, NULL);
    state.ratios = new_words(state.values.count);
    state.divisors = new_words(state.values.count);
    state.amplitudes = new_words(state.values.count);
    state.slope_amplitudes = new_words(state.values.count * state.directions.count);
    state.exponents = new_words(state.curve.variables);
    return state;
}

/* Moves what was found to OUT, without its monomial factor.  False if it cannot be a divisor. */
static bool finish(const recovery *state, nmod_mpoly_t out)
{
    const nmod_mpoly_ctx_struct *context = state->ring->context.nmod_mpoly;
    nmod_mpoly_struct *monomial = kl1_new_value(state->ring, NULL)->nmod_mpoly;
    slong *degrees = (slong *) state->exponents;

    nmod_mpoly_sort_terms(state->found, context);
    nmod_mpoly_combine_like_terms(state->found, context);
    if (nmod_mpoly_is_zero(state->found, context))
        return false;
    nmod_mpoly_term_content(monomial, state->found, context);
    nmod_mpoly_divides(out, state->found, monomial, context);
    nmod_mpoly_degrees_si(degrees, out, context);
    for (slong v = 0; v < state->curve.variables; v++)
        if (degrees[v] > state->curve.bounds[v])
            return false;
    return true;
}

static void recover(kl1_object *self, kl1_term *args)
{
    recovery state = start_recovery(args);
    kl1_term result;

    (void) self;
    if (add_all_heights(&state) && finish(&state, kl1_new_value(state.ring, &result)->nmod_mpoly))
        args[5] = KL1_STRUCT("normal", result);
    else
        args[5] = KL1_ATOM("abnormal");
}

static const kl1_method methods[] = {
    KL1_METHOD("terms", "*-", count_terms),
    KL1_METHOD("recover", "****+-", recover),
    {0},
};

KL1_STATELESS_KERNEL(gcd_recovery, methods)
