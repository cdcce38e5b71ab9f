/* failure.h: how a run goes wrong.
 *
 * Results travel in registers and woken goals run late, so at the moment of a
 * failure some earlier output may not have been written yet.  A failure is
 * therefore reported by a goal that takes the failed one's turn.
 */
#ifndef KL1_CORE_FAILURE_H
#define KL1_CORE_FAILURE_H

#include <kl1/private/machine.h>

enum { KL1_FATAL_STATUS = 255 };

/* Records the first failure, and returns.  MODULE may be null. */
void kl1_fail(const kl1_module *module, uint32_t line, const char *format, ...) KL1_PRINTF(3);

bool kl1_has_failed(void);

/* Reports a recorded failure now, if there is one.  Call before any other way out. */
void kl1_report_failure(void);

/* Runs ACTION, which may call kl1_error; that becomes a failure at SITE, and false.  Outside
 * any such call, kl1_error is kl1_fatal.  SITE may be null. */
bool kl1_protect(const kl1_predicate *site, void (*action)(void *context), void *context);

extern const kl1_predicate *kl1_current_site; /* of the innermost kl1_protect */
extern kl1_operator kl1_current_operator;     /* while an arithmetic hook runs; otherwise 0 */

/* Writes "file:line: ", or for a library module just that it is one.  MODULE may be null. */
void kl1_describe_place(kl1_text *out, const kl1_module *module, uint32_t line);
/* For a library module, adds lines that name the program's calls which can lead to it. */
void kl1_list_library_callers(kl1_text *out, const kl1_module *module);

/* Ends the run at once: "Fatal Error: " and the message, status 255. */
_Noreturn void kl1_fatal(const char *format, ...) KL1_PRINTF(1);

/* HANDLER gets the message of kl1_fatal and must not return.  Without one, the message goes
 * to stderr and the process exits. */
void kl1_on_fatal(void (*handler)(const char *message));

/* Writes a goal for a report: main:p(1,_), `_ := 1 + _`, generic:size(_,_). */
void kl1_describe_goal(kl1_text *out, const kl1_predicate *predicate, const kl1_term *args);
/* Writes main:p/2, generic:size/2, or what else a goal of PREDICATE is. */
void kl1_name_predicate(kl1_text *out, const kl1_predicate *predicate);

#endif
