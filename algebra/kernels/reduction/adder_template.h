/* adder_template.h: a multiple_adder of small_block.c for one width of vector.
 *
 * Defines ADDER, on vectors of VECTOR_BYTES and with the attributes TARGET.  Compilers do not find
 * the instruction that multiplies the low halves of lanes, so MULTIPLY names it.
 */
TARGET static void ADDER(small_cell *cells, const kl1_row *pivot, const small_cell factors,
                         uint64_t excess)
{
    typedef uint64_t vector __attribute__((vector_size(VECTOR_BYTES), may_alias));
    const uint32_t *columns = pivot->columns;
    const ulong *coefficients = pivot->coefficients;
    vector scales[sizeof(small_cell) / VECTOR_BYTES];

    memcpy(scales, factors, sizeof scales);
    for (uint32_t i = 1, length = pivot->length; i < length; i++) {
        vector *cell = (vector *) cells[columns[i]];
        vector coefficient = (vector){0} + coefficients[i];

#pragma GCC unroll 16
        for (size_t k = 0; k < sizeof scales / VECTOR_BYTES; k++) {
            vector sum = cell[k] + (vector) MULTIPLY(scales[k], coefficient);

            if (excess)
                sum -= -(sum >> 63) & excess;
            cell[k] = sum;
        }
    }
}

#undef ADDER
#undef VECTOR_BYTES
#undef MULTIPLY
#undef TARGET
