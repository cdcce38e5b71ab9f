/* weights.c: the class gcd_weights, which chooses the curve for a gcd.  See curve.h.
 *
 *   choose(+A, +B, -Curve, -Top)      along Curve, A or B has one highest term, of coefficient Top
 *   degree(+F, +Curve, -Degree)       that of the images of F, where no terms cancel
 *   derivative(+F, +Curve, -Slope)    t * dF/dt: each term times its height
 */
#include "algebra/kernels/gcd/curve.h"

enum { LOW_DEGREE = 256 }; /* images of this degree are not worth a search for better weights */

/* Weights only grow in size, and all have one sign. */
typedef struct {
    const kl1_term_table *f;
    const slong *bounds;
    slong sign;
    slong *weights, *heights;
    ulong seed;
    slong top; /* a highest term */
} search;

/* Makes the weight of VARIABLE larger by 1 to MOST. */
static void raise_weight(search *state, slong variable, slong most)
{
    state->seed = state->seed * UWORD(6364136223846793005) + UWORD(1442695040888963407);
    slong increase = state->sign * (1 + (slong) (state->seed >> 33) % most);

    state->weights[variable] += increase;
    for (slong i = 0; i < state->f->length; i++) {
        state->heights[i] += increase * kl1_exponents_of(state->f, i)[variable];
        if (i == 0 || state->heights[i] > state->heights[state->top])
            state->top = i;
    }
}

/* More powers of t mean fewer terms in each, so fewer samples.  That pays until the gcd of a
 * sample, which is quadratic in its degree, costs about as much as evaluating the TERMS. */
static void spread_terms(search *state, slong terms)
{
    slong wanted = (slong) n_sqrt((ulong) terms) / 2, variables = state->f->variables, least;

    for (slong step = 0; step < 4 * variables; step++) {
        slong bound = state->bounds[step % variables];

        if (bound == 0 || bound > wanted)
            continue;
        if (kl1_span(state->heights, state->f->length, &least) >= wanted)
            return;
        raise_weight(state, step % variables, 2);
    }
}

/* The variable of least degree in which the highest terms differ, or -1 if there is one term. */
static slong tie_breaker(const search *state)
{
    const uint32_t *top = kl1_exponents_of(state->f, state->top);
    slong best = -1;

    for (slong i = 0; i < state->f->length; i++) {
        if (state->heights[i] != state->heights[state->top])
            continue;
        for (slong v = 0; v < state->f->variables; v++)
            if (kl1_exponents_of(state->f, i)[v] != top[v] &&
                (best < 0 || state->bounds[v] < state->bounds[best]))
                best = v;
    }
    return best;
}

/* The increases become ever more random, so no pattern of ties can go on for ever. */
static void isolate_top(search *state)
{
    slong step = 0;

    for (slong v = tie_breaker(state); v >= 0; v = tie_breaker(state))
        raise_weight(state, v, 1 + step++ / (4 * state->f->variables));
}

static slong degree_along(const kl1_term_table *f, const slong *weights)
{
    slong least;

    return kl1_span(kl1_heights(f, weights), f->length, &least);
}

static slong *degree_bounds(const kl1_term_table pair[2])
{
    slong *bounds = kl1_new_array((size_t) pair->variables, sizeof(slong));

    for (int which = 0; which < 2; which++)
        for (slong i = 0; i < pair[which].length; i++)
            for (slong v = 0; v < pair->variables; v++)
                bounds[v] = FLINT_MAX(bounds[v], kl1_exponents_of(&pair[which], i)[v]);
    return bounds;
}

/* Either end of either polynomial will do for the top. */
static void choose(kl1_object *self, kl1_term *args)
{
    const kl1_term_table pair[2] = {kl1_expect_term_table(args[0]), kl1_expect_term_table(args[1])};
    slong variables = pair->variables, terms = pair[0].length + pair[1].length;
    slong least_degree = WORD_MAX;

    (void) self;
    if (kl1_element_of(args[0])->ring != kl1_element_of(args[1])->ring)
        kl1_report_mixed_rings(kl1_element_of(args[0])->ring, kl1_element_of(args[1])->ring);
    kl1_curve best = {.variables = variables, .bounds = degree_bounds(pair)};

    for (int attempt = 0; attempt < 4 && least_degree > LOW_DEGREE; attempt++) {
        const kl1_term_table *f = &pair[(attempt + (pair[1].length < pair[0].length)) % 2];
        search state = {.f = f,
                        .bounds = best.bounds,
                        .sign = attempt < 2 ? 1 : -1,
                        .weights = kl1_new_array((size_t) variables, sizeof(slong)),
                        .heights = kl1_new_array((size_t) f->length, sizeof(slong))};

        spread_terms(&state, terms);
        isolate_top(&state);
        slong first = degree_along(&pair[0], state.weights),
              second = degree_along(&pair[1], state.weights);
        slong degree = FLINT_MAX(first, second);

        if (degree < least_degree) {
            least_degree = degree;
            best.weights = state.weights;
            args[3] = kl1_integer_from_fmpz(&f->coefficients[state.top]);
        }
    }
    args[2] = KL1_STRUCT("curve", kl1_word_list(best.weights, variables),
                         kl1_word_list(best.bounds, variables));
}

static void image_degree(kl1_object *self, kl1_term *args)
{
    kl1_term_table f = kl1_expect_term_table(args[0]);

    (void) self;
    args[2] = kl1_integer(degree_along(&f, kl1_expect_curve(args[1], f.variables).weights));
}

static void derivative(kl1_object *self, kl1_term *args)
{
    kl1_term_table f = kl1_expect_term_table(args[0]);
    const kl1_element *element = kl1_element_of(args[0]);
    const slong *heights = kl1_heights(&f, kl1_expect_curve(args[1], f.variables).weights);
    fmpz_mpoly_struct *slope = kl1_new_value(element->ring, &args[2])->fmpz_mpoly;

    (void) self;
    fmpz_mpoly_set(slope, element->value.fmpz_mpoly, element->ring->context.fmpz_mpoly);
    for (slong i = 0; i < f.length; i++)
        fmpz_mul_si(&slope->coeffs[i], &slope->coeffs[i], heights[i]);
    fmpz_mpoly_combine_like_terms(slope, element->ring->context.fmpz_mpoly); /* drops zeros */
}

static const kl1_method methods[] = {
    KL1_METHOD("choose", "++--", choose),
    KL1_METHOD("degree", "+*-", image_degree),
    KL1_METHOD("derivative", "+*-", derivative),
    {0},
};

KL1_STATELESS_KERNEL(gcd_weights, methods)
