/* clock.h: the one clock for timers, deadlines and statistics.  It never goes back. */
#ifndef KL1_BASE_CLOCK_H
#define KL1_BASE_CLOCK_H

#include <stdint.h>

int64_t kl1_microseconds(void);
double kl1_seconds(void); /* for spans that may be shorter than a microsecond */

int64_t kl1_thread_microseconds(void); /* of processor time, not of that clock */

#endif
