/* bignum.h: integers as GMP sees them. */
#ifndef KL1_VALUES_BIGNUM_H
#define KL1_VALUES_BIGNUM_H

#include <gmp.h>

#include <kl1/number.h>
#include <kl1/private/machine.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(kl1_term), "a limb must be one word");

#define kl1_bignum_limbs(bignum) ((mp_limb_t *) ((bignum) + 1))

/* As kl1_expect_mpz, for a dereferenced term that is known to be an integer. */
KL1_INLINE mpz_srcptr kl1_view_integer(kl1_term integer, kl1_mpz_view *view)
{
    if (kl1_is_small(integer)) {
        int64_t value = kl1_small_value(integer);

        view->limb = (mp_limb_t) (value < 0 ? -value : value);
        *view->value = *(mpz_t) MPZ_ROINIT_N(&view->limb, (value > 0) - (value < 0));
    } else {
        kl1_bignum_object *bignum = (kl1_bignum_object *) kl1_object_of(integer);

        *view->value =
            *(mpz_t) MPZ_ROINIT_N(kl1_bignum_limbs(bignum), (int) bignum->signed_limb_count);
    }
    return view->value;
}

/* Room for a result of up to CAPACITY limbs.  Nothing else may be allocated until it is
 * finished. */
mp_limb_t *kl1_begin_integer(size_t capacity);
/* The integer in the first COUNT of LIMBS, which may end in zeros.  Gives back spare room. */
kl1_term kl1_finish_integer(mp_limb_t *limbs, size_t count, bool is_negative);

#endif
