/* clock.c: the monotonic clock of the system. */
#include "runtime/base/clock.h"

#include <time.h>

static int64_t nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t) now.tv_sec * 1000000000 + now.tv_nsec;
}

int64_t kl1_microseconds(void)
{
    return nanoseconds() / 1000;
}

double kl1_seconds(void)
{
    return (double) nanoseconds() / 1e9;
}
