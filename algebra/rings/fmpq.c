/* fmpq.c: the rationals. */
#define TYPE fmpq
#include "algebra/rings/template.h"

static void init(const kl1_ring *ring, kl1_value *out)
{
    CALL(init, out->fmpq);
}

static size_t bytes(const kl1_ring *ring, const kl1_value *a)
{
    (void) ring;
    return kl1_limb_bytes(fmpq_numref(a->fmpq), 1) + kl1_limb_bytes(fmpq_denref(a->fmpq), 1);
}

static void get_term(const kl1_ring *ring, const kl1_value *a, slong index, fmpq_t coefficient,
                     ulong *exponents)
{
    (void) index;
    (void) exponents;
    CALL(set, coefficient, a->fmpq);
}

static void add_term(const kl1_ring *ring, kl1_value *out, const fmpq_t coefficient,
                     const ulong *exponents)
{
    (void) exponents;
    CALL(add, out->fmpq, out->fmpq, coefficient);
}

const kl1_ring_ops kl1_fmpq_ops = {COMMON_OPS, .length = kl1_number_length};
