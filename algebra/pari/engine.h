/* engine.h: running code in PARI, which starts at the first use.
 *
 * Invariant: all use of PARI's stack happens inside a task, and nothing is left there afterwards.
 * A task reports a fault with pari_err, so it holds no memory that would have to be freed.
 */
#ifndef KL1_PARI_ENGINE_H
#define KL1_PARI_ENGINE_H

#include "algebra/pari/scope.h"

#include <kl1.h>

typedef kl1_term kl1_pari_task(void *input);

/* Each runs TASK among the GP variables of SCOPE.  After a PARI error the first gives KL1_NONE,
 * and the second is a kl1_error.  The third gives normal(Result) or abnormal(Message). */
kl1_term kl1_pari_try(kl1_pari_scope *scope, kl1_pari_task *task, void *input);
kl1_term kl1_pari_require(kl1_pari_scope *scope, kl1_pari_task *task, void *input);
kl1_term kl1_pari_reply(kl1_pari_scope *scope, kl1_pari_task *task, void *input);

/* A default such as parisizemax replaces the stack, and so ends a task.  After this call the
 * task is then run again, and must skip what it has done. */
void kl1_pari_allow_restart(void);

/* A copy of VALUE that PARI may change, and that is freed when the task ends. */
GEN kl1_pari_lend(GEN value);

/* The message of a t_ERROR, on PARI's stack, without the full stop that only some have. */
const char *kl1_pari_error_text(GEN error);

/* Raises the PARI error "expected WHAT, found TERM". */
_Noreturn void kl1_pari_expected(const char *what, kl1_term term);

/* Raises a PARI error if recursion over a term or a value may not go so deep. */
void kl1_pari_check_depth(int depth);

/* The precision of real numbers in the current scope, as PARI's functions take it. */
long kl1_pari_precision(void);

#endif
