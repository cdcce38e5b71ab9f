/* front.h: the first passes, from source text to a checked unit. */
#ifndef COMPILER_FRONT_FRONT_H
#define COMPILER_FRONT_FRONT_H

#include "compiler/arena.h"
#include "compiler/front/diagnostics.h"

/* SOURCE holds the file's bytes, and is decoded in place.  Errors and warnings are appended to
 * MESSAGES.  Returns null after an error.  The unit lives in MEMORY and keeps PATH.
 *
 * A call into a module that the file does not define is left for the linker to check.  Terms
 * at the nesting limit need a stack of 256 MB. */
unit *read_unit(arena *memory, const char *path, kl1_text *source,
                const diagnostic_options *options, kl1_text *messages);

#endif
