/* integers.c: KL1 integers to and from PARI's, whose words lie in an order that its kernel picks.
 */
#include <gmp.h>

#include "algebra/pari/value.h"

GEN kl1_pari_from_integer(kl1_term integer)
{
    if (kl1_is_small(integer))
        return stoi(kl1_small_value(integer));
    kl1_mpz_view view;
    mpz_srcptr value = kl1_expect_mpz(integer, &view);
    long count = (long) mpz_size(value);
    GEN result = cgetipos(count + 2);
    const mp_limb_t *limbs = mpz_limbs_read(value);

    for (long i = 0; i < count; i++)
        *int_W(result, i) = (long) limbs[i];
    setsigne(result, mpz_sgn(value));
    return result;
}

kl1_term kl1_pari_to_integer(GEN integer)
{
    if (!is_bigint(integer))
        return kl1_integer(itos(integer));
    long count = lgefint(integer) - 2;
    mp_limb_t *limbs = (mp_limb_t *) new_chunk((size_t) count);
    mpz_t view;

    for (long i = 0; i < count; i++)
        limbs[i] = (mp_limb_t) *int_W(integer, i);
    return kl1_integer_from_mpz(mpz_roinit_n(view, limbs, signe(integer) * count));
}
