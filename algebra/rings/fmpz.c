/* fmpz.c: the integers, and the integers modulo n, which are held alike. */
#define TYPE fmpz
#include "algebra/rings/template.h"

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->fmpz);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    (void) ring;
    return kl1_limb_bytes(a->fmpz, 1);
}

slong kl1_number_length(const kl1_ring *ring, const kl1_value *a)
{
    return ring->kind == KL1_FMPQ ? !fmpq_is_zero(a->fmpq) : !fmpz_is_zero(a->fmpz);
}

static void get_term(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents)
{
    (void) index;
    (void) exponents;
    CALL(set, fmpq_numref(coefficient), a->fmpz);
    fmpz_one(fmpq_denref(coefficient));
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    (void) exponents;
    ring->ops->add(ring, out, out, &(kl1_value){.fmpz = {*fmpq_numref(coefficient)}});
}

const kl1_ring_ops kl1_fmpz_ops = {COMMON_OPS, .length = kl1_number_length};

void kl1_open_fmpz_mod(kl1_ring *ring)
{
    fmpz_mod_ctx_init(ring->context.fmpz_mod, ring->modulus);
}

void kl1_close_fmpz_mod(kl1_ring *ring)
{
    fmpz_mod_ctx_clear(ring->context.fmpz_mod);
}

static void negate_residue(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    fmpz_mod_neg(out->fmpz, a->fmpz, ring->context.fmpz_mod);
}

static void add_residues(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                         const kl1_value *b)
{
    fmpz_mod_add(out->fmpz, a->fmpz, b->fmpz, ring->context.fmpz_mod);
}

static void subtract_residues(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                              const kl1_value *b)
{
    fmpz_mod_sub(out->fmpz, a->fmpz, b->fmpz, ring->context.fmpz_mod);
}

static void multiply_residues(const kl1_ring *ring, kl1_value *out, const kl1_value *a,
                              const kl1_value *b)
{
    fmpz_mod_mul(out->fmpz, a->fmpz, b->fmpz, ring->context.fmpz_mod);
}

const kl1_ring_ops kl1_residue_ops = {
    .open = kl1_open_fmpz_mod,
    .close = kl1_close_fmpz_mod,
    .init = init,
    .clear = clear,
    .bytes = bytes,
    .equal = equal,
    .length = kl1_number_length,
    .get_term = get_term,
    .add_term = add_term,
    .set = set,
    .negate = negate_residue,
    .add = add_residues,
    .subtract = subtract_residues,
    .multiply = multiply_residues,
};
