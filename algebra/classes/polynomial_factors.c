/* polynomial_factors.c: FLINT's factorisations, brought to one form for every ring. */
#include "algebra/classes/polynomial.h"

#include "algebra/arithmetic.h"
#include "algebra/euclid.h"
#include "algebra/terms.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    kl1_term term;
    kl1_value *value; /* inside TERM */
    slong multiplicity;
} factor;

struct kl1_factors {
    kl1_ring *ring;
    kl1_factor_goal goal;
    factor *items;
    size_t count, capacity;
};

void kl1_add_factor(kl1_factors *factors, const kl1_value *found, slong multiplicity)
{
    kl1_ring *ring = factors->ring;
    factor added = {.multiplicity = multiplicity};

    added.value = kl1_new_value(ring, &added.term);
    kl1_require(ring->coefficients->kind == KL1_FMPZ ? kl1_primitive_part(ring, added.value, found)
                                                     : kl1_monic(ring, added.value, found));
    for (size_t i = 0; factors->goal == KL1_SQUARE_FREE && i < factors->count; i++) {
        if (factors->items[i].multiplicity == multiplicity) {
            ring->ops->multiply(ring, factors->items[i].value, factors->items[i].value,
                                added.value);
            return;
        }
    }
    if (factors->count == factors->capacity) {
        factors->capacity *= 2;
        factors->items = memcpy(kl1_new_array(factors->capacity, sizeof added), factors->items,
                                factors->count * sizeof added);
    }
    factors->items[factors->count++] = added;
}

static kl1_factors find_factors(const kl1_element *a, kl1_factor_goal goal)
{
    kl1_ring *ring = a->ring;
    kl1_factors factors = {ring, goal, kl1_new_array(1, sizeof(factor)), 0, 1};
    kl1_value *primitive = kl1_new_value(ring, NULL);

    kl1_require_operation(ring->ops->factor, ring);
    kl1_require_domain(ring);
    if (kl1_is_constant(ring, &a->value))
        return factors;
    kl1_require(kl1_primitive_part(ring, primitive, &a->value));
    kl1_require(kl1_factor(ring, &factors, primitive, goal));
    return factors;
}

static int by_value(const void *left, const void *right)
{
    kl1_term a = ((const factor *) left)->term, b = ((const factor *) right)->term;
    int64_t order = 0;

    kl1_compare(a, b, &order);
    return (order > 0) - (order < 0);
}

static int by_multiplicity(const void *left, const void *right)
{
    slong a = ((const factor *) left)->multiplicity, b = ((const factor *) right)->multiplicity;

    return a == b ? by_value(left, right) : (a > b) - (a < b);
}

static void factorise(const kl1_element *a, kl1_factor_goal goal, kl1_term *args)
{
    kl1_factors factors = find_factors(a, goal);
    fmpq *unit = kl1_new_fraction();
    kl1_list_builder pairs = {0};

    if (a->ring->coefficients->kind == KL1_FMPZ)
        kl1_content(a->ring, unit, &a->value);
    else
        kl1_leading_coefficient(a->ring, unit, &a->value);
    qsort(factors.items, factors.count, sizeof(factor), by_multiplicity);
    for (size_t i = 0; i < factors.count; i++)
        kl1_append(&pairs, KL1_STRUCT("-", factors.items[i].term,
                                      kl1_small(factors.items[i].multiplicity)));
    args[0] = kl1_coefficient_term(a->ring, unit);
    args[1] = kl1_built_list(&pairs);
}

void kl1_poly_factor(kl1_object *self, kl1_term *args)
{
    factorise(kl1_element_in(self), KL1_IRREDUCIBLE, args);
}

void kl1_poly_squarefree(kl1_object *self, kl1_term *args)
{
    factorise(kl1_element_in(self), KL1_SQUARE_FREE, args);
}

/* KL1_NONE unless A is x - root. */
static kl1_term root_of(kl1_ring *ring, const kl1_value *a)
{
    kl1_value *constant = kl1_new_value(ring, NULL);
    fmpq *leading = kl1_new_fraction();

    kl1_leading_coefficient(ring, leading, a);
    if (ring->ops->total_degree(ring, a) != 1 || !fmpq_is_one(leading))
        return KL1_NONE;
    ring->ops->coefficient(ring, constant, a, 0, 0);
    ring->ops->negate(ring, constant, constant);
    return kl1_constant_term(ring, constant);
}

void kl1_poly_roots(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_element_in(self);

    if (kl1_is_zero(kl1_require_one_variable(a->ring), &a->value))
        kl1_error("every number is a root of zero");
    kl1_factors factors = find_factors(a, KL1_LINEAR);
    size_t count = 0;

    for (size_t i = 0; i < factors.count; i++) {
        factors.items[count].term = root_of(a->ring, factors.items[i].value);
        count += factors.items[count].term != KL1_NONE;
    }
    qsort(factors.items, count, sizeof(factor), by_value);
    args[0] = KL1_NIL;
    while (count > 0)
        args[0] = kl1_cons(factors.items[--count].term, args[0]);
}
