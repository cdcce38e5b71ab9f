/* flat.h: a PARI value as a sequence of numbers that is the same in every process.
 *
 * The flat form names variables, and does not depend on PARI's version or kernel.  It is what is
 * compared, hashed and encoded.  docs/pari.md has the format.
 */
#ifndef KL1_PARI_FLAT_H
#define KL1_PARI_FLAT_H

#include "algebra/pari/engine.h"

/* The codes are saved: add at the end only. */
typedef enum {
    KL1_FLAT_INT,
    KL1_FLAT_REAL,
    KL1_FLAT_INTMOD,
    KL1_FLAT_FRAC,
    KL1_FLAT_FFELT,
    KL1_FLAT_COMPLEX,
    KL1_FLAT_PADIC,
    KL1_FLAT_QUAD,
    KL1_FLAT_POLMOD,
    KL1_FLAT_POL,
    KL1_FLAT_SER,
    KL1_FLAT_RFRAC,
    KL1_FLAT_QFB,
    KL1_FLAT_VEC,
    KL1_FLAT_COL,
    KL1_FLAT_MAT,
    KL1_FLAT_LIST,
    KL1_FLAT_MAP,
    KL1_FLAT_STR,
    KL1_FLAT_VECSMALL,
    KL1_FLAT_CLOSURE,
    KL1_FLAT_ERROR,
    KL1_FLAT_INFINITY
} kl1_flat_code;

/* PARI 2.15 has one name for the valuations of series and of p-adic numbers. */
#ifndef valser
#define valser valp
#define evalvalser evalvalp
#endif

/* flatten.c.  The first two are for use in a task. */
int kl1_pari_compare_flat(GEN a, GEN b);
uint32_t kl1_pari_hash_flat(GEN value);
void kl1_pari_encode(GEN value, kl1_encoder *encoder);

/* rebuild.c: in a task; malformed input is a PARI error. */
GEN kl1_pari_decode(kl1_decoder *decoder);

#endif
