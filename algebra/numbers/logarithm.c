/* logarithm.c: discrete logarithms, by Pohlig-Hellman over baby-step giant-step.
 *
 * The exponent is found one digit at a time.  With k known modulo M, and the radix q dividing
 * order/M, the next digit is the logarithm of (x / base^k)^(order / (M q)) in the subgroup of
 * order q.  A radix is a prime, or as many small ones as a table is worth building for.
 */
#include "algebra/numbers/numbers.h"

#include "algebra/numbers/index_calculus.h"

#include <flint/fmpz_vec.h>

#include <math.h>
#include <stdlib.h>

enum {
    MAX_PRIME_BITS = 50,
    MAX_BABY_STEPS = 1 << 23,
    MAX_PACKED_RADIX = 1 << 16,
    INDEX_CALCULUS_STEPS = 1 << 19 /* a table of this size costs as much as index calculus does */
};

#define FINGERPRINT_PRIME UWORD(0xffffffffffffffc5)
#define FINGERPRINT_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    uint32_t check; /* the low half of a fingerprint; the high half picks the slot */
    uint32_t step;  /* from 1; 0 in a free slot */
} slot;

/* The subgroup for one digit, with an open hash table of the first powers of its generator, or
 * else with a table for index calculus. */
typedef struct {
    const kl1_ring *ring;
    ulong order, steps;
    fmpz_t generator, giant_step;
    slot *slots;
    size_t slot_count;
    kl1_index_table *indices;
} subgroup;

static uint64_t fingerprint(const fmpz_t element)
{
    return fmpz_fdiv_ui(element, FINGERPRINT_PRIME) * FINGERPRINT_MULTIPLIER;
}

static size_t first_slot(const subgroup *group, uint64_t print)
{
    return (print >> 32) * group->slot_count >> 32;
}

static bool has_index_calculus(const kl1_ring *ring)
{
    return fmpz_abs_fits_ui(ring->modulus) && kl1_coefficients_form_domain(ring);
}

static void take_baby_steps(subgroup *group)
{
    const kl1_ring *ring = group->ring;
    fmpz *power = group->giant_step;

    group->slot_count = 2 * group->steps;
    group->slots = kl1_calloc(group->slot_count, sizeof(slot));
    fmpz_one(power);
    for (uint32_t step = 1; step <= group->steps; step++) {
        uint64_t print = fingerprint(power);
        size_t i = first_slot(group, print);

        while (group->slots[i].step)
            i = (i + 1) % group->slot_count;
        group->slots[i] = (slot){(uint32_t) print, step};
        fmpz_mod_mul(power, power, group->generator, ring->context.fmpz_mod);
    }
    fmpz_mod_inv(group->giant_step, power, ring->context.fmpz_mod);
}

/* Balances the table against the giant steps of SEARCHES searches. */
static void open_subgroup(subgroup *group, const fmpz_t base, const fmpz_t base_order,
                          size_t searches)
{
    const kl1_ring *ring = group->ring;
    double order = (double) group->order;

    group->steps = (ulong) fmin(fmin(ceil(sqrt(order * (double) searches)), order), MAX_BABY_STEPS);
    fmpz_init(group->generator);
    fmpz_init(group->giant_step);
    fmpz_divexact_ui(group->generator, base_order, group->order);
    fmpz_powm(group->generator, base, group->generator, ring->modulus);
    if (group->order > UINT32_MAX && group->steps > INDEX_CALCULUS_STEPS &&
        has_index_calculus(ring))
        group->indices = kl1_new_index_table(fmpz_get_ui(ring->modulus),
                                             fmpz_get_ui(group->generator), group->order);
    else
        take_baby_steps(group);
}

static void close_subgroup(subgroup *group)
{
    fmpz_clear(group->generator);
    fmpz_clear(group->giant_step);
    free(group->slots);
    free(group->indices);
}

/* The baby step that reaches ELEMENT, or -1. */
static slong look_up(const subgroup *group, const fmpz_t element)
{
    uint64_t print = fingerprint(element);
    slong found = -1;
    fmpz_t power;

    fmpz_init(power);
    for (size_t i = first_slot(group, print); group->slots[i].step && found < 0;
         i = (i + 1) % group->slot_count) {
        if (group->slots[i].check != (uint32_t) print)
            continue;
        fmpz_powm_ui(power, group->generator, group->slots[i].step - 1, group->ring->modulus);
        if (fmpz_equal(power, element))
            found = group->slots[i].step - 1;
    }
    fmpz_clear(power);
    return found;
}

