/* codec.c: the format of a value.  The version in its ring's key covers this too.
 *
 *     value     term* 0             the leading term first; no coefficient is 0
 *     term      integer [integer] monomial            the denominator, over Q only
 *     integer   2n, signed, if |n| < 2^61; else its sign, signed, and the bytes of |n|, low first
 *     monomial  nothing in no variables; the exponent in one; else (step exponent)* 0, where
 *               step is the distance from the last variable with an exponent, or from -1
 */
#include "algebra/codec.h"
#include "algebra/size.h"

#include "algebra/terms.h"

#include <stdlib.h>
#include <string.h>

enum { SHORT_BITS = 61 };

static void encode_integer(kl1_encoder *encoder, const fmpz_t integer)
{
    if (fmpz_bits(integer) <= SHORT_BITS) {
        kl1_encode_signed(encoder, 2 * fmpz_get_si(integer));
        return;
    }
    size_t length = (fmpz_bits(integer) + 7) / 8;
    void *bytes = kl1_malloc(length);
    mpz_t view;

    flint_mpz_init_set_readonly(view, integer);
    mpz_export(bytes, NULL, -1, 1, 0, 0, view);
    flint_mpz_clear_readonly(view);
    kl1_encode_signed(encoder, fmpz_sgn(integer));
    kl1_encode_bytes(encoder, bytes, length);
    free(bytes);
}

static bool decode_integer(kl1_decoder *decoder, fmpz_t integer)
{
    int64_t head = kl1_decode_signed(decoder);

    if (head != 1 && head != -1) {
        fmpz_set_si(integer, head / 2);
        return head % 2 == 0 && fmpz_bits(integer) <= SHORT_BITS;
    }
    size_t length;
    const unsigned char *bytes = kl1_decode_bytes(decoder, &length);
    mpz_t magnitude;

    mpz_init(magnitude);
    mpz_import(magnitude, length, -1, 1, 0, 0, bytes);
    fmpz_set_mpz(integer, magnitude);
    mpz_clear(magnitude);
    if (head < 0)
        fmpz_neg(integer, integer);
    return fmpz_bits(integer) > SHORT_BITS && bytes[length - 1] != 0;
}

static void encode_monomial(kl1_encoder *encoder, const kl1_ring *ring, const ulong *exponents)
{
    if (ring->variable_count == 1)
        kl1_encode_unsigned(encoder, exponents[0]);
    if (ring->variable_count <= 1)
        return;
    for (slong i = 0, last = -1; i < ring->variable_count; i++) {
        if (exponents[i] == 0)
            continue;
        kl1_encode_unsigned(encoder, (uint64_t) (i - last));
        kl1_encode_unsigned(encoder, exponents[i]);
        last = i;
    }
    kl1_encode_unsigned(encoder, 0);
}

static bool decode_monomial(kl1_decoder *decoder, const kl1_ring *ring, ulong *exponents)
{
    ulong largest = ring->shape == KL1_BOOLEANS ? 1 : KL1_MAX_DEGREE;
    uint64_t count = (uint64_t) ring->variable_count, passed = 0;

    if (count == 1)
        exponents[0] = kl1_decode_unsigned(decoder);
    if (count <= 1)
        return exponents[0] <= largest && !kl1_check_exponent((double) exponents[0]);
    memset(exponents, 0, count * sizeof *exponents);
    for (uint64_t step; (step = kl1_decode_unsigned(decoder)) != 0;) {
        uint64_t exponent = kl1_decode_unsigned(decoder);

        if (step > count - passed || exponent == 0 || exponent > largest)
            return false;
        passed += step;
        exponents[passed - 1] = exponent;
    }
    return true;
}

void kl1_encode_value(kl1_encoder *encoder, const kl1_ring *ring, const kl1_value *a)
{
    kl1_cursor term = kl1_open_cursor(ring, a);

    while (kl1_next_term(&term)) {
        encode_integer(encoder, fmpq_numref(term.coefficient));
        if (ring->coefficients->kind == KL1_FMPQ)
            encode_integer(encoder, fmpq_denref(term.coefficient));
        encode_monomial(encoder, ring, term.exponents);
    }
    kl1_encode_signed(encoder, 0);
    kl1_close_cursor(&term);
}

/* The numerator has been read. */
static bool finish_coefficient(kl1_decoder *decoder, const kl1_ring *ring, fmpq_t coefficient)
{
    const fmpz *numerator = fmpq_numref(coefficient);

    if (ring->coefficients->kind == KL1_FMPQ)
        return decode_integer(decoder, fmpq_denref(coefficient)) && fmpq_is_canonical(coefficient);
    return ring->coefficients->kind == KL1_FMPZ ||
           (fmpz_sgn(numerator) > 0 && fmpz_cmp(numerator, ring->modulus) < 0);
}

bool kl1_decode_value(kl1_decoder *decoder, const kl1_ring *ring, kl1_value *out)
{
    ulong *exponents = kl1_new_exponents(ring), *previous = kl1_new_exponents(ring);
    fmpq_t coefficient;
    bool is_sound;

    fmpq_init(coefficient);
    for (bool is_first = true;; is_first = false) {
        is_sound = decode_integer(decoder, fmpq_numref(coefficient));
        if (!is_sound || fmpq_is_zero(coefficient))
            break;
        is_sound = finish_coefficient(decoder, ring, coefficient) &&
                   decode_monomial(decoder, ring, exponents) &&
                   (is_first || kl1_compare_monomials(ring, previous, exponents) > 0);
        if (!is_sound)
            break;
        kl1_add_term(ring, out, coefficient, exponents);
        memcpy(previous, exponents, (size_t) ring->variable_count * sizeof *exponents);
    }
    kl1_normalise(ring, out);
    fmpq_clear(coefficient);
    free(exponents);
    free(previous);
    return is_sound && !kl1_decode_failed(decoder);
}
