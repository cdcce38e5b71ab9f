/* orders.c: orders and generators in the multiplicative group modulo n. */
#include "algebra/numbers/numbers.h"

#include "algebra/size.h"

/* Euler's function of the modulus. */
static kl1_problem factor_group_order(const kl1_ring *ring, fmpz_factor_t primes)
{
    fmpz_factor_t parts;

    fmpz_factor_init(parts);
    kl1_problem problem = kl1_add_prime_factors(parts, ring->modulus);

    for (slong i = 0; i < parts->num && !problem; i++) {
        if (parts->exp[i] > 1)
            kl1_add_prime(primes, &parts->p[i], parts->exp[i] - 1);
        fmpz_sub_ui(&parts->p[i], &parts->p[i], 1);
        problem = kl1_add_prime_factors(primes, &parts->p[i]);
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
    if (kl1_check_work(kl1_powering_steps(ring->modulus)) ||
        (multiple && kl1_check_work(kl1_powering_steps(multiple))))
        return KL1_TOO_SLOW;
    if (multiple && (fmpz_sgn(multiple) <= 0 || !power_is_one(ring, base, multiple)))
        return "the order given is not a positive multiple of the order of the base";
    kl1_problem problem =
        multiple ? kl1_add_prime_factors(primes, multiple) : factor_group_order(ring, primes);
    double powers = 0;

    primes->sign = 1;
    for (slong i = 0; i < primes->num; i++)
        powers += (double) primes->exp[i];
    if (!problem)
        problem = kl1_check_work(powers * kl1_powering_steps(ring->modulus));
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
