/* terms.c: building, converting, ordering and hashing values term by term. */
#include "algebra/terms.h"

#include <stdlib.h>

#define HASH_PRIME UWORD(0x1fffffffffffffff)
#define HASH_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

static const fmpq one = {1, 1};

ulong *kl1_new_exponents(const kl1_ring *ring)
{
    return kl1_calloc((size_t) ring->variable_count + 1, sizeof(ulong));
}

kl1_cursor kl1_open_cursor(const kl1_ring *ring, const kl1_value *value)
{
    kl1_cursor cursor = {.exponents = kl1_new_exponents(ring),
                         .ring = ring,
                         .value = value,
                         .length = ring->ops->length(ring, value)};

    fmpq_init(cursor.coefficient);
    return cursor;
}

bool kl1_next_term(kl1_cursor *cursor)
{
    while (cursor->next < cursor->length) {
        cursor->ring->ops->get_term(cursor->ring, cursor->value, cursor->next++,
                                    cursor->coefficient, cursor->exponents);
        if (!fmpq_is_zero(cursor->coefficient))
            return true;
    }
    fmpq_zero(cursor->coefficient);
    return false;
}

void kl1_close_cursor(kl1_cursor *cursor)
{
    fmpq_clear(cursor->coefficient);
    free(cursor->exponents);
}

int kl1_compare_monomials(const kl1_ring *ring, const ulong *a, const ulong *b)
{
    slong count = ring->variable_count, excess = 0;

    for (slong i = 0; i < count && ring->order != ORD_LEX; i++)
        excess += (slong) a[i] - (slong) b[i];
    for (slong i = 0; i < count && excess == 0; i++)
        excess = ring->order == ORD_DEGREVLEX ? (slong) b[count - 1 - i] - (slong) a[count - 1 - i]
                                              : (slong) a[i] - (slong) b[i];
    return (excess > 0) - (excess < 0);
}

kl1_problem kl1_reduce(const kl1_ring *ring, fmpq_t number)
{
    fmpz *numerator = fmpq_numref(number), *denominator = fmpq_denref(number);

    if (ring->coefficients->kind == KL1_FMPQ)
        return NULL;
    if (ring->coefficients->kind == KL1_FMPZ)
        return fmpz_is_one(denominator) ? NULL : "a fraction is not an integer";
    if (!fmpz_is_one(denominator)) {
        if (!fmpz_invmod(denominator, denominator, ring->modulus)) {
            fmpq_zero(number);
            return "a denominator is not invertible: it shares a factor with the modulus";
        }
        fmpz_mul(numerator, numerator, denominator);
        fmpz_one(denominator);
    }
    fmpz_mod(numerator, numerator, ring->modulus);
    return NULL;
}

void kl1_center(fmpz_t residue, const fmpz_t modulus)
{
    if (fmpz_cmp2abs(modulus, residue) < 0)
        fmpz_sub(residue, residue, modulus);
}

void kl1_add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                  const ulong *exponents)
{
    if (!fmpq_is_zero(coefficient))
        ring->ops->add_term(ring, out, coefficient, exponents);
}

void kl1_normalise(const kl1_ring *ring, kl1_value *out)
{
    if (ring->ops->normalise)
        ring->ops->normalise(ring, out);
}

void kl1_set_zero(const kl1_ring *ring, kl1_value *out)
{
    ring->ops->clear(ring, out);
    ring->ops->init(ring, out);
}

void kl1_set_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                  const ulong *exponents)
{
    kl1_set_zero(ring, out);
    kl1_add_term(ring, out, coefficient, exponents);
    kl1_normalise(ring, out);
}

void kl1_set_constant(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient)
{
    kl1_set_term(ring, out, coefficient, ring->zero_exponents);
}

void kl1_set_one(const kl1_ring *ring, kl1_value *out)
{
    kl1_set_constant(ring, out, &one);
}

void kl1_set_variable(const kl1_ring *ring, kl1_value *out, slong variable, ulong exponent)
{
    ulong *exponents = kl1_new_exponents(ring);

    exponents[variable] = exponent;
    kl1_set_term(ring, out, &one, exponents);
    free(exponents);
}

bool kl1_is_constant(const kl1_ring *ring, const kl1_value *a)
{
    return ring->shape == KL1_NUMBERS ||
           (ring->ops->length(ring, a) <= 1 && ring->ops->total_degree(ring, a) <= 0);
}

