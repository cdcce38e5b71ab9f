/* wrapped.h: the top of a wrapped term, such as functor(f(variable("X"))). */
#ifndef KL1_SYNTAX_WRAPPED_H
#define KL1_SYNTAX_WRAPPED_H

#include <kl1/term.h>

#define KL1_WRAPPED_VARIABLE KL1_MARK(32)

/* What WRAPPER, a bound term, holds: dereferenced, and perhaps unbound; the parts of a compound
 * are wrapped in turn.  KL1_WRAPPED_VARIABLE once the Name of variable(Name) is bound, and
 * KL1_NONE if the two do not go together. */
kl1_term kl1_wrapped_content(kl1_term wrapper);

#endif
