/* native_codec.c: sparse and Boolean polynomials on their way to another worker.
 *
 * The workers of a run are one program on one kind of machine, so FLINT's packed exponents go as
 * they lie in memory, and need no sorting or checking on arrival.  Saved terms never use this.
 */
#include "algebra/codec.h"

#include <flint/mpoly.h>
#include <string.h>

bool kl1_has_native_form(const kl1_ring *ring)
{
    return ring->kind == KL1_FMPZ_MPOLY || ring->kind == KL1_NMOD_MPOLY ||
           ring->kind == KL1_FMPZ_MOD_MPOLY || ring->kind == KL1_BOOLEAN;
}

static void put_words(kl1_encoder *encoder, const void *words, slong count)
{
    kl1_encode_bytes(encoder, words, (size_t) count * sizeof(ulong));
}

static bool get_words(kl1_decoder *decoder, void *words, slong count)
{
    size_t length;
    const void *bytes = kl1_decode_bytes(decoder, &length);

    if (length != (size_t) count * sizeof(ulong))
        return false;
    memcpy(words, bytes, length);
    return true;
}

/* Twice a small integer; or twice the signed number of limbs, plus one, and then those. */
static void put_integers(kl1_encoder *encoder, const fmpz *integers, slong count)
{
    for (slong i = 0; i < count; i++) {
        if (!COEFF_IS_MPZ(integers[i])) {
            kl1_encode_signed(encoder, 2 * integers[i]);
            continue;
        }
        mpz_srcptr big = COEFF_TO_PTR(integers[i]);

        kl1_encode_signed(encoder, 2 * (slong) mpz_size(big) * mpz_sgn(big) + 1);
        put_words(encoder, mpz_limbs_read(big), (slong) mpz_size(big));
    }
}

static bool get_integers(kl1_decoder *decoder, fmpz *integers, slong count)
{
    for (slong i = 0; i < count; i++) {
        int64_t head = kl1_decode_signed(decoder);

        if (head % 2 == 0) {
            fmpz_set_si(&integers[i], head / 2);
            continue;
        }
        slong size = (head - 1) / 2;
        mpz_ptr big = _fmpz_promote(&integers[i]);

        if (!get_words(decoder, mpz_limbs_write(big, FLINT_ABS(size)), FLINT_ABS(size)))
            return false;
        mpz_limbs_finish(big, size);
    }
    return true;
}

#define EXPONENT_WORDS(poly, context) \
    ((poly)->length * mpoly_words_per_exp((poly)->bits, (context)->minfo))

#define PUT_SPARSE(type, put_coefficients)                                              \
    do {                                                                                \
        kl1_encode_unsigned(encoder, a->type->bits);                                    \
        put_words(encoder, a->type->exps, EXPONENT_WORDS(a->type, ring->context.type)); \
        put_coefficients(encoder, a->type->coeffs, length);                             \
    } while (0)

void kl1_encode_native(kl1_encoder *encoder, const kl1_ring *ring, const kl1_value *a)
{
    slong length = ring->ops->length(ring, a);

    kl1_encode_unsigned(encoder, (uint64_t) length);
    if (length == 0)
        return;
    if (ring->kind == KL1_FMPZ_MPOLY)
        PUT_SPARSE(fmpz_mpoly, put_integers);
    else if (ring->kind == KL1_NMOD_MPOLY)
        PUT_SPARSE(nmod_mpoly, put_words);
    else if (ring->kind == KL1_FMPZ_MOD_MPOLY)
        PUT_SPARSE(fmpz_mod_mpoly, put_integers);
    else
        put_words(encoder, a->boolean.monomials, length * ring->context.boolean_words);
}

#define GET_SPARSE(type, get_coefficients)                                                 \
    (type##_fit_length_reset_bits(out->type, length, kl1_decode_unsigned(decoder),         \
                                  ring->context.type),                                     \
     out->type->length = length,                                                           \
     get_words(decoder, out->type->exps, EXPONENT_WORDS(out->type, ring->context.type)) && \
         get_coefficients(decoder, out->type->coeffs, length))

bool kl1_decode_native(kl1_decoder *decoder, const kl1_ring *ring, kl1_value *out)
{
    slong length = (slong) kl1_decode_count(decoder);

    if (length == 0)
        return !kl1_decode_failed(decoder);
    if (ring->kind == KL1_FMPZ_MPOLY)
        return GET_SPARSE(fmpz_mpoly, get_integers);
    if (ring->kind == KL1_NMOD_MPOLY)
        return GET_SPARSE(nmod_mpoly, get_words);
    if (ring->kind == KL1_FMPZ_MOD_MPOLY)
        return GET_SPARSE(fmpz_mod_mpoly, get_integers);
    slong words = length * ring->context.boolean_words;

    out->boolean = (kl1_boolean_poly){flint_malloc((size_t) words * sizeof(ulong)), length, length};
    return get_words(decoder, out->boolean.monomials, words);
}
