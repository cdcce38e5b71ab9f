/* lanes_template.h: kl1_add_tiles for one width of vector.
 *
 * Defines ADD_TILES, on vectors of LANES lanes and with the attributes TARGET.  The loops over a
 * tile are unrolled, so that its sums stay in registers.
 */
TARGET static void ADD_TILES(kl1_lane *tile, const kl1_lane *rows, ptrdiff_t stride,
                             const kl1_lane *factors, slong count, kl1_lane prime)
{
    typedef kl1_lane vector __attribute__((vector_size(2 * LANES), aligned(2), may_alias));
    typedef uint32_t wide __attribute__((vector_size(4 * LANES)));
    slong batch = (UINT16_MAX - prime) / ((prime - 1) * (prime - 1));
    uint32_t reciprocal = (1U << 16) / prime; /* gives a quotient that is at most 1 short */
    vector sums[KL1_TILE / LANES];

#pragma GCC unroll 8
    for (int k = 0; k < KL1_TILE / LANES; k++)
        sums[k] = ((vector *) tile)[k];
    for (slong i = 0; i < count;) {
        for (slong end = FLINT_MIN(i + batch, count); i < end; i++) {
#pragma GCC unroll 8
            for (int k = 0; k < KL1_TILE / LANES; k++)
                sums[k] += ((const vector *) (rows + i * stride))[k] * factors[i];
        }
#pragma GCC unroll 8
        for (int k = 0; k < KL1_TILE / LANES; k++) {
            wide quotient = __builtin_convertvector(sums[k], wide) * reciprocal >> 16;

            sums[k] -= __builtin_convertvector(quotient, vector) * prime;
            sums[k] -= (vector) (sums[k] >= prime) & prime;
        }
    }
#pragma GCC unroll 8
    for (int k = 0; k < KL1_TILE / LANES; k++)
        ((vector *) tile)[k] = sums[k];
}

#undef ADD_TILES
#undef LANES
#undef TARGET
