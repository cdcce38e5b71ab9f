/* boolean.c: polynomials modulo 2 in which x^2 = x; ring.h gives their layout. */
#include "algebra/rings/rings.h"

#include <stdlib.h>

enum { WORD_BITS = 64, UNSORTED_TERMS = 1 << 16 };

static uint64_t bit_of(slong variable)
{
    return UINT64_C(1) << (WORD_BITS - 1 - variable % WORD_BITS);
}

static bool has_variable(const uint64_t *monomial, slong variable)
{
    return monomial[variable / WORD_BITS] & bit_of(variable);
}

static size_t monomial_bytes(const kl1_ring *ring)
{
    return (size_t) ring->context.boolean_words * sizeof(uint64_t);
}

static uint64_t *monomial(const kl1_ring *ring, const kl1_value *a, slong index)
{
    return a->boolean.monomials + index * ring->context.boolean_words;
}

/* Negative if LEFT comes first. */
static int descending(const void *left, const void *right, void *ring)
{
    const uint64_t *a = left, *b = right;

    for (slong i = 0; i < ((const kl1_ring *) ring)->context.boolean_words; i++)
        if (a[i] != b[i])
            return a[i] > b[i] ? -1 : 1;
    return 0;
}

/* Returns the new monomial: a copy of SOURCE, or 1 if that is null. */
static uint64_t *append(const kl1_ring *ring, kl1_value *out, const uint64_t *source)
{
    kl1_boolean_poly *poly = &out->boolean;

    if (poly->length == poly->capacity) {
        slong capacity = 2 * poly->capacity + 1;

        poly->monomials = flint_realloc(poly->monomials, (size_t) capacity * monomial_bytes(ring));
        poly->capacity = capacity;
    }
    uint64_t *last = monomial(ring, out, poly->length++);

    return source ? memcpy(last, source, monomial_bytes(ring))
                  : memset(last, 0, monomial_bytes(ring));
}

static void open_context(kl1_ring *ring)
{
    ring->context.boolean_words = (ring->variable_count + WORD_BITS - 1) / WORD_BITS;
}

static void init(const kl1_ring *ring, kl1_value *out)
{
    (void) ring;
    out->boolean = (kl1_boolean_poly){0};
}

static void clear(const kl1_ring *ring, kl1_value *out)
{
    (void) ring;
    flint_free(out->boolean.monomials);
}

static void replace(const kl1_ring *ring, kl1_value *out, const kl1_value *result)
{
    clear(ring, out);
    *out = *result;
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    return (size_t) a->boolean.capacity * monomial_bytes(ring);
}

static slong length(const kl1_ring *ring, const kl1_value *a)
{
    (void) ring;
    return a->boolean.length;
}

static bool equal(const kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    size_t size = (size_t) a->boolean.length * monomial_bytes(ring);

    return a->boolean.length == b->boolean.length &&
           (size == 0 || memcmp(a->boolean.monomials, b->boolean.monomials, size) == 0);
}

static void get_term(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents)
{
    const uint64_t *words = monomial(ring, a, index);

    fmpq_one(coefficient);
    if (!exponents)
        return;
    memset(exponents, 0, (size_t) ring->variable_count * sizeof *exponents);
    for (slong i = 0; i < ring->context.boolean_words; i++)
        for (uint64_t rest = words[i]; rest; rest &= rest - 1)
            exponents[(i + 1) * WORD_BITS - 1 - __builtin_ctzll(rest)] = 1;
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    if (fmpq_is_zero(coefficient))
        return;
    uint64_t *words = append(ring, out, NULL);

    for (slong i = 0; i < ring->variable_count; i++)
        if (exponents[i])
            words[i / WORD_BITS] |= bit_of(i);
}

