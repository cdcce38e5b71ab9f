/* grid.c: the class det_grid: minors from their values modulo primes.  See grid.h.
 *
 *   plan(+Rows, -Grid, -Points, -Bits)
 *       A grid for every minor, its size, and the length of the largest possible coefficient.
 *   sample(+Rows, +Goal, +Grid, +Prime, +From, +To, -Block)
 *       The determinant at the points From to To - 1.  If Goal is cofactors, they follow it.
 *   interpolate(+Grid, +Blocks, -Block)
 *       Coefficients from values.  Blocks are for one prime, and cover the grid in order.
 *   combine(+Ring, +Grid, +Blocks, -Polynomials)
 *       Polynomials over Z from a block of coefficients for each prime.
 */
#include "algebra/kernels/det/grid.h"

enum { MAX_GRID_WORDS = 1 << 30 };

static slong *counts_from(const kl1_grid *grid, slong variable)
{
    return grid->running_counts + variable * (grid->bounds.total_degree + 2) + 1; /* from -1 */
}

/* The points in the variables from VARIABLE on, within TOTAL, whose first exponent is below END. */
static slong count_below(const kl1_grid *grid, slong variable, slong total, slong end)
{
    const slong *later = counts_from(grid, variable + 1);

    return later[total] - later[FLINT_MAX(total - end, -1)];
}

kl1_grid kl1_make_grid(kl1_degree_bounds bounds)
{
    slong total = bounds.total_degree;
    kl1_grid grid = {.bounds = bounds};

    if (total + 2 > MAX_GRID_WORDS / (bounds.variables + 1))
        kl1_error(KL1_TOO_LARGE);
    grid.running_counts =
        kl1_new_array((size_t) ((bounds.variables + 1) * (total + 2)), sizeof(slong));
    for (slong v = bounds.variables; v >= 0; v--) {
        slong *counts = counts_from(&grid, v);

        for (slong r = 0; r <= total; r++) {
            grid.points =
                v == bounds.variables ? 1 : count_below(&grid, v, r, bounds.degrees[v] + 1);
            if (grid.points > MAX_GRID_WORDS)
                kl1_error(KL1_TOO_LARGE);
            counts[r] = counts[r - 1] + grid.points;
        }
    }
    return grid;
}

kl1_grid kl1_expect_grid(kl1_term term)
{
    if (!kl1_has_functor(term, KL1_FUNCTOR("grid", 2)))
        kl1_error("expected a grid, found %s", kl1_show(term));
    kl1_term degrees = kl1_arg(term, 0);
    kl1_degree_bounds bounds = {.variables = (slong) kl1_expect_list(degrees),
                                .total_degree =
                                    kl1_expect_range(kl1_arg(term, 1), 0, KL1_MAX_DEGREE)};

    bounds.degrees = kl1_expect_words(degrees, bounds.variables, 0, bounds.total_degree);
    return kl1_make_grid(bounds);
}

kl1_grid_point kl1_first_point(const kl1_grid *grid)
{
    return (kl1_grid_point){kl1_new_array((size_t) grid->bounds.variables, sizeof(ulong)), 0};
}

void kl1_next_point(const kl1_grid *grid, kl1_grid_point *point)
{
    for (slong v = grid->bounds.variables - 1; v >= 0; v--) {
        slong exponent = (slong) point->exponents[v];

        if (exponent < grid->bounds.degrees[v] && point->total < grid->bounds.total_degree) {
            point->exponents[v]++;
            point->total++;
            return;
        }
        point->total -= exponent;
        point->exponents[v] = 0;
    }
}

slong kl1_point_index(const kl1_grid *grid, const ulong *exponents)
{
    slong index = 0, total = grid->bounds.total_degree;

    for (slong v = 0; v < grid->bounds.variables; v++) {
        index += count_below(grid, v, total, (slong) exponents[v]);
        total -= (slong) exponents[v];
    }
    return index;
}

/* Any start is correct.  A scattered one seldom makes the matrix singular, which is slower. */
ulong kl1_grid_node(slong variable, ulong exponent, nmod_t field)
{
    ulong start = ((ulong) variable + 1) * UWORD(0x9e3779b97f4a7c15);

    return n_mod2_preinv((start ^ start >> 29) / 2 + exponent, field.n, field.ninv);
}

static void plan(kl1_object *self, kl1_term *args)
{
    kl1_square matrix = kl1_expect_square(args[0]);
    kl1_grid grid = kl1_make_grid(kl1_bound_degrees(&matrix));
    kl1_term degrees = kl1_word_list(grid.bounds.degrees, grid.bounds.variables);

    (void) self;
    args[1] = KL1_STRUCT("grid", degrees, kl1_integer(grid.bounds.total_degree));
    args[2] = kl1_integer(grid.points);
    args[3] = kl1_integer(kl1_bound_bits(&matrix));
}

static const kl1_method methods[] = {
    KL1_METHOD("plan", "*---", plan),
    KL1_METHOD("sample", "*+*+++-", kl1_grid_sample),
    KL1_METHOD("interpolate", "**-", kl1_grid_interpolate),
    KL1_METHOD("combine", "+**-", kl1_grid_combine),
    {0},
};

KL1_STATELESS_KERNEL(det_grid, methods)
