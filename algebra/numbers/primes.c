/* primes.c: factoring integers, and the orders that follow from it.
 *
 * fmpz_factor is not used, because its quadratic sieve writes a file and may run for years.
 */
#include "algebra/numbers/numbers.h"

/* The sizes, in bits, of the factors that are sought in turn. */
enum { SEARCH_STEP = 16, LAST_SEARCH = 80 };

bool kl1_is_prime(const fmpz_t number)
{
    return fmpz_sgn(number) > 0 && fmpz_is_probabprime(number);
}

static void add_prime(fmpz_factor_t primes, const fmpz_t prime, ulong exponent)
{
    for (slong i = 0; i < primes->num; i++) {
        if (fmpz_equal(&primes->p[i], prime)) {
            primes->exp[i] += exponent;
            return;
        }
    }
    _fmpz_factor_append(primes, prime, exponent);
    for (slong i = primes->num - 1; i > 0 && fmpz_cmp(&primes->p[i - 1], prime) > 0; i--) {
        fmpz_swap(&primes->p[i], &primes->p[i - 1]);
        primes->exp[i] = primes->exp[i - 1];
        primes->exp[i - 1] = exponent;
    }
}

/* NUMBER is positive, and factors of fewer than BITS bits have been sought. */
static kl1_problem split(fmpz_factor_t primes, const fmpz_t number, ulong exponent, slong bits)
{
    kl1_problem problem = NULL;
    fmpz_factor_t parts;

    if (fmpz_is_one(number))
        return NULL;
    if (kl1_is_prime(number)) {
        add_prime(primes, number, exponent);
        return NULL;
    }
    if (bits > LAST_SEARCH)
        return kl1_format_problem("gave up factoring a number of %lu bits",
                                  (unsigned long) fmpz_bits(number));
    fmpz_factor_init(parts);
    fmpz_factor_smooth(parts, number, bits, 0);
    for (slong i = 0; i < parts->num && !problem; i++)
        problem = split(primes, &parts->p[i], exponent * parts->exp[i],
                        fmpz_equal(&parts->p[i], number) ? bits + SEARCH_STEP : bits);
    fmpz_factor_clear(parts);
    return problem;
}

kl1_problem kl1_add_prime_factors(fmpz_factor_t primes, const fmpz_t number, ulong exponent)
{
    fmpz_t positive;

    fmpz_init(positive);
    fmpz_abs(positive, number);
    kl1_problem problem = split(primes, positive, exponent, SEARCH_STEP);

    fmpz_clear(positive);
    return problem;
}

/* Euler's function of the modulus. */
static kl1_problem factor_group_order(const kl1_ring *ring, fmpz_factor_t primes)
{
    fmpz_factor_t parts;

    fmpz_factor_init(parts);
    kl1_problem problem = kl1_add_prime_factors(parts, ring->modulus, 1);

    for (slong i = 0; i < parts->num && !problem; i++) {
        if (parts->exp[i] > 1)
            add_prime(primes, &parts->p[i], parts->exp[i] - 1);
        fmpz_sub_ui(&parts->p[i], &parts->p[i], 1);
        problem = kl1_add_prime_factors(primes, &parts->p[i], 1);
    }
    fmpz_factor_clear(parts);
    return problem;
}

static bool power_is_one(const kl1_ring *ring, const fmpz_t base, const fmpz_t exponent)
{
    fmpz_t power;

    fmpz_init(power);
    fmpz_powm(power, base, exponent, ring->modulus);
    bool is_one = fmpz_is_one(power);

    fmpz_clear(power);
    return is_one;
}

/* Lowers the exponents in PRIMES, a multiple of the order of BASE, to those of the order. */
static void lower_to_order(const kl1_ring *ring, fmpz_factor_t primes, const fmpz_t base)
{
    fmpz_t order;

    fmpz_init(order);
    fmpz_factor_expand(order, primes);
    for (slong i = 0; i < primes->num; i++) {
        for (; primes->exp[i] > 0; primes->exp[i]--) {
            fmpz_divexact(order, order, &primes->p[i]);
            if (!power_is_one(ring, base, order)) {
                fmpz_mul(order, order, &primes->p[i]);
                break;
            }
        }
    }
    fmpz_clear(order);
}

static bool is_unit(const kl1_ring *ring, const fmpz_t number)
{
    return fmpz_mod_is_invertible(number, ring->context.fmpz_mod);
}

kl1_problem kl1_factor_order(const kl1_ring *ring, fmpz_factor_t primes, const fmpz_t base,
                             const fmpz_t multiple)
{
    if (!is_unit(ring, base))
        return "the base is not invertible, so it has no order";
    if (multiple && (fmpz_sgn(multiple) <= 0 || !power_is_one(ring, base, multiple)))
        return "the order given is not a positive multiple of the order of the base";
    kl1_problem problem =
        multiple ? kl1_add_prime_factors(primes, multiple, 1) : factor_group_order(ring, primes);

    primes->sign = 1;
    if (!problem)
        lower_to_order(ring, primes, base);
    return problem;
}

kl1_problem kl1_multiplicative_order(const kl1_ring *ring, fmpz_t order, const fmpz_t base)
{
    fmpz_factor_t primes;

    fmpz_factor_init(primes);
    kl1_problem problem = kl1_factor_order(ring, primes, base, NULL);

    fmpz_factor_expand(order, primes);
    fmpz_factor_clear(primes);
    return problem;
}

kl1_problem kl1_primitive_root(const kl1_ring *ring, fmpz_t root)
{
    fmpz_factor_t primes;
    fmpz_t cofactor;

    fmpz_factor_init(primes);
    fmpz_init(cofactor);
    kl1_problem problem = factor_group_order(ring, primes);

    fmpz_one(root);
    for (slong passed = 0; passed < primes->num && !problem;) {
        fmpz_sub_ui(cofactor, ring->modulus, 1);
        fmpz_divexact(cofactor, cofactor, &primes->p[passed++]);
        if (power_is_one(ring, root, cofactor)) {
            fmpz_add_ui(root, root, 1);
            passed = 0;
        }
    }
    fmpz_clear(cofactor);
    fmpz_factor_clear(primes);
    return problem;
}
