/* packing.c: what differs between the kinds of polynomial that can be rows of a matrix. */
#include "algebra/kernels/reduction/packing.h"

#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <stdlib.h>
#include <string.h>

static const mpoly_ctx_struct *fields_of(const kl1_ring *ring)
{
    switch (ring->kind) {
    case KL1_FMPZ_MPOLY:
        return ring->context.fmpz_mpoly->minfo;
    case KL1_NMOD_MPOLY:
        return ring->context.nmod_mpoly->minfo;
    case KL1_FMPZ_MOD_MPOLY:
        return ring->context.fmpz_mod_mpoly->minfo;
    default:
        return NULL;
    }
}

flint_bitcnt_t kl1_field_bits(const kl1_ring *ring, const kl1_value *a)
{
    switch (ring->kind) {
    case KL1_FMPZ_MPOLY:
        return a->fmpz_mpoly->bits;
    case KL1_NMOD_MPOLY:
        return a->nmod_mpoly->bits;
    case KL1_FMPZ_MOD_MPOLY:
        return a->fmpz_mod_mpoly->bits;
    case KL1_BOOLEAN:
        return 1;
    default:
        kl1_error("expected Boolean polynomials, or sparse ones over Z or modulo a prime");
    }
}

kl1_packing kl1_open_packing(kl1_ring *ring, flint_bitcnt_t least_bits)
{
    kl1_packing packing = {.ring = ring, .fields = fields_of(ring), .bits = 1};

    if (!packing.fields) {
        packing.words = (size_t) ring->context.boolean_words;
        return packing;
    }
    if (least_bits > FLINT_BITS)
        kl1_error("an exponent is too large");
    packing.bits = mpoly_fix_bits(least_bits, packing.fields);
    packing.words = (size_t) mpoly_words_per_exp_sp(packing.bits, packing.fields);
    packing.top_bits = mpoly_overflow_mask_sp(packing.bits);
    packing.order_mask = kl1_calloc(packing.words, sizeof(ulong));
    mpoly_get_cmpmask(packing.order_mask, (slong) packing.words, packing.bits, packing.fields);
    return packing;
}

void kl1_close_packing(kl1_packing *packing)
{
    free(packing->order_mask);
}

static kl1_terms terms_as_stored(const kl1_ring *ring, const kl1_value *a)
{
    kl1_terms terms = {.length = (size_t) ring->ops->length(ring, a)};

    switch (ring->kind) {
    case KL1_FMPZ_MPOLY:
        terms.monomials = a->fmpz_mpoly->exps;
        terms.coefficients = a->fmpz_mpoly->coeffs;
        break;
    case KL1_NMOD_MPOLY:
        terms.monomials = a->nmod_mpoly->exps;
        terms.coefficients = a->nmod_mpoly->coeffs;
        break;
    case KL1_FMPZ_MOD_MPOLY:
        terms.monomials = a->fmpz_mod_mpoly->exps;
        terms.coefficients = a->fmpz_mod_mpoly->coeffs;
        break;
    default:
        terms.monomials = (const ulong *) a->boolean.monomials;
    }
    return terms;
}

kl1_terms kl1_terms_of(const kl1_packing *packing, const kl1_value *a)
{
    kl1_terms terms = terms_as_stored(packing->ring, a);
    flint_bitcnt_t bits = kl1_field_bits(packing->ring, a);

    if (bits != packing->bits && terms.length > 0) {
        terms.repacked = kl1_calloc(terms.length, packing->words * sizeof(ulong));
        mpoly_repack_monomials(terms.repacked, packing->bits, terms.monomials, bits,
                               (slong) terms.length, packing->fields);
        terms.monomials = terms.repacked;
    }
    return terms;
}

