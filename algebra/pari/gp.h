/* gp.h: running GP text and calling GP functions, in a task. */
#ifndef KL1_PARI_GP_H
#define KL1_PARI_GP_H

#include "algebra/pari/engine.h"

/* text.c */
const char *kl1_pari_expect_text(kl1_term string);
GEN kl1_pari_evaluate(kl1_term string);      /* one expression: the end of a line is a space */
GEN kl1_pari_read_closure(const char *text); /* a PARI error for text that would do more */
/* As typed at gp's prompt; gives the last value.  *BYTES_DONE starts at 0, and survives a restart.
 */
GEN kl1_pari_run_lines(kl1_term string, size_t *bytes_done);

/* calls.c.  With both fields null, the argument is left out. */
typedef struct {
    GEN value;
    const char *code;
} kl1_pari_argument;

/* The letters of a built-in function's prototype that stand for arguments, on PARI's stack. */
typedef struct {
    const char *name, *letters;
} kl1_pari_function;

/* NAME is a function, or a member such as ".disc". */
kl1_pari_function kl1_pari_find_function(const char *name);
/* Whether the argument at INDEX is GP code or a bare name, as i and i^2 in sum(i=1,9,i^2). */
bool kl1_pari_takes_code(kl1_pari_function function, size_t index);
/* With a null name, the first argument is a closure to apply to the others. */
GEN kl1_pari_apply(kl1_pari_function function, const kl1_pari_argument *arguments, size_t count);

#endif
