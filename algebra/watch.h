/* watch.h: the last net under FLINT and GMP, for results whose size cannot be foreseen. */
#ifndef KL1_ALGEBRA_WATCH_H
#define KL1_ALGEBRA_WATCH_H

#include <stdbool.h>

/* From now on FLINT reports a kl1_error where it would abort. */
void kl1_catch_flint_failures(void);

/* Set by an error from inside FLINT, which leaves the value that it was writing half made.  The run
 * is then ending, and no value may be measured or cleared any more. */
extern bool kl1_flint_was_interrupted;

/* Between these, which nest, it is a kl1_error for the process to grow by more than 4 GiB. */
void kl1_start_watch(void);
void kl1_stop_watch(void);

#endif
