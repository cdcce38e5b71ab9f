/* diagnostics.h: the errors and warnings of one source file.
 *
 * They are collected in any order and printed in the order of the text.
 */
#ifndef COMPILER_FRONT_DIAGNOSTICS_H
#define COMPILER_FRONT_DIAGNOSTICS_H

#include "compiler/program.h"

#include <kl1/text.h>

typedef enum { WARNINGS_SHOWN, WARNINGS_OFF, WARNINGS_AS_ERRORS } warning_policy;

typedef struct {
    warning_policy warnings;
    bool use_color;
    bool is_library; /* it is only called by module name, so it may reuse a builtin's name */
} diagnostic_options;

typedef struct diagnostics diagnostics;

/* SOURCE has been through kl1_decode_source, or is null if the text is not at hand; no lines
 * are quoted then.  It and PATH must last until diagnostics_finish. */
diagnostics *diagnostics_new(const char *path, const kl1_text *source,
                             const diagnostic_options *options);

void report_error(diagnostics *log, position at, const char *format, ...) KL1_PRINTF(3);
void report_warning(diagnostics *log, position at, const char *format, ...) KL1_PRINTF(3);
/* False if warnings are off, or so many were given that no more would be shown. */
bool wants_warnings(const diagnostics *log);
/* The calls of report_error so far, repeated ones too. */
size_t fault_count(const diagnostics *log);

/* The line and column of a byte of the source.  A column counts bytes. */
position position_of(diagnostics *log, size_t offset);

/* Appends the messages to OUT and frees LOG.  False if one of them is an error. */
bool diagnostics_finish(diagnostics *log, kl1_text *out);

#endif