slong kl1_count_terms(const kl1_ring *ring, const kl1_value *a)
{
    if (ring->shape != KL1_DENSE)
        return ring->ops->length(ring, a);
    kl1_cursor term = kl1_open_cursor(ring, a);
    slong count = 0;

    while (kl1_next_term(&term))
        count++;
    kl1_close_cursor(&term);
    return count;
}

slong kl1_degree_in(const kl1_ring *ring, const kl1_value *a, slong variable)
{
    slong *degrees = (slong *) kl1_new_exponents(ring);

    ring->ops->degrees(ring, degrees, a);
    slong degree = degrees[variable];

    free(degrees);
    return degree;
}

void kl1_leading_coefficient(const kl1_ring *ring, fmpq_t out, const kl1_value *a)
{
    if (kl1_is_zero(ring, a))
        fmpq_zero(out);
    else
        ring->ops->get_term(ring, a, 0, out, NULL);
}

/* PLACES holds the place in TO of each variable of the cursor's ring, or -1. */
static kl1_problem convert_term(const kl1_ring *to, kl1_value *out, kl1_cursor *term,
                                const slong *places, ulong *exponents)
{
    const kl1_ring *from = term->ring;
    kl1_problem problem = kl1_reduce(to, term->coefficient);

    for (slong i = 0; i < from->variable_count && !problem; i++) {
        if (places[i] >= 0)
            exponents[places[i]] = term->exponents[i];
        else if (term->exponents[i] > 0)
            problem = kl1_format_problem("undeclared variable %.80s",
                                         kl1_atom_of(from->variables[i])->name);
    }
    if (!problem)
        kl1_add_term(to, out, term->coefficient, exponents);
    return problem;
}

kl1_problem kl1_convert(const kl1_ring *to, kl1_value *out, const kl1_ring *from,
                        const kl1_value *a)
{
    if (to == from) {
        to->ops->set(to, out, a);
        return NULL;
    }
    slong *places = (slong *) kl1_new_exponents(from);
    ulong *exponents = kl1_new_exponents(to);
    kl1_cursor term = kl1_open_cursor(from, a);
    kl1_problem problem = NULL;

    for (slong i = 0; i < from->variable_count; i++) {
        bool stays = i < to->variable_count && to->variables[i] == from->variables[i];

        places[i] = stays ? i : kl1_variable_index(to, from->variables[i]);
    }
    kl1_set_zero(to, out);
    while (!problem && kl1_next_term(&term))
        problem = convert_term(to, out, &term, places, exponents);
    kl1_normalise(to, out);
    kl1_close_cursor(&term);
    free(exponents);
    free(places);
    return problem;
}

int kl1_compare_values(const kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    if (ring->shape == KL1_NUMBERS)
        return ring->kind == KL1_FMPQ ? fmpq_cmp(a->fmpq, b->fmpq) : fmpz_cmp(a->fmpz, b->fmpz);
    kl1_cursor left = kl1_open_cursor(ring, a), right = kl1_open_cursor(ring, b);
    int order = 0;

    for (bool has_terms = true; has_terms && order == 0;) {
        has_terms = kl1_next_term(&left);
        has_terms = kl1_next_term(&right) && has_terms;
        int larger = has_terms ? kl1_compare_monomials(ring, left.exponents, right.exponents) : 0;

        if (larger == 0)
            order = fmpq_cmp(left.coefficient, right.coefficient);
        else
            order = larger > 0 ? fmpq_sgn(left.coefficient) : -fmpq_sgn(right.coefficient);
    }
    kl1_close_cursor(&left);
    kl1_close_cursor(&right);
    return order;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * HASH_MULTIPLIER;
    return hash ^ (hash >> 32);
}

uint64_t kl1_hash_value(uint64_t hash, const kl1_ring *ring, const kl1_value *a)
{
    kl1_cursor term = kl1_open_cursor(ring, a);

    while (kl1_next_term(&term)) {
        hash = mix(hash, fmpz_fdiv_ui(fmpq_numref(term.coefficient), HASH_PRIME));
        hash = mix(hash, fmpz_fdiv_ui(fmpq_denref(term.coefficient), HASH_PRIME));
        for (slong i = 0; i < ring->variable_count; i++)
            if (term.exponents[i])
                hash = mix(hash, ((uint64_t) i << 32) | term.exponents[i]);
    }
    kl1_close_cursor(&term);
    return mix(hash, ring->hash);
}