/* Sorts, and cancels equal monomials in pairs. */
static void normalise(const kl1_ring *ring, kl1_value *out)
{
    slong count = out->boolean.length, kept = 0;

    if (count < 2)
        return;
    qsort_r(out->boolean.monomials, (size_t) count, monomial_bytes(ring), descending,
            (void *) ring);
    for (slong i = 0; i < count; i++) {
        const uint64_t *next = monomial(ring, out, i);

        if (kept > 0 && memcmp(monomial(ring, out, kept - 1), next, monomial_bytes(ring)) == 0)
            kept--;
        else
            memmove(monomial(ring, out, kept++), next, monomial_bytes(ring));
    }
    out->boolean.length = kept;
}

static void add(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    kl1_value sum = {.boolean = {0}};
    slong i = 0, j = 0;

    while (i < a->boolean.length && j < b->boolean.length) {
        int order = descending(monomial(ring, a, i), monomial(ring, b, j), (void *) ring);

        if (order != 0)
            append(ring, &sum, order < 0 ? monomial(ring, a, i) : monomial(ring, b, j));
        i += order <= 0;
        j += order >= 0;
    }
    while (i < a->boolean.length)
        append(ring, &sum, monomial(ring, a, i++));
    while (j < b->boolean.length)
        append(ring, &sum, monomial(ring, b, j++));
    replace(ring, out, &sum);
}

static void set(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    add(ring, out, a, &(kl1_value){.boolean = {0}});
}

/* Most terms tend to cancel, so the product is normalised whenever it has doubled. */
static void multiply(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    kl1_value product = {.boolean = {0}};
    slong sorted = 0;

    for (slong i = 0; i < a->boolean.length; i++) {
        for (slong j = 0; j < b->boolean.length; j++) {
            uint64_t *words = append(ring, &product, monomial(ring, a, i));

            for (slong k = 0; k < ring->context.boolean_words; k++)
                words[k] |= monomial(ring, b, j)[k];
        }
        if (product.boolean.length > 2 * sorted + UNSORTED_TERMS) {
            normalise(ring, &product);
            sorted = product.boolean.length;
        }
    }
    normalise(ring, &product);
    replace(ring, out, &product);
}

static void degrees(const kl1_ring *ring, slong *out, const kl1_value *a)
{
    for (slong first = 0; first < ring->variable_count; first += WORD_BITS) {
        uint64_t present = 0;

        for (slong i = 0; i < a->boolean.length; i++)
            present |= monomial(ring, a, i)[first / WORD_BITS];
        for (slong v = first; v < first + WORD_BITS && v < ring->variable_count; v++)
            out[v] = a->boolean.length == 0 ? -1 : (present & bit_of(v)) != 0;
    }
}

static slong total_degree(const kl1_ring *ring, const kl1_value *a)
{
    slong largest = -1;

    for (slong i = 0; i < a->boolean.length; i++) {
        slong degree = 0;

        for (slong k = 0; k < ring->context.boolean_words; k++)
            degree += __builtin_popcountll(monomial(ring, a, i)[k]);
        largest = FLINT_MAX(largest, degree);
    }
    return largest;
}

static void coefficient(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                        ulong exponent)
{
    out->boolean.length = 0;
    for (slong i = 0; i < a->boolean.length; i++)
        if (has_variable(monomial(ring, a, i), variable) == exponent)
            append(ring, out, monomial(ring, a, i))[variable / WORD_BITS] &= ~bit_of(variable);
}

static bool substitute(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                       const kl1_value *b)
{
    kl1_value constant = {.boolean = {0}};

    coefficient(ring, &constant, a, variable, 0);
    coefficient(ring, out, a, variable, 1);
    multiply(ring, out, out, b);
    add(ring, out, out, &constant);
    clear(ring, &constant);
    return true;
}

const kl1_ring_ops kl1_boolean_ops = {
    .open = open_context,
    .init = init,
    .clear = clear,
    .bytes = bytes,
    .equal = equal,
    .length = length,
    .get_term = get_term,
    .add_term = add_term,
    .normalise = normalise,
    .set = set,
    .negate = set,
    .add = add,
    .subtract = add,
    .multiply = multiply,
    .degrees = degrees,
    .total_degree = total_degree,
    .coefficient = coefficient,
    .substitute = substitute,
};
