/* primes.c: testing and factoring integers.
 *
 * fmpz_factor is not used, because its quadratic sieve writes a file and may run for years.
 */
#include "algebra/numbers/numbers.h"

#include "algebra/size.h"

#include <flint/ulong_extras.h>

#include <math.h>

/* The sizes, in bits, of the factors that are sought in turn. */
enum { SEARCH_STEP = 16, LAST_SEARCH = 80 };
enum { SMALL_PRIME_BOUND = 1 << 16 };
/* A search may be in vain, so it gets this fraction of the time that a sure method would. */
enum { SEARCH_SHARE = 128 };

double kl1_powering_steps(const fmpz_t number)
{
    double bits = (double) fmpz_bits(number);

    return bits * kl1_product_steps(bits);
}

/* The least small prime above LAST that divides NUMBER, or 0. */
static ulong next_small_factor(const fmpz_t number, ulong last)
{
    for (ulong prime = n_nextprime(last, 0); prime < SMALL_PRIME_BOUND;
         prime = n_nextprime(prime, 0))
        if (fmpz_fdiv_ui(number, prime) == 0)
            return prime;
    return 0;
}

bool kl1_is_prime(const fmpz_t number)
{
    if (fmpz_sgn(number) <= 0)
        return false;
    if (!kl1_check_work(kl1_powering_steps(number)))
        return fmpz_is_probabprime(number);
    if (next_small_factor(number, 1) == 0)
        kl1_error(KL1_TOO_SLOW);
    return false;
}

/* Sieving leaves about one candidate to test for every 16 bits. */
kl1_problem kl1_next_prime(fmpz_t prime, const fmpz_t number)
{
    kl1_problem problem =
        kl1_check_work(kl1_powering_steps(number) * (double) fmpz_bits(number) / 16);

    if (fmpz_sgn(number) <= 0) {
        fmpz_set_ui(prime, 2);
        return NULL;
    }
    if (!problem)
        fmpz_nextprime(prime, number, 0);
    return problem;
}

/* Fitted to FLINT's choice of curves for a factor of this size. */
static bool is_worth_searching(const fmpz_t number, slong bits)
{
    double steps = exp2(9 + (double) bits / 4) * kl1_product_steps((double) fmpz_bits(number));

    return bits == SEARCH_STEP || (bits <= LAST_SEARCH && !kl1_check_work(SEARCH_SHARE * steps));
}

void kl1_add_prime(fmpz_factor_t primes, const fmpz_t prime, ulong exponent)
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
        kl1_add_prime(primes, number, exponent);
        return NULL;
    }
    if (!is_worth_searching(number, bits))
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

/* For a number that is too large to test for primality. */
static void remove_small_factors(fmpz_factor_t primes, fmpz_t number, ulong exponent)
{
    for (fmpz prime = 1; (prime = (fmpz) next_small_factor(number, (ulong) prime)) != 0;)
        kl1_add_prime(primes, &prime, exponent * (ulong) fmpz_remove(number, number, &prime));
}

kl1_problem kl1_add_prime_factors(fmpz_factor_t primes, const fmpz_t number, ulong exponent)
{
    fmpz_t positive;

    fmpz_init(positive);
    fmpz_abs(positive, number);
    if (kl1_check_work(kl1_powering_steps(positive)))
        remove_small_factors(primes, positive, exponent);
    kl1_problem problem = kl1_check_work(kl1_powering_steps(positive));

    if (!problem)
        problem = split(primes, positive, exponent, SEARCH_STEP);
    fmpz_clear(positive);
    return problem;
}
