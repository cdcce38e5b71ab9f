/* lanes.h: polynomials modulo a tiny prime, with a 16-bit vector lane for each coefficient.
 *
 * Up to a degree of several thousand, schoolbook methods in such lanes beat FLINT's, which spend
 * a word on each coefficient.  Invariant: every lane is a residue, and the coefficients have a
 * tile of zeros on either side, so that a tile may be read or written across their ends.
 */
#ifndef KL1_ALGEBRA_KERNELS_FACTOR_LANES_H
#define KL1_ALGEBRA_KERNELS_FACTOR_LANES_H

#include "algebra/ring.h"

enum {
    KL1_MAX_LANE_PRIME = 127, /* above this, few products fit a lane between reductions */
    KL1_TILE = 64             /* lanes that stay in registers */
};

typedef uint16_t kl1_lane;

typedef struct {
    kl1_lane *coefficients;
    slong length; /* the leading coefficients may be zero */
    kl1_lane prime;
} kl1_lane_poly;

/* A monic polynomial, prepared for Barrett's method. */
typedef struct {
    kl1_lane_poly negated, reciprocal, quotient;
} kl1_lane_divisor;

/* A copy of F with room for CAPACITY coefficients, valid until the call from KL1 returns. */
kl1_lane_poly kl1_to_lanes(const nmod_poly_t f, slong capacity);
void kl1_from_lanes(nmod_poly_t out, const kl1_lane_poly *f);
void kl1_clear_lanes(kl1_lane_poly *f, slong new_length);

/* Adds to a tile the sum of FACTORS[i] times the tile at ROWS + i * STRIDE, for i below COUNT. */
void kl1_add_tiles(kl1_lane *tile, const kl1_lane *rows, ptrdiff_t stride, const kl1_lane *factors,
                   slong count, kl1_lane prime);

/* OUT is neither operand. */
void kl1_multiply_lanes(kl1_lane_poly *out, const kl1_lane_poly *a, const kl1_lane_poly *b);
/* For dividends of up to LONGEST coefficients. */
kl1_lane_divisor kl1_prepare_divisor(const nmod_poly_t divisor, slong longest);
void kl1_reduce_lanes(kl1_lane_poly *f, kl1_lane_divisor *divisor);
/* Uses up both, and returns the one that is left holding a gcd. */
kl1_lane_poly *kl1_gcd_lanes(kl1_lane_poly *a, kl1_lane_poly *b);

#endif
