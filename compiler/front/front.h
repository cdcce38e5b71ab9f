/* front.h: the first passes, from source text to a checked unit. */
#ifndef COMPILER_FRONT_FRONT_H
#define COMPILER_FRONT_FRONT_H

#include "compiler/arena.h"
#include "compiler/front/diagnostics.h"

/* After an error the unit must not be analysed.  It still lists the modules, predicates and calls
 * that were understood, so that its uses of other files can be checked in the same run. */
typedef struct {
    unit *unit;
    bool has_errors;
} front_result;

/* SOURCE holds the file's bytes, and is decoded in place.  Errors and warnings are appended to
 * MESSAGES.  The unit lives in MEMORY and keeps PATH.
 *
 * A call into a module that the file does not define is left for the driver to check.  Terms
 * at the nesting limit need a stack of 256 MB. */
front_result run_front_end(arena *memory, const char *path, kl1_text *source,
                           const diagnostic_options *options, kl1_text *messages);

#endif
