/* modular_template.h: the further operations on dense polynomials modulo n; see template.h.
 *
 * FACTORS names the array in FLINT's type for a factorisation.
 */
#include "algebra/rings/dense_template.h"

static void init(const kl1_ring *ring, kl1_value *out);

#include "algebra/rings/square_free_template.h"

static void normalise(const kl1_ring *ring, kl1_value *out)
{
    (void) ring;
    JOIN(JOIN(, TYPE), normalise)(out->TYPE);
}

static bool is_variable(const kl1_ring *ring, const kl1_value *a)
{
    return length(ring, a) == 2 && a->TYPE->coeffs[0] == 0 && a->TYPE->coeffs[1] == 1;
}

static void power_mod(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                      const fmpz_t exponent, const kl1_value *modulus)
{
    kl1_value reversed, inverse;
    fmpz *power = (fmpz *) exponent; /* FLINT 2.9 leaves out a const */

    init(ring, &reversed);
    init(ring, &inverse);
    CALL(reverse, reversed.TYPE, modulus->TYPE, length(ring, modulus));
    CALL(inv_series, inverse.TYPE, reversed.TYPE, length(ring, modulus));
    if (is_variable(ring, a))
        CALL(powmod_x_fmpz_preinv, out->TYPE, power, modulus->TYPE, inverse.TYPE);
    else
        CALL(powmod_fmpz_binexp_preinv, out->TYPE, a->TYPE, power, modulus->TYPE, inverse.TYPE);
    clear(ring, &reversed);
    clear(ring, &inverse);
}

static void extended_gcd(const kl1_ring *ring, kl1_value *divisor, kl1_value *s, kl1_value *t,
                         const kl1_value *a, const kl1_value *b)
{
    CALL(xgcd, divisor->TYPE, s->TYPE, t->TYPE, a->TYPE, b->TYPE);
}

/* Passes on the roots or the irreducible factors of A, with TIMES their multiplicities. */
static void split(const kl1_ring *ring, kl1_factors *out, const kl1_value *a, slong times,
                  kl1_factor_goal goal)
{
    factorisation found;

    CALL(factor_init, &found);
    if (goal == KL1_LINEAR)
        CALL(roots, &found, a->TYPE, 0);
    else
        CALL(factor, &found, a->TYPE);
    for (slong i = 0; i < found.num; i++)
        kl1_add_factor(out, &(kl1_value){.TYPE = {found.FACTORS[i]}}, times * found.exp[i]);
    CALL(factor_clear, &found);
}

static bool factor(const kl1_ring *ring, kl1_factors *out, const kl1_value *a, kl1_factor_goal goal)
{
    factorisation parts;

    if (goal == KL1_LINEAR) {
        split(ring, out, a, 1, goal);
        return true;
    }
    CALL(factor_init, &parts);
    find_square_free_parts(ring, &parts, a);
    for (slong i = 0; i < parts.num; i++) {
        const kl1_value part = {.TYPE = {parts.FACTORS[i]}};

        if (length(ring, &part) == 1)
            continue;
        if (goal == KL1_SQUARE_FREE)
            kl1_add_factor(out, &part, parts.exp[i]);
        else
            split(ring, out, &part, parts.exp[i], goal);
    }
    CALL(factor_clear, &parts);
    return true;
}

#define MODULAR_OPS DENSE_OPS, .power_mod = power_mod, .extended_gcd = extended_gcd
