/* timer.c: the C side of the module timer.  Times are in microseconds. */
#include "generic/library/singleton.h"

#include "runtime/events/events.h"

#include <time.h>

static void get_time(kl1_object *self, kl1_term *args)
{
    struct timespec now;

    (void) self;
    clock_gettime(CLOCK_REALTIME, &now);
    args[0] = kl1_integer((int64_t) now.tv_sec * 1000000 + now.tv_nsec / 1000);
}

/* INTERVAL is a positive bignum only if it is longer than any run. */
static int64_t microseconds_of(kl1_term interval)
{
    return kl1_is_small(interval) ? kl1_small_value(interval) : INT64_MAX;
}

static void after(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[1] = kl1_when_elapsed(microseconds_of(args[0]));
}

static void stop_ticker(kl1_object *self, kl1_term value)
{
    (void) value;
    kl1_stop_ticker(*(kl1_timer **) kl1_payload(self));
}

static void every(kl1_object *self, kl1_term *args)
{
    static const kl1_class stopper_class = {
        .name = "ticker_stopper", .size = sizeof(kl1_timer *), .consume = stop_ticker};
    kl1_object *stopper = kl1_new_object(&stopper_class, 0);

    (void) self;
    args[2] = kl1_new_variable();
    *(kl1_timer **) kl1_payload(stopper) = kl1_start_ticker(microseconds_of(args[0]), args[2]);
    kl1_consume(stopper, args[1]);
}

static const kl1_method methods[] = {{"now", "-", get_time, false},
                                     {"after", "+-", after, false},
                                     {"every", "+?-", every, false},
                                     {0}};

KL1_SINGLETON_CLASS(timer_library, methods);