/* False if ELEMENT, which is used up, is not in the subgroup. */
static bool search(const subgroup *group, fmpz_t element, ulong *digit)
{
    if (group->indices)
        return kl1_find_index(group->indices, fmpz_get_ui(element), digit);
    for (ulong passed = 0; passed < group->order; passed += group->steps) {
        slong step = look_up(group, element);

        *digit = passed + (ulong) step;
        if (step >= 0)
            return true;
        fmpz_mod_mul(element, element, group->giant_step, group->ring->context.fmpz_mod);
    }
    return false;
}

typedef struct {
    fmpz_t known;   /* M */
    fmpz_t unknown; /* order / M */
    fmpz_t unit;    /* 1 / base^M */
    fmpz *rests;    /* x / base^k, for each logarithm */
} progress;

static void find_digits(const subgroup *group, progress *state, kl1_logarithm *wanted, size_t count)
{
    const kl1_ring *ring = group->ring;
    fmpz_t element;
    ulong digit = 0;

    fmpz_init(element);
    fmpz_divexact_ui(state->unknown, state->unknown, group->order);
    for (size_t i = 0; i < count; i++) {
        fmpz *rest = state->rests + i;

        fmpz_powm(element, rest, state->unknown, ring->modulus);
        wanted[i].exists = wanted[i].exists && search(group, element, &digit);
        if (!wanted[i].exists)
            continue;
        fmpz_addmul_ui(wanted[i].exponent, state->known, digit);
        fmpz_powm_ui(element, state->unit, digit, ring->modulus);
        fmpz_mod_mul(rest, rest, element, ring->context.fmpz_mod);
    }
    fmpz_mul_ui(state->known, state->known, group->order);
    fmpz_powm_ui(state->unit, state->unit, group->order, ring->modulus);
    fmpz_clear(element);
}

/* Takes primes out of PRIMES, the largest first, for as long as their product stays within LIMIT;
 * but at least one. */
static ulong take_radix(fmpz_factor_t primes, ulong limit)
{
    ulong radix = 1;

    for (slong i = primes->num - 1; i >= 0; i--)
        for (; primes->exp[i] > 0 && (radix == 1 || fmpz_cmp_ui(&primes->p[i], limit / radix) <= 0);
             primes->exp[i]--)
            radix *= fmpz_get_ui(&primes->p[i]);
    return radix;
}

/* Uses up PRIMES.  An exponent counts as found only if it leaves x / base^k = 1. */
static void solve(const kl1_ring *ring, kl1_logarithm *wanted, size_t count, const fmpz_t base,
                  fmpz_factor_t primes)
{
    progress state = {{1}, {0}, {0}, _fmpz_vec_init((slong) count)};
    ulong limit = FLINT_MIN(4 * count + 64, MAX_PACKED_RADIX);
    fmpz_t order;

    fmpz_init(order);
    fmpz_factor_expand_iterative(order, primes);
    fmpz_set(state.unknown, order);
    fmpz_mod_inv(state.unit, base, ring->context.fmpz_mod);
    for (size_t i = 0; i < count; i++)
        fmpz_set(state.rests + i, wanted[i].power);
    while (!fmpz_is_one(state.unknown)) {
        subgroup group = {.ring = ring, .order = take_radix(primes, limit)};

        open_subgroup(&group, base, order, count);
        find_digits(&group, &state, wanted, count);
        close_subgroup(&group);
    }
    for (size_t i = 0; i < count; i++)
        wanted[i].exists = fmpz_is_one(state.rests + i);
    _fmpz_vec_clear(state.rests, (slong) count);
    fmpz_clear(order);
    fmpz_clear(state.known);
    fmpz_clear(state.unknown);
    fmpz_clear(state.unit);
}

kl1_problem kl1_find_logarithms(const kl1_ring *ring, kl1_logarithm *wanted, size_t count,
                                const fmpz_t base, const fmpz_t multiple_of_order)
{
    fmpz_factor_t primes;

    fmpz_factor_init(primes);
    kl1_problem problem = kl1_factor_order(ring, primes, base, multiple_of_order);

    for (slong i = 0; i < primes->num && !problem; i++)
        if (primes->exp[i] > 0 && fmpz_bits(&primes->p[i]) > MAX_PRIME_BITS &&
            !has_index_calculus(ring))
            problem = "the order of the base has a prime factor above 2^50";
    if (!problem && count > 0)
        solve(ring, wanted, count, base, primes);
    fmpz_factor_clear(primes);
    return problem;
}
