/* source.c: reading a value from a KL1 term, such as x^2+1.
 *
 * A long sum or product leans left, so its left spine is walked in a loop, and only the other
 * operands count as nesting.
 */
#include "algebra/text/text.h"

#include "algebra/algebra.h"
#include "algebra/terms.h"
#include "algebra/text/product.h"
#include "algebra/watch.h"

#include <kl1/string.h>

/* A term that is cyclic, or shares its parts, can have far more operators than it has words. */
enum { MAX_OPERATORS = 1 << 24 };
static long operators_left;
static const char too_long[] = "the term has more than 2^24 operators, or is cyclic";

typedef kl1_problem operand_reader(kl1_product *product, kl1_value *sum, kl1_term operand,
                                   bool is_inverted, int depth);

static kl1_problem read_sum(const kl1_ring *ring, kl1_value *out, kl1_term source, int depth);
static operand_reader read_factor;

static kl1_term operand(kl1_term term, size_t index)
{
    return kl1_deref(kl1_arg(term, index));
}

/* Calls READ, from left to right, on each operand in a chain of two operators. */
static kl1_problem read_chain(kl1_product *product, kl1_value *sum, kl1_term chain,
                              const kl1_functor *const operators[2], operand_reader *read,
                              int depth)
{
    kl1_term links = KL1_NIL;

    for (; kl1_has_functor(chain, operators[0]) || kl1_has_functor(chain, operators[1]);
         chain = operand(chain, 0)) {
        if (--operators_left < 0)
            return too_long;
        links = kl1_cons(chain, links);
    }
    kl1_problem problem = read(product, sum, chain, false, depth);

    for (; links != KL1_NIL && !problem; links = kl1_tail(links))
        problem = read(product, sum, operand(kl1_head(links), 1),
                       kl1_has_functor(kl1_head(links), operators[1]), depth);
    return problem;
}

static bool is_power(kl1_term term)
{
    return kl1_has_functor(term, KL1_FUNCTOR("^", 2)) ||
           kl1_has_functor(term, KL1_FUNCTOR("**", 2));
}

static bool is_expression(kl1_term term)
{
    return kl1_has_functor(term, KL1_FUNCTOR("+", 2)) ||
           kl1_has_functor(term, KL1_FUNCTOR("-", 2)) ||
           kl1_has_functor(term, KL1_FUNCTOR("*", 2)) ||
           kl1_has_functor(term, KL1_FUNCTOR("/", 2)) ||
           kl1_has_functor(term, KL1_FUNCTOR("+", 1)) ||
           kl1_has_functor(term, KL1_FUNCTOR("-", 1)) || is_power(term) || kl1_is_atom(term);
}

static kl1_problem read_value(const kl1_ring *ring, kl1_value *out, kl1_term source, int depth)
{
    const kl1_element *element = kl1_element_of(source);

    if (element)
        return kl1_convert(ring, out, element->ring, &element->value);
    if (kl1_is_integer(source))
        return kl1_convert(ring, out, kl1_integer_ring(),
                           kl1_expect_value(source, kl1_integer_ring()));
    if (kl1_is_string(source)) {
        kl1_infix_text text = kl1_open_infix(source);

        return kl1_locate_problem(&text, kl1_parse_value(&text, ring, out));
    }
    if (!is_expression(source))
        return kl1_format_problem("expected a number, a variable or + - * / ^, found %s",
                                  kl1_show(source));
    return read_sum(ring, out, source, depth + 1);
}

static kl1_problem read_power(kl1_product *product, kl1_term base, const fmpz_t exponent,
                              bool is_divisor, int depth)
{
    const kl1_ring *ring = product->ring;
    kl1_value value;

    if (kl1_is_atom(base))
        return kl1_include_variable(product, base, exponent, is_divisor);
    ring->ops->init(ring, &value);
    kl1_problem problem = read_value(ring, &value, base, depth);

    if (!problem)
        problem = kl1_include_value(product, &value, exponent, is_divisor);
    ring->ops->clear(ring, &value);
    return problem;
}

static kl1_problem read_factor(kl1_product *product, kl1_value *sum, kl1_term factor,
                               bool is_divisor, int depth)
{
    kl1_value exponent = {.fmpz = {1}};
    kl1_problem problem = NULL;

    if (depth > KL1_MAX_NESTING)
        return KL1_TOO_DEEP;
    if (kl1_has_functor(factor, KL1_FUNCTOR("-", 1)))
        kl1_negate_product(product);
    if (kl1_has_functor(factor, KL1_FUNCTOR("-", 1)) ||
        kl1_has_functor(factor, KL1_FUNCTOR("+", 1)))
        return read_factor(product, sum, operand(factor, 0), is_divisor, depth + 1);
    if (is_power(factor)) {
        if (--operators_left < 0)
            return too_long;
        problem = read_value(kl1_integer_ring(), &exponent, operand(factor, 1), depth);
        factor = operand(factor, 0);
    }
    if (!problem)
        problem = read_power(product, factor, exponent.fmpz, is_divisor, depth);
    fmpz_clear(exponent.fmpz);
    return problem;
}

static kl1_problem read_product(kl1_product *product, kl1_value *sum, kl1_term source,
                                bool is_subtracted, int depth)
{
    const kl1_functor *const operators[] = {KL1_FUNCTOR("*", 2), KL1_FUNCTOR("/", 2)};

    if (is_subtracted)
        kl1_negate_product(product);
    kl1_problem problem = read_chain(product, sum, source, operators, read_factor, depth);

    return problem ? problem : kl1_end_product(product, sum);
}

static kl1_problem read_sum(const kl1_ring *ring, kl1_value *out, kl1_term source, int depth)
{
    const kl1_functor *const operators[] = {KL1_FUNCTOR("+", 2), KL1_FUNCTOR("-", 2)};
    kl1_product product;

    kl1_set_zero(ring, out);
    kl1_open_product(&product, ring);
    kl1_problem problem = read_chain(&product, out, source, operators, read_product, depth);

    kl1_close_product(&product);
    kl1_normalise(ring, out);
    return problem;
}

kl1_problem kl1_read_source(const kl1_ring *ring, kl1_value *out, kl1_term source)
{
    operators_left = MAX_OPERATORS;
    kl1_start_watch();
    kl1_problem problem = read_value(ring, out, kl1_deref(source), -1);

    kl1_stop_watch();
    return problem;
}
