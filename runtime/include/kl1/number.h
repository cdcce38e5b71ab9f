/* number.h: integers of any size, and floats.
 *
 * Invariant: an integer is an object only if it does not fit a small term.
 * Include <gmp.h> first to get the conversions to and from GMP.
 */
#ifndef KL1_NUMBER_H
#define KL1_NUMBER_H

#include <kl1/object.h>

extern const kl1_class kl1_bignum_class;
extern const kl1_class kl1_float_class;

typedef struct {
    kl1_object header;
    double value;
} kl1_float_object;

/* The payload of a bignum is this word, then the limbs, least significant first. */
typedef struct {
    kl1_object header;
    int64_t signed_limb_count;
} kl1_bignum_object;

#define kl1_is_integer(term) (kl1_is_small(term) || kl1_is_instance(term, &kl1_bignum_class))
#define kl1_is_float(term) kl1_is_instance(term, &kl1_float_class)
#define kl1_float_value(term) (((const kl1_float_object *) kl1_object_of(term))->value)

kl1_term kl1_integer(int64_t value);
kl1_term kl1_unsigned(uint64_t value);
kl1_term kl1_float(double value);

/* Each dereferences TERM, and reports a kl1_error if it is not what is asked for. */
int64_t kl1_expect_int64(kl1_term term);
int64_t kl1_expect_range(kl1_term term, int64_t least, int64_t most);
double kl1_expect_float(kl1_term term);

#endif

#if defined(__GNU_MP__) && !defined(KL1_NUMBER_GMP)
#define KL1_NUMBER_GMP
kl1_term kl1_integer_from_mpz(mpz_srcptr value);
/* A read-only view of an integer, valid while VIEW is and until the call from KL1 returns. */
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} kl1_mpz_view;
mpz_srcptr kl1_expect_mpz(kl1_term term, kl1_mpz_view *view);
#endif
