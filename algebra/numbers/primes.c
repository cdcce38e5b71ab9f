/* primes.c: testing and factoring integers.
 *
 * fmpz_factor is not used, because its quadratic sieve writes a file and may run for years.
 */
#include "algebra/numbers/numbers.h"

#include "algebra/size.h"

#include <math.h>

/* The sizes, in bits, of the factors that are sought in turn. */
enum { SEARCH_STEP = 16, LAST_SEARCH = 80 };
enum { SMALL_PRIME_BOUND = 1 << 16 };
/* A search may be in vain, so it gets this fraction of the time that a sure method would. */
enum { SEARCH_SHARE = 512 };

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
static bool is_worth_searching(const fmpz_t number, slong bits, slong last_bits)
{
    double steps = exp2(9 + (double) bits / 4) * kl1_product_steps((double) fmpz_bits(number));

    return bits == SEARCH_STEP ||
           (bits < last_bits + SEARCH_STEP && !kl1_check_work(SEARCH_SHARE * steps));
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

typedef struct {
    fmpz_factor_struct *primes;
    fmpz *rest;
    slong last_bits;
} factoring;

/* NUMBER is positive, and factors of fewer than BITS bits have been sought. */
static void split(const factoring *job, const fmpz_t number, ulong exponent, slong bits)
{
    bool is_testable = !kl1_check_work(kl1_powering_steps(number));
    fmpz_factor_t parts;
    fmpz_t power;

    if (is_testable && kl1_is_prime(number)) {
        kl1_add_prime(job->primes, number, exponent);
    } else if (fmpz_is_one(number) || !is_testable ||
               !is_worth_searching(number, bits, job->last_bits)) {
        fmpz_init(power);
        fmpz_pow_ui(power, number, exponent);
        fmpz_mul(job->rest, job->rest, power);
        fmpz_clear(power);
    } else {
        fmpz_factor_init(parts);
        fmpz_factor_smooth(parts, number, bits, 0);
        for (slong i = 0; i < parts->num; i++)
            split(job, &parts->p[i], exponent * parts->exp[i],
                  fmpz_equal(&parts->p[i], number) ? bits + SEARCH_STEP : bits);
        fmpz_factor_clear(parts);
    }
}

/* For a number that is too large to test for primality. */
static void remove_small_factors(fmpz_factor_t primes, fmpz_t number)
{
    for (fmpz prime = 1; (prime = (fmpz) next_small_factor(number, (ulong) prime)) != 0;)
        kl1_add_prime(primes, &prime, (ulong) fmpz_remove(number, number, &prime));
}

void kl1_seek_prime_factors(fmpz_factor_t primes, fmpz_t rest, const fmpz_t number, slong bits)
{
    fmpz_t positive;

    fmpz_init(positive);
    fmpz_abs(positive, number);
    fmpz_one(rest);
    if (kl1_check_work(kl1_powering_steps(positive)))
        remove_small_factors(primes, positive);
    split(&(factoring){primes, rest, FLINT_MIN(bits, LAST_SEARCH)}, positive, 1, SEARCH_STEP);
    fmpz_clear(positive);
}

kl1_problem kl1_add_prime_factors(fmpz_factor_t primes, const fmpz_t number)
{
    kl1_problem problem = NULL;
    fmpz_t rest;

    fmpz_init(rest);
    kl1_seek_prime_factors(primes, rest, number, LAST_SEARCH);
    if (!fmpz_is_one(rest))
        problem = kl1_format_problem("gave up factoring a number of %lu bits",
                                     (unsigned long) fmpz_bits(rest));
    fmpz_clear(rest);
    return problem;
}
