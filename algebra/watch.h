/* watch.h: the last net under FLINT and GMP, for results whose size cannot be foreseen. */
#ifndef KL1_ALGEBRA_WATCH_H
#define KL1_ALGEBRA_WATCH_H

/* From now on FLINT reports a kl1_error where it would abort. */
void kl1_catch_flint_failures(void);

/* Between these, which nest, it is a kl1_error for the process to grow by more than four times
 * kl1_max_bytes. */
void kl1_start_watch(void);
void kl1_stop_watch(void);

#endif
