/* barriers.h: `otherwise` and `alternatively`, between clauses and between arms. */
#ifndef COMPILER_FRONT_BARRIERS_H
#define COMPILER_FRONT_BARRIERS_H

#include "compiler/front/diagnostics.h"

/* WRITTEN may be any term, or null. */
barrier barrier_of(const term *written);

/* The one that counts when NEXT directly follows EARLIER, which may be null. */
const term *join_barriers(diagnostics *log, const term *earlier, const term *next);

#endif
