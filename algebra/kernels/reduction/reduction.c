/* reduction.c: the kernel of Groebner and Boolean bases: many reductions as one matrix.
 *
 * Rules are polynomials, tried in the order given.  A job is a polynomial F, pair(F, G) for an
 * S-polynomial, or times(Var, F).  All belong to one ring: Boolean, or sparse over Z or modulo a
 * prime.  Modulo a prime, rules and the members of pairs are monic.
 *
 *   echelon(+Rules, +Jobs, -Rows)       the reduced echelon form of the jobs' remainders,
 *                                       the least leading monomial first
 *   span(+Rules, +Jobs, -Rows)          rows that span the same, in the form that is cheapest
 *                                       to combine with others
 *   sieve(+Rules, +Jobs, -Answers)      over Z: yes for each of a set of jobs whose remainders
 *                                       probably span all the others, and no for those others
 *   normal_forms(+Rules, +Jobs, -Forms) {Scale, R} for each F: the integer Scale times F
 *                                       reduces to R
 *   bodies(+Rules, +Some, -Reduced)     some of the rules, reduced but for their heads
 *   rewrites(+Rules, +Polys, -Answers)  yes for each polynomial whose body a rule can rewrite
 *   dependencies(+Polys, -Weights)      over Z: the linear relations among them; see dense.h
 */
#include "algebra/kernels/kernel.h"
#include "algebra/kernels/reduction/batch.h"
#include "algebra/kernels/reduction/dense.h"
#include "algebra/kernels/reduction/elimination.h"

#include <stdlib.h>
#include <string.h>

#define SIEVE_PRIME UWORD(2147483647)

/* Each of these gives the result for a batch of at least one job. */
typedef kl1_term batch_method(kl1_batch *batch);

static kl1_term run(batch_method *method, kl1_term rules, kl1_term jobs)
{
    if (jobs == KL1_NIL)
        return KL1_NIL;
    kl1_batch batch = kl1_read_batch(rules, jobs);
    kl1_term result = method(&batch);

    kl1_free_batch(&batch);
    return result;
}

static void require_plain_jobs(const kl1_batch *batch, size_t least_length)
{
    for (const kl1_job *job = batch->jobs; job < batch->jobs + batch->job_count; job++)
        if (job->kind != KL1_POLYNOMIAL_JOB || batch->operands[job->operand].length < least_length)
            kl1_error("expected a list of polynomials%s", least_length ? ", none zero" : "");
}

static kl1_term answer(bool truth)
{
    return truth ? KL1_ATOM("yes") : KL1_ATOM("no");
}

static kl1_term echelon_of(kl1_batch *batch)
{
    kl1_macaulay matrix = kl1_batch_matrix(batch);
    kl1_term rows = kl1_echelon_form(&matrix);

    kl1_free_macaulay(&matrix);
    return rows;
}

/* Over Z, the echelon form of some rows has much larger entries than that of all. */
static kl1_term span_of(kl1_batch *batch)
{
    if (batch->packing.ring->kind != KL1_FMPZ_MPOLY)
        return echelon_of(batch);
    kl1_macaulay matrix = kl1_batch_matrix(batch);
    kl1_term rows = kl1_remainders(&matrix);

    kl1_free_macaulay(&matrix);
    return rows;
}

static kl1_term sieve_of(kl1_batch *batch)
{
    bool *is_needed = kl1_malloc(batch->job_count * sizeof(bool));
    kl1_list_builder answers = {0};
    kl1_macaulay matrix;

    memset(is_needed, true, batch->job_count * sizeof(bool));
    if (batch->packing.ring->kind == KL1_FMPZ_MPOLY &&
        kl1_batch_matrix_modulo(batch, SIEVE_PRIME, &matrix)) {
        kl1_find_independent(&matrix, SIEVE_PRIME, is_needed);
        kl1_free_macaulay(&matrix);
    }
    for (size_t i = 0; i < batch->job_count; i++)
        kl1_append(&answers, answer(is_needed[i]));
    free(is_needed);
    return kl1_built_list(&answers);
}

static kl1_term result_for_each(kl1_batch *batch, void (*compute)(kl1_macaulay *, kl1_term *))
{
    kl1_term *results = kl1_calloc(batch->job_count, sizeof *results);
    kl1_macaulay matrix = kl1_batch_matrix(batch);

    compute(&matrix, results);
    kl1_term list = kl1_list(results, batch->job_count);

    kl1_free_macaulay(&matrix);
    free(results);
    return list;
}

static kl1_term normal_forms_of(kl1_batch *batch)
{
    require_plain_jobs(batch, 0);
    return result_for_each(batch, kl1_normal_forms);
}

static kl1_term bodies_of(kl1_batch *batch)
{
    require_plain_jobs(batch, 1);
    return result_for_each(batch, kl1_reduce_bodies);
}

/* No head divides a monomial below LEAST, the least of them. */
static bool has_reducible_body(const kl1_batch *batch, const ulong *heads, const ulong *least,
                               const kl1_terms *f)
{
    for (size_t term = 1; term < f->length; term++) {
        const ulong *monomial = f->monomials + term * batch->packing.words;

        if (kl1_packed_compare(&batch->packing, monomial, least) < 0)
            return false;
        if (kl1_find_divisor(&batch->packing, heads, batch->rule_count, monomial) <
            batch->rule_count)
            return true;
    }
    return false;
}

static kl1_term rewrites_of(kl1_batch *batch)
{
    ulong *heads = kl1_gather_heads(&batch->packing, batch->operands, batch->rule_count);
    const ulong *least = heads;
    kl1_list_builder answers = {0};

    require_plain_jobs(batch, 0);
    for (size_t i = 0; i < batch->rule_count; i++)
        if (kl1_packed_compare(&batch->packing, batch->operands[i].monomials, least) < 0)
            least = batch->operands[i].monomials;
    for (size_t i = batch->rule_count; i < batch->operand_count; i++)
        kl1_append(&answers, answer(has_reducible_body(batch, heads, least, &batch->operands[i])));
    free(heads);
    return kl1_built_list(&answers);
}

static kl1_term dependencies_of(kl1_batch *batch)
{
    if (batch->packing.ring->kind != KL1_FMPZ_MPOLY)
        kl1_error("expected a list of polynomials over integer");
    require_plain_jobs(batch, 0);
    kl1_macaulay matrix = kl1_batch_matrix(batch);
    kl1_term weights = kl1_dependencies(&matrix);

    kl1_free_macaulay(&matrix);
    return weights;
}

static void dependencies(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[1] = run(dependencies_of, KL1_NIL, args[0]);
}

#define BATCH_METHOD(name)                             \
    static void name(kl1_object *self, kl1_term *args) \
    {                                                  \
        (void) self;                                   \
        args[2] = run(name##_of, args[0], args[1]);    \
    }

BATCH_METHOD(echelon)
BATCH_METHOD(span)
BATCH_METHOD(sieve)
BATCH_METHOD(normal_forms)
BATCH_METHOD(bodies)
BATCH_METHOD(rewrites)

static const kl1_method methods[] = {
    KL1_METHOD("echelon", "**-", echelon),
    KL1_METHOD("span", "**-", span),
    KL1_METHOD("sieve", "**-", sieve),
    KL1_METHOD("normal_forms", "**-", normal_forms),
    KL1_METHOD("bodies", "**-", bodies),
    KL1_METHOD("rewrites", "**-", rewrites),
    KL1_METHOD("dependencies", "*-", dependencies),
    {0},
};

KL1_STATELESS_KERNEL(reduction, methods)
