/* clock.c: the clocks of the system. */
#include "runtime/base/clock.h"

#include <time.h>

static int64_t nanoseconds(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (int64_t) now.tv_sec * 1000000000 + now.tv_nsec;
}

int64_t kl1_microseconds(void)
{
    return nanoseconds(CLOCK_MONOTONIC) / 1000;
}

double kl1_seconds(void)
{
    return (double) nanoseconds(CLOCK_MONOTONIC) / 1e9;
}

int64_t kl1_thread_microseconds(void)
{
    return nanoseconds(CLOCK_THREAD_CPUTIME_ID) / 1000;
}
