/* logarithm.c: discrete logarithms, by Pohlig-Hellman over baby-step giant-step.
 *
 * The exponent is found one prime q of the order at a time.  With k known modulo M, and q
 * dividing order/M, the next digit is the logarithm of (x / base^k)^(order / (M q)) in the
 * subgroup of order q.
 */
#include "algebra/numbers/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_PRIME_BITS = 50, MAX_BABY_STEPS = 1 << 23 };

#define FINGERPRINT_PRIME UWORD(0xffffffffffffffc5)
#define FINGERPRINT_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    uint32_t check; /* the low half of a fingerprint; the high half picks the slot */
    uint32_t step;  /* from 1; 0 in a free slot */
} slot;

/* The subgroup of prime order, with an open hash table of the first powers of its generator. */
typedef struct {
    const kl1_ring *ring;
    ulong order, steps;
    fmpz_t generator, giant_step;
    slot *slots;
    size_t slot_count;
} subgroup;

static uint64_t fingerprint(const fmpz_t element)
{
    return fmpz_fdiv_ui(element, FINGERPRINT_PRIME) * FINGERPRINT_MULTIPLIER;
}

static size_t first_slot(const subgroup *group, uint64_t print)
{
    return (print >> 32) * group->slot_count >> 32;
}

/* Balances the table against the giant steps of SEARCHES searches. */
static void open_subgroup(subgroup *group, const fmpz_t base, const fmpz_t base_order,
                          double searches)
{
    const kl1_ring *ring = group->ring;
    double order = (double) group->order;
    fmpz *power = group->giant_step;

    group->steps = (ulong) fmin(fmin(ceil(sqrt(order * searches)), order), MAX_BABY_STEPS);
    group->slot_count = 2 * group->steps;
    group->slots = kl1_calloc(group->slot_count, sizeof(slot));
    fmpz_init(group->generator);
    fmpz_init(power);
    fmpz_divexact_ui(power, base_order, group->order);
    fmpz_powm(group->generator, base, power, ring->modulus);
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

static void close_subgroup(subgroup *group)
{
    fmpz_clear(group->generator);
    fmpz_clear(group->giant_step);
    free(group->slots);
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

/* The logarithm of ELEMENT, which is used up, or -1. */
static slong search(const subgroup *group, fmpz_t element)
{
    for (ulong passed = 0; passed < group->order; passed += group->steps) {
        slong step = look_up(group, element);

        if (step >= 0)
            return (slong) passed + step;
        fmpz_mod_mul(element, element, group->giant_step, group->ring->context.fmpz_mod);
    }
    return -1;
}

typedef struct {
    fmpz_t inverse_base;
    fmpz_t known;   /* M */
    fmpz_t unknown; /* order / M */
} progress;

static void find_digits(const subgroup *group, progress *state, kl1_logarithm *wanted, size_t count)
{
    const kl1_ring *ring = group->ring;
    fmpz_t element;

    fmpz_init(element);
    fmpz_divexact_ui(state->unknown, state->unknown, group->order);
    for (kl1_logarithm *each = wanted; each < wanted + count; each++) {
        if (!each->exists)
            continue;
        fmpz_powm(element, state->inverse_base, each->exponent, ring->modulus);
        fmpz_mod_mul(element, element, each->power, ring->context.fmpz_mod);
        fmpz_powm(element, element, state->unknown, ring->modulus);
        slong digit = search(group, element);

        each->exists = digit >= 0;
        if (each->exists)
            fmpz_addmul_ui(each->exponent, state->known, (ulong) digit);
    }
    fmpz_mul_ui(state->known, state->known, group->order);
    fmpz_clear(element);
}

/* The last digit leaves x / base^k = 1, so an exponent that is found is right. */
static void solve(const kl1_ring *ring, kl1_logarithm *wanted, size_t count, const fmpz_t base,
                  const fmpz_factor_t primes)
{
    progress state = {{0}, {1}, {0}};
    fmpz_t order;

    fmpz_init(order);
    fmpz_factor_expand(order, primes);
    fmpz_set(state.unknown, order);
    fmpz_mod_inv(state.inverse_base, base, ring->context.fmpz_mod);
    for (size_t i = 0; i < count && fmpz_is_one(order); i++)
        wanted[i].exists = fmpz_is_one(wanted[i].power);
    for (slong i = 0; i < primes->num; i++) {
        if (primes->exp[i] == 0)
            continue;
        subgroup group = {.ring = ring, .order = fmpz_get_ui(&primes->p[i])};

        open_subgroup(&group, base, order, (double) (count * primes->exp[i]));
        for (ulong digit = 0; digit < primes->exp[i]; digit++)
            find_digits(&group, &state, wanted, count);
        close_subgroup(&group);
    }
    fmpz_clear(order);
    fmpz_clear(state.inverse_base);
    fmpz_clear(state.known);
    fmpz_clear(state.unknown);
}

kl1_problem kl1_find_logarithms(const kl1_ring *ring, kl1_logarithm *wanted, size_t count,
                                const fmpz_t base, const fmpz_t multiple_of_order)
{
    fmpz_factor_t primes;

    fmpz_factor_init(primes);
    kl1_problem problem = kl1_factor_order(ring, primes, base, multiple_of_order);

    for (slong i = 0; i < primes->num && !problem; i++)
        if (primes->exp[i] > 0 && fmpz_bits(&primes->p[i]) > MAX_PRIME_BITS)
            problem = "the order of the base has a prime factor above 2^50";
    if (!problem && count > 0)
        solve(ring, wanted, count, base, primes);
    fmpz_factor_clear(primes);
    return problem;
}
