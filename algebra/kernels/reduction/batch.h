/* batch.h: the arguments of a reduction, checked and packed alike. */
#ifndef KL1_ALGEBRA_REDUCTION_BATCH_H
#define KL1_ALGEBRA_REDUCTION_BATCH_H

#include "algebra/kernels/reduction/macaulay.h"

typedef struct {
    enum { KL1_POLYNOMIAL_JOB, KL1_PAIR_JOB, KL1_PRODUCT_JOB } kind;
    size_t operand; /* its polynomial; a pair's second one comes next */
    slong variable; /* of a product */
} kl1_job;

typedef struct {
    kl1_packing packing;
    size_t rule_count, job_count, operand_count;
    kl1_job *jobs;
    const kl1_value **values; /* of the operands: the rules, then those of the jobs */
    kl1_terms *operands;
    ulong **residues; /* of the operands, for kl1_batch_matrix_modulo */
} kl1_batch;

/* RULES is a list of polynomials, and JOBS a list, not empty, of F, pair(F, G) and times(Var, F).
 * Rules and the members of pairs are not zero, and modulo p they are monic. */
kl1_batch kl1_read_batch(kl1_term rules, kl1_term jobs);
void kl1_free_batch(kl1_batch *batch);

/* The matrix of the jobs, with its columns closed.  It points into BATCH, which is repacked if it
 * must be. */
kl1_macaulay kl1_batch_matrix(kl1_batch *batch);

/* Over Z: the matrix made monic modulo PRIME.  False if that divides a leading coefficient. */
bool kl1_batch_matrix_modulo(kl1_batch *batch, ulong prime, kl1_macaulay *matrix);

#endif
