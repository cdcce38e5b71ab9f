/* dense_template.h: the operations on polynomials in one variable; see template.h. */
#include "algebra/rings/template.h"

/* The including file defines these. */
static void get_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a, slong exponent);
static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents);
static void normalise(const kl1_ring *ring, kl1_value *out);
static void evaluate(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const fmpq_t point);
static void get_resultant(const kl1_ring *ring, fmpq_t out, const kl1_value *a, const kl1_value *b);

static slong length(const kl1_ring *ring, const kl1_value *a)
{
    return CALL(length, a->TYPE);
}

static slong total_degree(const kl1_ring *ring, const kl1_value *a)
{
    return length(ring, a) - 1;
}

static void degrees(const kl1_ring *ring, slong *out, const kl1_value *a)
{
    out[0] = total_degree(ring, a);
}

static void get_term(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents)
{
    slong exponent = total_degree(ring, a) - index;

    get_coefficient(ring, coefficient, a, exponent);
    if (exponents)
        exponents[0] = (ulong) exponent;
}

/* Also clears NUMBER. */
static void set_constant(const kl1_ring *ring, kl1_value *out, fmpq_t number)
{
    CALL(zero, out->TYPE);
    add_term(ring, out, number, ring->zero_exponents);
    normalise(ring, out);
    fmpq_clear(number);
}

static void coefficient(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                        ulong exponent)
{
    fmpq_t number;

    (void) variable;
    fmpq_init(number);
    get_coefficient(ring, number, a, (slong) exponent);
    set_constant(ring, out, number);
}

static void power(const kl1_ring *ring, kl1_value *out, const kl1_value *a, ulong exponent)
{
    CALL(pow, out->TYPE, a->TYPE, exponent);
}

static void derivative(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable)
{
    (void) variable;
    CALL(derivative, out->TYPE, a->TYPE);
}

static void divide(const kl1_ring *ring, kl1_value *quotient, kl1_value *remainder,
                   const kl1_value *a, const kl1_value *b)
{
    CALL(divrem, quotient->TYPE, remainder->TYPE, a->TYPE, b->TYPE);
}

static bool substitute(const kl1_ring *ring, kl1_value *out, const kl1_value *a, slong variable,
                       const kl1_value *b)
{
    fmpq_t point, number;

    (void) variable;
    if (length(ring, b) > 1) {
        CALL(compose, out->TYPE, a->TYPE, b->TYPE);
        return true;
    }
    fmpq_init(point);
    fmpq_init(number);
    get_coefficient(ring, point, b, 0);
    evaluate(ring, number, a, point);
    set_constant(ring, out, number);
    fmpq_clear(point);
    return true;
}

static bool gcd(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    CALL(gcd, out->TYPE, a->TYPE, b->TYPE);
    return true;
}

static bool resultant(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b,
                      slong variable)
{
    fmpq_t number;

    (void) variable;
    fmpq_init(number);
    get_resultant(ring, number, a, b);
    set_constant(ring, out, number);
    return true;
}

/* The including file also supplies factor. */
#define DENSE_OPS                                                                                 \
    COMMON_OPS, .length = length, .normalise = normalise, .power = power, .degrees = degrees,     \
                .total_degree = total_degree, .coefficient = coefficient,                         \
                .derivative = derivative, .divide = divide, .substitute = substitute, .gcd = gcd, \
                .resultant = resultant, .factor = factor
