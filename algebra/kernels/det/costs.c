/* costs.c: the class det_costs, which foresees the work on a matrix.
 *
 *   order(+Rows, -Order, -Sign)
 *       Row numbers in an order that brings in new columns slowly, and the sign of that order.
 *   estimate(+Rows, +Goal, -Count, -Minors, -Interpolation, -Elimination)
 *       Rough nanoseconds for each method, or `none` if it would not fit in memory.  Goal is
 *       determinant or cofactors.  Count bounds the minors of an expansion.  All are floats.
 *
 * The estimates assume that nothing cancels, and affect only the choice of method.
 */
#include "algebra/kernels/det/survey.h"

#include <float.h>
#include <math.h>

static const double most_minors = 0x1p21, most_residues = 0x1p28;
static const double bits_of_prime = 59;

/* Nanoseconds for a product of polynomials, each pair of their terms, and a product of words. */
static const double product_cost = 1500, term_cost = 15, word_cost = 1.5;

static slong terms_at(const kl1_square *matrix, slong row, slong column)
{
    return matrix->entries[row * matrix->size + column]->length;
}

static slong *count_entries_of_rows(const kl1_square *matrix)
{
    slong *counts = kl1_new_array((size_t) matrix->size, sizeof(slong));

    for (slong i = 0; i < matrix->size; i++)
        for (slong j = 0; j < matrix->size; j++)
            counts[i] += terms_at(matrix, i, j) > 0;
    return counts;
}

/* Greedy: next comes the row with the fewest entries in columns that are not yet in use. */
static slong *order_rows(const kl1_square *matrix, slong *sign)
{
    slong size = matrix->size, *fresh = count_entries_of_rows(matrix);
    slong *order = kl1_new_array((size_t) size, sizeof(slong));
    bool *is_used = kl1_new_array((size_t) size, sizeof(bool));

    *sign = 1;
    for (slong i = 0; i < size; i++)
        order[i] = i;
    for (slong k = 0; k < size; k++) {
        slong best = k;

        for (slong i = k + 1; i < size; i++)
            best = fresh[order[i]] < fresh[order[best]] ? i : best;
        slong row = order[best];

        for (; best > k; best--) {
            order[best] = order[best - 1];
            *sign = -*sign;
        }
        order[k] = row;
        for (slong j = 0; j < size; j++) {
            if (is_used[j] || terms_at(matrix, row, j) == 0)
                continue;
            is_used[j] = true;
            for (slong i = 0; i < size; i++)
                fresh[i] -= terms_at(matrix, i, j) > 0;
        }
    }
    return order;
}

static void order(kl1_object *self, kl1_term *args)
{
    kl1_square matrix = kl1_expect_square(args[0]);
    slong sign;
    const slong *rows = order_rows(&matrix, &sign);

    (void) self;
    args[1] = kl1_word_list(rows, matrix.size);
    args[2] = kl1_integer(sign);
}

static double choose(double n, double k)
{
    return k < 0 || k > n ? 0 : exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1));
}

/* How many monomials are within SHARE of the bounds. */
static double count_monomials(const kl1_degree_bounds *bounds, double share)
{
    double box = 1, variables = 0;

    for (slong v = 0; v < bounds->variables; v++) {
        box *= 1 + share * (double) bounds->degrees[v];
        variables += bounds->degrees[v] > 0;
    }
    return fmin(box, choose(share * (double) bounds->total_degree + variables, variables));
}

/* What is known of the minors on the rows so far. */
typedef struct {
    double count, terms, words; /* how many there are, and the size of each */
    double row_entries, row_terms;
} level;

typedef struct {
    kl1_square matrix;
    kl1_degree_bounds bounds;
    bool wants_cofactors;
    double size, bits;
    double monomials, minors; /* of the entries; on all levels */
    level *levels;            /* from 0 rows to all */
} forecast;

/* A minor takes each column that has no later entry, and chooses among the others in use.  On
 * the way to a cofactor it may miss one of the first kind. */
