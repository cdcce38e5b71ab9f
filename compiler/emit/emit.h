/* emit.h: the last pass, from a checked unit to C text. */
#ifndef COMPILER_EMIT_H
#define COMPILER_EMIT_H

#include "compiler/analyse/analysis.h"

#include <kl1/text.h>

typedef struct {
    bool traceable;  /* -g, for which the analysis must not optimize */
    bool is_library; /* a module of kl1lib: a user's module of the same name wins over it */
    /* Placed in the object file as it is, for the driver to find at link time. */
    const char *interface;
} emit_options;

/* The text includes only <kl1/private/compiled.h>.  The unit that defines main:main/0 also defines
 * C's main.  generic:new(c, ...) refers to the symbol kl1_c_class. */
void emit_unit(const unit *source, const procedure *procedures, const emit_options *options,
               kl1_text *out);

bool has_inline_c(const unit *source);

#endif
