/* bignum.c: integers too large for a small term, and conversions to and from C.
 *
 * The limbs lie in the heap and GMP gets read-only views of them, so a bignum
 * needs no finalizer.
 */
#include "runtime/values/bignum.h"
#include "runtime/values/arithmetic.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_WORDS = sizeof(kl1_bignum_object) / sizeof(kl1_term), DECIMAL = 10 };

static void *resize_for_gmp(void *block, size_t old_bytes, size_t bytes)
{
    (void) old_bytes;
    return kl1_realloc(block, bytes, 1);
}

/* GMP's own allocator aborts when memory runs out.  Ours is malloc too, so they can mix. */
__attribute__((constructor)) static void give_gmp_our_allocator(void)
{
    mp_set_memory_functions(kl1_malloc, resize_for_gmp, NULL);
}

mp_limb_t *kl1_begin_integer(size_t capacity)
{
    return kl1_allocate(HEADER_WORDS + capacity) + HEADER_WORDS;
}

kl1_term kl1_finish_integer(mp_limb_t *limbs, size_t count, bool is_negative)
{
    kl1_bignum_object *bignum = (kl1_bignum_object *) limbs - 1;

    while (count > 0 && limbs[count - 1] == 0)
        count--;
    if (count == 0 || (count == 1 && limbs[0] <= (mp_limb_t) KL1_SMALL_MAX + is_negative)) {
        int64_t magnitude = count == 0 ? 0 : (int64_t) limbs[0];

        kl1_machine.top = (kl1_term *) bignum;
        return kl1_small(is_negative ? -magnitude : magnitude);
    }
    kl1_machine.top = limbs + count;
    bignum->header.type = &kl1_bignum_class;
    bignum->signed_limb_count = is_negative ? -(int64_t) count : (int64_t) count;
    return kl1_object_term(bignum);
}

static kl1_term from_limbs(const mp_limb_t *limbs, size_t count, bool is_negative)
{
    mp_limb_t *copy = kl1_begin_integer(count);

    memcpy(copy, limbs, count * sizeof *limbs);
    return kl1_finish_integer(copy, count, is_negative);
}

kl1_term kl1_integer(int64_t value)
{
    if (kl1_likely(value >= KL1_SMALL_MIN && value <= KL1_SMALL_MAX))
        return kl1_small(value);
    return from_limbs(&(mp_limb_t){value < 0 ? -(mp_limb_t) value : (mp_limb_t) value}, 1,
                      value < 0);
}

kl1_term kl1_unsigned(uint64_t value)
{
    return value <= KL1_SMALL_MAX ? kl1_small(value) : from_limbs(&(mp_limb_t){value}, 1, false);
}

kl1_term kl1_integer_from_mpz(mpz_srcptr value)
{
    return from_limbs(mpz_limbs_read(value), mpz_size(value), mpz_sgn(value) < 0);
}

kl1_term kl1_integer_from_double(double value)
{
    mpz_t whole;

    mpz_init_set_d(whole, value);
    kl1_term integer = kl1_integer_from_mpz(whole);
    mpz_clear(whole);
    return integer;
}

mpz_srcptr kl1_expect_mpz(kl1_term term, kl1_mpz_view *view)
{
    term = kl1_deref(term);
    if (!kl1_is_integer(term))
        kl1_error("expected an integer, found %s", kl1_show(term));
    return kl1_view_integer(term, view);
}

int64_t kl1_expect_range(kl1_term term, int64_t least, int64_t most)
{
    kl1_mpz_view view;

    term = kl1_deref(term);
    if (kl1_is_small(term) && kl1_small_value(term) >= least && kl1_small_value(term) <= most)
        return kl1_small_value(term);
    mpz_srcptr value = kl1_expect_mpz(term, &view);
    if (mpz_cmp_si(value, least) < 0 || mpz_cmp_si(value, most) > 0)
        kl1_error("expected an integer from %" PRId64 " to %" PRId64 ", found %s", least, most,
                  kl1_show(term));
    return mpz_get_si(value);
}

int64_t kl1_expect_int64(kl1_term term)
{
    return kl1_expect_range(term, INT64_MIN, INT64_MAX);
}

int kl1_compare_integers(kl1_term left, kl1_term right)
{
    kl1_mpz_view a, b;
    int order = mpz_cmp(kl1_view_integer(left, &a), kl1_view_integer(right, &b));

    return (order > 0) - (order < 0);
}

#define view_self(self) kl1_view_integer(kl1_object_term(self), &(kl1_mpz_view){.limb = 0})

static size_t bignum_extra_bytes(const kl1_object *self)
{
    return (size_t) labs(((const kl1_bignum_object *) self)->signed_limb_count) * sizeof(mp_limb_t);
}

static int64_t bignum_compare(const kl1_object *self, const kl1_object *other)
{
    return kl1_compare_integers(kl1_object_term(self), kl1_object_term(other));
}

static bool bignum_equal(const kl1_object *self, const kl1_object *other)
{
    return bignum_compare(self, other) == 0;
}

static uint64_t bignum_hash(const kl1_object *self)
{
    return kl1_hash_bytes(kl1_payload(self), self->type->size + bignum_extra_bytes(self));
}

static void bignum_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    mpz_srcptr value = view_self(self);
    char *digits = kl1_text_reserve(out, mpz_sizeinbase(value, DECIMAL) + sizeof "-");

    (void) style;
    out->length += strlen(mpz_get_str(digits, DECIMAL, value));
}

/* 1 if negative or else 0, then the bytes of the magnitude, least significant first. */
static void bignum_encode(const kl1_object *self, kl1_encoder *encoder)
{
    mpz_srcptr value = view_self(self);
    size_t length;
    void *bytes = mpz_export(NULL, &length, -1, 1, 0, 0, value);

    kl1_encode_unsigned(encoder, mpz_sgn(value) < 0);
    kl1_encode_bytes(encoder, bytes, length);
    free(bytes);
}

static kl1_term bignum_decode(kl1_decoder *decoder)
{
    uint64_t sign = kl1_decode_unsigned(decoder);
    size_t length;
    const unsigned char *bytes = kl1_decode_bytes(decoder, &length);
    mpz_t value;

    if (sign > 1 || length == 0 || length > KL1_MAX_INTEGER_BITS / 8 || bytes[length - 1] == 0)
        return KL1_NONE;
    mpz_init(value);
    mpz_import(value, length, -1, 1, 0, 0, bytes);
    kl1_term integer = from_limbs(mpz_limbs_read(value), mpz_size(value), sign);
    mpz_clear(value);
    return kl1_is_small(integer) ? KL1_NONE : integer;
}

const kl1_class kl1_bignum_class = {
    .name = "bignum",
    .size = sizeof(kl1_bignum_object) - sizeof(kl1_object),
    .extra_bytes = bignum_extra_bytes,
    .encode = bignum_encode,
    .decode = bignum_decode,
    .equal = bignum_equal,
    .compare = bignum_compare,
    .hash = bignum_hash,
    .print = bignum_print,
};
KL1_REGISTER_CLASS(bignum)