static void foresee_levels(forecast *work)
{
    const kl1_square *matrix = &work->matrix;
    slong size = matrix->size, sign;
    const slong *rows = order_rows(matrix, &sign);
    slong *last = kl1_new_array((size_t) size, sizeof(slong)); /* level with an entry there */
    bool *is_used = kl1_new_array((size_t) size, sizeof(bool));

    for (slong k = 1; k <= size; k++)
        for (slong j = 0; j < size; j++)
            last[j] = terms_at(matrix, rows[k - 1], j) > 0 ? k : last[j];
    work->levels = kl1_new_array((size_t) size + 1, sizeof(level));
    work->levels[0] = (level){.count = 1, .terms = 1, .words = 1};
    for (slong k = 1; k <= size; k++) {
        level *here = &work->levels[k];
        double closed = 0, open = 0, share = (double) k / work->size;

        for (slong j = 0; j < size; j++) {
            slong terms = terms_at(matrix, rows[k - 1], j);

            here->row_entries += terms > 0;
            here->row_terms += (double) terms;
            is_used[j] |= terms > 0;
            closed += last[j] <= k;
            open += is_used[j] && last[j] > k;
        }
        double ways = fmin((double) k / fmax(here->row_entries, 1), 1);

        here->count = choose(open, (double) k - closed);
        if (work->wants_cofactors)
            here->count += closed * choose(open, (double) k - closed + 1);
        work->minors += here->count;
        here->terms = fmin(here[-1].terms * fmax(ways * here->row_terms, 1), 1e30);
        here->terms = fmin(here->terms, count_monomials(&work->bounds, share));
        here->terms = fmin(here->terms, choose((double) k + work->monomials - 1, (double) k));
        here->words = 1 + share * work->bits / FLINT_BITS;
    }
}

static double by_minors(const forecast *work)
{
    double cost = 0;

    for (const level *here = work->levels + 1; here <= work->levels + work->matrix.size; here++) {
        cost += here[-1].count / 2 *
                (here->row_entries * product_cost +
                 here->row_terms * here[-1].terms * here->words * term_cost);
    }
    if (work->wants_cofactors)
        cost *= work->size / 2;
    return work->minors <= most_minors ? cost : INFINITY;
}

static double by_elimination(const forecast *work)
{
    double cost = 0;

    for (slong k = 1; k <= work->matrix.size; k++) {
        const level *here = &work->levels[k];
        double left = work->size - (double) k;
        double entries = work->wants_cofactors ? work->size * work->size : left * left;

        cost += 3 * entries * (product_cost + here->terms * here->terms * here->words * term_cost);
    }
    return cost;
}

static double by_interpolation(const forecast *work)
{
    double size = work->size, terms = 0, degrees = 0;
    double points = count_monomials(&work->bounds, 1), primes = ceil(work->bits / bits_of_prime);
    double results = work->wants_cofactors ? size * size : 1;

    for (slong k = 1; k <= work->matrix.size; k++)
        terms += work->levels[k].row_terms;
    for (slong v = 0; v < work->bounds.variables; v++)
        degrees += (double) work->bounds.degrees[v];
    if (points * primes * results > most_residues || work->bounds.total_degree > KL1_MAX_DEGREE)
        return INFINITY;
    double at_point = size * size * size * (work->wants_cofactors ? 2 : 0.5) + 200 * size + terms +
                      results * (degrees + 50 * (double) work->bounds.variables);

    return primes * word_cost * (points * at_point + terms * (100 + primes / size) + 50000);
}

static kl1_term cost_term(double cost)
{
    return isfinite(cost) ? kl1_float(cost) : KL1_ATOM("none");
}

static void estimate(kl1_object *self, kl1_term *args)
{
    forecast work = {.matrix = kl1_expect_square(args[0]),
                     .wants_cofactors = kl1_expect_wants_cofactors(args[1])};
    ulong *exponents;

    (void) self;
    work.monomials = (double) kl1_collect_monomials(&work.matrix, &exponents);
    work.size = (double) work.matrix.size;
    work.bounds = kl1_bound_degrees(&work.matrix);
    work.bits = (double) kl1_bound_bits(&work.matrix);
    foresee_levels(&work);
    args[2] = kl1_float(fmin(work.minors, DBL_MAX));
    args[3] = cost_term(by_minors(&work));
    args[4] = cost_term(by_interpolation(&work));
    args[5] = kl1_float(by_elimination(&work));
}

static const kl1_method methods[] = {
    KL1_METHOD("order", "*--", order),
    KL1_METHOD("estimate", "*+----", estimate),
    {0},
};

KL1_STATELESS_KERNEL(det_costs, methods)
