/* numbers.h: primes, and the multiplicative group modulo n.  RING is a ring of residues. */
#ifndef KL1_ALGEBRA_NUMBERS_H
#define KL1_ALGEBRA_NUMBERS_H

#include "algebra/problem.h"
#include "algebra/ring.h"

#include <flint/fmpz_factor.h>

/* For kl1_check_work: one power modulo NUMBER, with an exponent of its size. */
double kl1_powering_steps(const fmpz_t number);

bool kl1_is_prime(const fmpz_t number); /* a kl1_error if that would take hours */
kl1_problem kl1_next_prime(fmpz_t prime, const fmpz_t number);

/* These multiply PRIMES, which is in ascending order, by a power of PRIME or by |NUMBER|, which is
 * not 0.  The last seeks only factors of about BITS bits or fewer, and sets REST to what is left.
 */
void kl1_add_prime(fmpz_factor_t primes, const fmpz_t prime, ulong exponent);
kl1_problem kl1_add_prime_factors(fmpz_factor_t primes, const fmpz_t number);
void kl1_seek_prime_factors(fmpz_factor_t primes, fmpz_t rest, const fmpz_t number, slong bits);

/* Sets PRIMES, which starts empty, to the order of BASE; some exponents may be 0.  MULTIPLE is
 * null, or a multiple of that order. */
kl1_problem kl1_factor_order(const kl1_ring *ring, fmpz_factor_t primes, const fmpz_t base,
                             const fmpz_t multiple);
kl1_problem kl1_multiplicative_order(const kl1_ring *ring, fmpz_t order, const fmpz_t base);
kl1_problem kl1_primitive_root(const kl1_ring *ring, fmpz_t root); /* the modulus is prime */

typedef struct {
    const fmpz *power;
    fmpz *exponent; /* starts as 0 */
    bool exists;    /* starts as true */
} kl1_logarithm;

kl1_problem kl1_find_logarithms(const kl1_ring *ring, kl1_logarithm *wanted, size_t count,
                                const fmpz_t base, const fmpz_t multiple_of_order);

#endif
