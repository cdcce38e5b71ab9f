/* grid.h: evaluation and interpolation on the points that a polynomial of bounded degrees needs.
 *
 * There is a point for each monomial within the bounds on each degree and on the total, in
 * ascending lex order.  A residue block holds, point by point, the values of several polynomials
 * modulo one prime; or, monomial by monomial, their coefficients.
 *
 * In KL1 a grid is grid(Degrees, TotalDegree).
 */
#ifndef KL1_ALGEBRA_KERNELS_DET_GRID_H
#define KL1_ALGEBRA_KERNELS_DET_GRID_H

#include "algebra/kernels/det/survey.h"

typedef struct {
    kl1_degree_bounds bounds;
    slong points;
    /* Row v, entry r: the points in the variables from v on, summed over each total up to r. */
    slong *running_counts;
} kl1_grid;

typedef struct {
    ulong *exponents;
    slong total;
} kl1_grid_point;

typedef struct {
    ulong prime;
    slong width, points; /* WIDTH polynomials at so many points */
    ulong words[];
} kl1_residue_block;

kl1_grid kl1_make_grid(kl1_degree_bounds bounds);
kl1_grid kl1_expect_grid(kl1_term term);
kl1_grid_point kl1_first_point(const kl1_grid *grid);
/* After the last point comes the first. */
void kl1_next_point(const kl1_grid *grid, kl1_grid_point *point);
slong kl1_point_index(const kl1_grid *grid, const ulong *exponents);
/* The value of VARIABLE at the points where its exponent is EXPONENT. */
ulong kl1_grid_node(slong variable, ulong exponent, nmod_t field);

/* Its words are not set. */
kl1_residue_block *kl1_new_residue_block(ulong prime, slong width, slong points, kl1_term *term);
const kl1_residue_block *kl1_expect_residue_block(kl1_term term);

/* The methods of the class det_grid, which grid.c describes. */
kl1_method_body kl1_grid_sample, kl1_grid_interpolate, kl1_grid_combine;

#endif