ulong *kl1_shape_polynomial(const kl1_packing *packing, kl1_value *out, size_t length,
                            const void *coefficients)
{
    const kl1_ring *ring = packing->ring;
    slong count = (slong) length;

    switch (ring->kind) {
    case KL1_FMPZ_MPOLY:
        fmpz_mpoly_fit_length_reset_bits(out->fmpz_mpoly, count, packing->bits,
                                         ring->context.fmpz_mpoly);
        _fmpz_vec_set(out->fmpz_mpoly->coeffs, coefficients, count);
        out->fmpz_mpoly->length = count;
        return out->fmpz_mpoly->exps;
    case KL1_NMOD_MPOLY:
        nmod_mpoly_fit_length_reset_bits(out->nmod_mpoly, count, packing->bits,
                                         ring->context.nmod_mpoly);
        for (size_t i = 0; i < length; i++)
            out->nmod_mpoly->coeffs[i] = coefficients ? ((const ulong *) coefficients)[i] : 1;
        out->nmod_mpoly->length = count;
        return out->nmod_mpoly->exps;
    case KL1_FMPZ_MOD_MPOLY:
        fmpz_mod_mpoly_fit_length_reset_bits(out->fmpz_mod_mpoly, count, packing->bits,
                                             ring->context.fmpz_mod_mpoly);
        _fmpz_vec_set(out->fmpz_mod_mpoly->coeffs, coefficients, count);
        out->fmpz_mod_mpoly->length = count;
        return out->fmpz_mod_mpoly->exps;
    default:
        out->boolean.monomials = flint_malloc(length * packing->words * sizeof(ulong));
        out->boolean.length = out->boolean.capacity = count;
        return (ulong *) out->boolean.monomials;
    }
}

int kl1_packed_compare(const kl1_packing *packing, const ulong *a, const ulong *b)
{
    if (packing->fields)
        return mpoly_monomial_cmp(a, b, (slong) packing->words, packing->order_mask);
    for (size_t i = 0; i < packing->words; i++)
        if (a[i] != b[i])
            return a[i] > b[i] ? 1 : -1;
    return 0;
}

void kl1_packed_lcm(const kl1_packing *packing, ulong *out, const ulong *a, const ulong *b)
{
    size_t count = (size_t) packing->ring->variable_count;

    if (!packing->fields) {
        for (size_t i = 0; i < packing->words; i++)
            out[i] = a[i] | b[i];
        return;
    }
    ulong *exponents = kl1_calloc(2 * count, sizeof(ulong));

    mpoly_get_monomial_ui(exponents, a, packing->bits, packing->fields);
    mpoly_get_monomial_ui(exponents + count, b, packing->bits, packing->fields);
    for (size_t i = 0; i < count; i++)
        exponents[i] = FLINT_MAX(exponents[i], exponents[count + i]);
    mpoly_set_monomial_ui(out, exponents, packing->bits, packing->fields);
    free(exponents);
}

void kl1_packed_variable(const kl1_packing *packing, ulong *out, slong variable)
{
    if (packing->fields) {
        mpoly_gen_monomial_sp(out, variable, packing->bits, packing->fields);
        return;
    }
    memset(out, 0, packing->words * sizeof(ulong));
    out[variable / FLINT_BITS] = UWORD(1) << (FLINT_BITS - 1 - variable % FLINT_BITS);
}

ulong *kl1_gather_heads(const kl1_packing *packing, const kl1_terms *polynomials, size_t count)
{
    ulong *heads = kl1_calloc(count + 1, packing->words * sizeof(ulong));

    for (size_t i = 0; i < count; i++)
        memcpy(heads + i * packing->words, polynomials[i].monomials,
               packing->words * sizeof(ulong));
    return heads;
}

KL1_INLINE size_t find_divisor(const kl1_packing *packing, const ulong *divisors, size_t count,
                               const ulong *a, size_t words, bool is_boolean)
{
    ulong top_bits = packing->top_bits;

    for (size_t index = 0; index < count; index++, divisors += words) {
        ulong excess = 0;

        /* A field of the divisor that is too large borrows, which sets a top bit. */
        for (size_t i = 0; i < words; i++)
            excess |= is_boolean ? divisors[i] & ~a[i] : (a[i] - divisors[i]) & top_bits;
        if (!excess)
            return index;
    }
    return count;
}

/* The usual packings get loops of their own. */
size_t kl1_find_divisor(const kl1_packing *packing, const ulong *divisors, size_t count,
                        const ulong *a)
{
    size_t words = packing->words;

    if (!packing->fields)
        return words == 1 ? find_divisor(packing, divisors, count, a, 1, true)
                          : find_divisor(packing, divisors, count, a, words, true);
    if (words == 1)
        return find_divisor(packing, divisors, count, a, 1, false);
    return words == 2 ? find_divisor(packing, divisors, count, a, 2, false)
                      : find_divisor(packing, divisors, count, a, words, false);
}
