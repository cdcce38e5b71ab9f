/* product.h: one product in a sum that is being read.
 *
 * Numbers and powers of variables are gathered into a single term, and only other factors are
 * multiplied out.  So an expanded polynomial is read in linear time.
 */
#ifndef KL1_ALGEBRA_PRODUCT_H
#define KL1_ALGEBRA_PRODUCT_H

#include "algebra/problem.h"
#include "algebra/ring.h"

enum { KL1_MAX_NESTING = 200 };
#define KL1_TOO_DEEP "the expression is nested more than 200 levels deep"

typedef struct {
    const kl1_ring *ring;
    fmpq_t coefficient;
    ulong *exponents;
    bool has_rest;
    kl1_value rest;
} kl1_product;

void kl1_open_product(kl1_product *product, const kl1_ring *ring); /* it starts as 1 */
void kl1_close_product(kl1_product *product);

void kl1_negate_product(kl1_product *product);
void kl1_include_word(kl1_product *product, ulong factor);
/* These multiply the product by a power, or divide it. */
kl1_problem kl1_include_variable(kl1_product *product, kl1_term name, const fmpz_t exponent,
                                 bool is_divisor);
kl1_problem kl1_include_value(kl1_product *product, const kl1_value *base, const fmpz_t exponent,
                              bool is_divisor);
/* Adds the product to SUM as kl1_add_term does, and starts again from 1. */
kl1_problem kl1_end_product(kl1_product *product, kl1_value *sum);

#endif
