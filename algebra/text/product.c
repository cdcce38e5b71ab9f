/* product.c: gathering the factors of a product. */
#include "algebra/text/product.h"

#include "algebra/arithmetic.h"
#include "algebra/size.h"
#include "algebra/terms.h"

#include <stdlib.h>
#include <string.h>

void kl1_open_product(kl1_product *product, const kl1_ring *ring)
{
    *product = (kl1_product){.ring = ring, .exponents = kl1_new_exponents(ring)};
    fmpq_init(product->coefficient);
    fmpq_one(product->coefficient);
    ring->ops->init(ring, &product->rest);
}

void kl1_close_product(kl1_product *product)
{
    fmpq_clear(product->coefficient);
    free(product->exponents);
    product->ring->ops->clear(product->ring, &product->rest);
}

static void reset_term(kl1_product *product)
{
    fmpq_one(product->coefficient);
    memset(product->exponents, 0, (size_t) product->ring->variable_count * sizeof(ulong));
}

void kl1_negate_product(kl1_product *product)
{
    fmpq_neg(product->coefficient, product->coefficient);
    kl1_reduce(product->ring, product->coefficient);
}

void kl1_include_word(kl1_product *product, ulong factor)
{
    fmpq_mul_ui(product->coefficient, product->coefficient, factor);
    kl1_reduce(product->ring, product->coefficient);
}

/* FACTOR is used up. */
static kl1_problem multiply_rest(kl1_product *product, kl1_value *factor)
{
    if (product->has_rest)
        return kl1_multiply(product->ring, &product->rest, &product->rest, factor);
    kl1_swap_values(&product->rest, factor);
    product->has_rest = true;
    return NULL;
}

/* Afterwards REST is the whole product. */
static kl1_problem multiply_out(kl1_product *product)
{
    const kl1_ring *ring = product->ring;
    kl1_value term;

    ring->ops->init(ring, &term);
    kl1_set_term(ring, &term, product->coefficient, product->exponents);
    kl1_problem problem = multiply_rest(product, &term);

    ring->ops->clear(ring, &term);
    reset_term(product);
    return problem;
}

static kl1_problem divide_by(kl1_product *product, const kl1_value *divisor)
{
    const kl1_ring *ring = product->ring;
    kl1_problem problem = multiply_out(product);
    kl1_value quotient;

    ring->ops->init(ring, &quotient);
    if (!problem)
        problem = kl1_divide_exactly(ring, &quotient, &product->rest, divisor);
    kl1_swap_values(&product->rest, &quotient);
    ring->ops->clear(ring, &quotient);
    return problem;
}

static kl1_problem scale_by(kl1_product *product, const kl1_value *constant, bool is_divisor)
{
    fmpq_t number;

    fmpq_init(number);
    kl1_leading_coefficient(product->ring, number, constant);
    kl1_problem problem = is_divisor ? kl1_invert_coefficient(product->ring, number) : NULL;

    if (!problem && (kl1_height(number) + kl1_height(product->coefficient)) / 8 > kl1_max_bytes)
        problem = KL1_TOO_LARGE;
    if (!problem) {
        fmpq_mul(product->coefficient, product->coefficient, number);
        kl1_reduce(product->ring, product->coefficient);
    }
    fmpq_clear(number);
    return problem;
}

/* FACTOR is used up. */
static kl1_problem include(kl1_product *product, kl1_value *factor, bool is_divisor)
{
    const kl1_ring *ring = product->ring;

    if (kl1_is_constant(ring, factor) && !(is_divisor && ring->coefficients->kind == KL1_FMPZ))
        return scale_by(product, factor, is_divisor);
    return is_divisor ? divide_by(product, factor) : multiply_rest(product, factor);
}

kl1_problem kl1_include_value(kl1_product *product, const kl1_value *base, const fmpz_t exponent,
                              bool is_divisor)
{
    const kl1_ring *ring = product->ring;
    kl1_value factor;

    ring->ops->init(ring, &factor);
    kl1_problem problem = kl1_power(ring, &factor, base, exponent);

    if (!problem)
        problem = include(product, &factor, is_divisor);
    ring->ops->clear(ring, &factor);
    return problem;
}

static kl1_problem raise_variable(kl1_product *product, slong variable, const fmpz_t exponent)
{
    ulong *degree = &product->exponents[variable];

    if (product->ring->shape == KL1_BOOLEANS) {
        *degree |= !fmpz_is_zero(exponent);
        return NULL;
    }
    if (fmpz_cmp_ui(exponent, KL1_MAX_DEGREE) > 0)
        return KL1_DEGREE_TOO_LARGE;
    *degree += fmpz_get_ui(exponent);
    return kl1_check_exponent((double) *degree);
}

kl1_problem kl1_include_variable(kl1_product *product, kl1_term name, const fmpz_t exponent,
                                 bool is_divisor)
{
    const kl1_ring *ring = product->ring;
    slong variable = kl1_variable_index(ring, name);
    kl1_value base;

    if (variable < 0)
        return kl1_format_problem("undeclared variable %.80s", kl1_atom_of(name)->name);
    if (fmpz_sgn(exponent) < 0)
        return "a variable cannot have a negative exponent";
    if (!is_divisor)
        return raise_variable(product, variable, exponent);
    ring->ops->init(ring, &base);
    kl1_set_variable(ring, &base, variable, 1);
    kl1_problem problem = kl1_include_value(product, &base, exponent, true);

    ring->ops->clear(ring, &base);
    return problem;
}

kl1_problem kl1_end_product(kl1_product *product, kl1_value *sum)
{
    if (!product->has_rest) {
        kl1_add_term(product->ring, sum, product->coefficient, product->exponents);
        reset_term(product);
        return NULL;
    }
    kl1_problem problem = multiply_out(product);
    kl1_cursor term = kl1_open_cursor(product->ring, &product->rest);

    while (!problem && kl1_next_term(&term))
        kl1_add_term(product->ring, sum, term.coefficient, term.exponents);
    kl1_close_cursor(&term);
    product->has_rest = false;
    return problem;
}
