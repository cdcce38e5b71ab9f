/* batch.c: from KL1 terms to a matrix. */
#include "algebra/kernels/reduction/batch.h"

#include "algebra/kernels/kernel.h"
#include "algebra/terms.h"

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>
#include <stdlib.h>

static bool can_lead_a_pivot(const kl1_ring *ring, const kl1_value *a)
{
    if (kl1_is_zero(ring, a))
        return false;
    if (ring->kind == KL1_NMOD_MPOLY)
        return a->nmod_mpoly->coeffs[0] == 1;
    return ring->kind != KL1_FMPZ_MOD_MPOLY || fmpz_is_one(&a->fmpz_mod_mpoly->coeffs[0]);
}

/* Until the packing is opened, it has only the ring and the widest field so far. */
static void add_operand(kl1_batch *batch, kl1_term term, bool is_pivot)
{
    const kl1_element *element = kl1_expect_payload(term, &kl1_polynomial_class);
    flint_bitcnt_t bits = kl1_field_bits(element->ring, &element->value);

    if (batch->operand_count > 0 && element->ring != batch->packing.ring)
        kl1_error("%s belongs to another ring than the polynomials before it", kl1_show(term));
    if (is_pivot && !can_lead_a_pivot(element->ring, &element->value))
        kl1_error("%s is zero or not monic, so it cannot be a rule", kl1_show(term));
    batch->packing.ring = element->ring;
    batch->packing.bits = FLINT_MAX(batch->packing.bits, bits);
    batch->values[batch->operand_count++] = &element->value;
}

static kl1_job read_job(kl1_batch *batch, kl1_term term)
{
    const kl1_functor *functor = kl1_is_struct(term) ? kl1_functor_of(term) : NULL;
    kl1_job job = {.kind = KL1_POLYNOMIAL_JOB, .operand = batch->operand_count};

    if (functor == KL1_FUNCTOR("pair", 2)) {
        job.kind = KL1_PAIR_JOB;
        add_operand(batch, kl1_arg(term, 0), true);
        add_operand(batch, kl1_arg(term, 1), true);
    } else if (functor == KL1_FUNCTOR("times", 2)) {
        job.kind = KL1_PRODUCT_JOB;
        add_operand(batch, kl1_arg(term, 1), false);
        job.variable = kl1_expect_variable(kl1_arg(term, 0), batch->packing.ring);
    } else {
        add_operand(batch, term, false);
    }
    return job;
}

static void pack(kl1_batch *batch, flint_bitcnt_t bits)
{
    batch->packing = kl1_open_packing(batch->packing.ring, bits);
    for (size_t i = 0; i < batch->operand_count; i++) {
        batch->operands[i] = kl1_terms_of(&batch->packing, batch->values[i]);
        if (batch->residues[i])
            batch->operands[i].coefficients = batch->residues[i];
    }
}

static void unpack(kl1_batch *batch)
{
    for (size_t i = 0; i < batch->operand_count; i++)
        free(batch->operands[i].repacked);
    kl1_close_packing(&batch->packing);
}

kl1_batch kl1_read_batch(kl1_term rules, kl1_term jobs)
{
    kl1_batch batch = {.rule_count = kl1_expect_list(rules), .job_count = kl1_expect_list(jobs)};
    size_t most_operands = batch.rule_count + 2 * batch.job_count;

    batch.jobs = kl1_new_array(batch.job_count, sizeof(kl1_job));
    batch.values = kl1_new_array(most_operands, sizeof(kl1_value *));
    batch.operands = kl1_new_array(most_operands, sizeof(kl1_terms));
    batch.residues = kl1_new_array(most_operands, sizeof(ulong *));
    for (size_t i = 0; i < batch.rule_count; i++)
        add_operand(&batch, kl1_take_first(&rules), true);
    for (size_t i = 0; i < batch.job_count; i++)
        batch.jobs[i] = read_job(&batch, kl1_take_first(&jobs));
    kl1_require_domain(batch.packing.ring);
    pack(&batch, batch.packing.bits);
    return batch;
}

void kl1_free_batch(kl1_batch *batch)
{
    unpack(batch);
    for (size_t i = 0; i < batch->operand_count; i++)
        free(batch->residues[i]);
}

static void add_tasks(const kl1_batch *batch, kl1_macaulay *matrix)
{
    for (const kl1_job *job = batch->jobs; job < batch->jobs + batch->job_count; job++) {
        const kl1_terms *f = &batch->operands[job->operand];

        if (job->kind == KL1_PRODUCT_JOB)
            kl1_add_product_task(matrix, job->variable, f);
        else
            kl1_add_task(matrix, f, job->kind == KL1_PAIR_JOB ? f + 1 : NULL);
    }
}

kl1_macaulay kl1_batch_matrix(kl1_batch *batch)
{
    for (;;) {
        kl1_macaulay matrix = kl1_open_macaulay(&batch->packing, batch->job_count);
        flint_bitcnt_t bits = batch->packing.bits;

        add_tasks(batch, &matrix);
        if (kl1_close_columns(&matrix, batch->operands, batch->rule_count))
            return matrix;
        kl1_free_macaulay(&matrix);
        unpack(batch);
        pack(batch, bits + 1);
    }
}

/* Null if the leading coefficient vanishes. */
static ulong *monic_residues(const kl1_terms *f, nmod_t prime)
{
    const fmpz *coefficients = f->coefficients;
    ulong *residues = kl1_calloc(f->length + 1, sizeof *residues);

    if (f->length == 0)
        return residues;
    for (size_t i = 0; i < f->length; i++)
        residues[i] = fmpz_fdiv_ui(&coefficients[i], prime.n);
    if (residues[0] == 0) {
        free(residues);
        return NULL;
    }
    _nmod_vec_scalar_mul_nmod(residues, residues, (slong) f->length, n_invmod(residues[0], prime.n),
                              prime);
    return residues;
}

bool kl1_batch_matrix_modulo(kl1_batch *batch, ulong prime, kl1_macaulay *matrix)
{
    nmod_t modulus;

    nmod_init(&modulus, prime);
    for (size_t i = 0; i < batch->operand_count; i++) {
        batch->residues[i] = monic_residues(&batch->operands[i], modulus);
        if (!batch->residues[i])
            return false;
        batch->operands[i].coefficients = batch->residues[i];
    }
    *matrix = kl1_batch_matrix(batch);
    return true;
}
