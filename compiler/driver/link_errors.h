/* link_errors.h: the wording of errors between files.  Each quotes its source line if that file
 * is still as it was when it was compiled. */
#ifndef COMPILER_DRIVER_LINK_ERRORS_H
#define COMPILER_DRIVER_LINK_ERRORS_H

#include "compiler/driver/catalog.h"
#include "compiler/driver/common.h"
#include "compiler/front/diagnostics.h"

/* Starts as {.style = ...}. */
typedef struct {
    const diagnostic_options *style;
    size_t error_count, log_count;
    struct file_log {
        const interface *file;
        kl1_text *source;
        diagnostics *log;
    } * logs;
} link_errors;

void report_duplicate_module(link_errors *errors, definition again, definition first);
void report_undefined_module(link_errors *errors, definition use, const catalog *user,
                             const catalog *library);
/* IS_HIDDEN: the library has the predicate, in a module that one of the user's hides. */
void report_undefined_predicate(link_errors *errors, definition use, const catalog *known,
                                bool is_hidden);
void report_undefined_class(link_errors *errors, definition use, const words *known);
void report_missing_pari(link_errors *errors, definition use);
/* MAIN_MODULE is null if there is none. */
void report_missing_main(link_errors *errors, const definition *main_module, const catalog *user);
void report_second_main(link_errors *errors, definition main_predicate);

/* Shows the errors.  True if there were none. */
bool finish_link_errors(link_errors *errors);

#endif
