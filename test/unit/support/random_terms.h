/* random_terms.h: seeded random terms. */
#ifndef KL1_TEST_RANDOM_TERMS_H
#define KL1_TEST_RANDOM_TERMS_H

#include "test/unit/support/random.h"

#include <kl1.h>

/* Of any size, and often next to a power of two. */
kl1_term random_integer(void);
/* Many of these are operators, or need quotes. */
kl1_term random_atom(void);
/* A ground term, at most DEPTH levels deep. */
kl1_term random_term(int depth);

enum { MOST_RANDOM_PARTS = 3 };

/* A term like TERM, a random one, but with these PARTS. */
kl1_term with_parts(kl1_term term, const kl1_term *parts);

#endif
