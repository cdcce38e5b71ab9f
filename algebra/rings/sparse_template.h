/* sparse_template.h: the operations on polynomials in several variables; see template.h. */
#include "algebra/rings/template.h"

#include <stdlib.h>

/* The including file defines these.  EVALUATE is false if FLINT gives up. */
static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong index);
static bool evaluate(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                     const fmpq_t point);

#define EXPONENT_BYTES(poly, layout) \
    ((size_t) ((poly)->length * mpoly_words_per_exp((poly)->bits, layout)) * sizeof(ulong))

static void close_context(kl1_ring *ring)
{
    JOIN(TYPE, ctx_clear)(CONTEXT);
}

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->TYPE);
}

static slong length(const kl1_ring *ring, const kl1_value *a)
{
    return CALL(length, a->TYPE);
}

static void get_term(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents)
{
    get_coefficient(ring, coefficient, a, index);
    if (exponents)
        CALL(get_term_exp_ui, exponents, a->TYPE, index);
}

static void normalise(const kl1_ring *ring, kl1_value *out)
{
    CALL(sort_terms, out->TYPE);
    CALL(combine_like_terms, out->TYPE);
}

/* FLINT refuses only sizes far beyond those that arithmetic.c lets through. */
static void power(const kl1_ring *ring, kl1_value *out, const kl1_value *a, ulong exponent)
{
    if (!CALL(pow_ui, out->TYPE, a->TYPE, exponent))
        flint_abort();
}

static void degrees(const kl1_ring *ring, slong *out, const kl1_value *a)
{
    CALL(degrees_si, out, a->TYPE);
}

static slong total_degree(const kl1_ring *ring, const kl1_value *a)
{
    return CALL(total_degree_si, a->TYPE);
}

static void coefficient(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                        ulong exponent)
{
    CALL(get_coeff_vars_ui, out->TYPE, a->TYPE, &variable, &exponent, 1);
}

static void derivative(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable)
{
    CALL(derivative, out->TYPE, a->TYPE, variable);
}

static void divide(const kl1_ring *ring, kl1_value *quotient, kl1_value *remainder,
                   const kl1_value *a, const kl1_value *b)
{
    CALL(divrem, quotient->TYPE, remainder->TYPE, a->TYPE, b->TYPE);
}

static bool divides(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    return CALL(divides, out->TYPE, a->TYPE, b->TYPE);
}

static bool compose(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                    const kl1_value *b)
{
    size_t count = (size_t) ring->variable_count;
    kl1_value *variables = kl1_calloc(count, sizeof *variables);
    JOIN(TYPE, struct) **images = kl1_calloc(count, sizeof(void *));

    for (size_t i = 0; i < count; i++) {
        init(ring, &variables[i]);
        CALL(gen, variables[i].TYPE, (slong) i);
        images[i] = variables[i].TYPE;
    }
    set(ring, &variables[variable], b);
    bool is_done = CALL(JOIN(compose, TYPE), out->TYPE, a->TYPE, images, CONTEXT);

    for (size_t i = 0; i < count; i++)
        clear(ring, &variables[i]);
    free(variables);
    free((void *) images);
    return is_done;
}

static bool substitute(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                       const kl1_value *b)
{
    fmpq_t point;

    if (total_degree(ring, b) > 0)
        return compose(ring, out, a, variable, b);
    fmpq_init(point);
    if (length(ring, b) > 0)
        get_coefficient(ring, point, b, 0);
    bool is_done = evaluate(ring, out, a, variable, point);

    fmpq_clear(point);
    return is_done;
}

static bool gcd(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    return CALL(gcd, out->TYPE, a->TYPE, b->TYPE);
}

static bool resultant(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b,
                      slong variable)
{
    return CALL(resultant, out->TYPE, a->TYPE, b->TYPE, variable);
}

static bool factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a, kl1_factor_goal goal)
{
    JOIN(TYPE, factor_t) found;

    CALL(factor_init, found);
    bool is_done = goal == KL1_SQUARE_FREE ? CALL(factor_squarefree, found, a->TYPE)
                                           : CALL(factor, found, a->TYPE);

    for (slong i = 0; is_done && i < found->num; i++)
        kl1_add_factor(out, &(kl1_value){.TYPE = {found->poly[i]}}, fmpz_get_si(&found->exp[i]));
    CALL(factor_clear, found);
    return is_done;
}

/* The including file also supplies open_context. */
#define SPARSE_OPS                                                              \
    COMMON_OPS, .open = open_context, .close = close_context, .length = length, \
                .normalise = normalise, .power = power, .degrees = degrees,     \
                .total_degree = total_degree, .coefficient = coefficient,       \
                .derivative = derivative, .divide = divide, .divides = divides, \
                .substitute = substitute, .gcd = gcd, .resultant = resultant, .factor = factor
