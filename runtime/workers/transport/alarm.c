/* alarm.c: the signal, its timer, and the descriptor by which it ends a sleep. */
#include "runtime/workers/transport/alarm.h"

#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/events/events.h"
#include "runtime/workers/transport/transport.h"

#include <errno.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>

static timer_t alarm_timer;
static int wake_descriptor;
static volatile sig_atomic_t is_dozing, is_roused, is_set, has_rung_by_timer;

void kl1_catch_signal(int signal, kl1_signal_handler *handler)
{
    const struct sigaction action = {.sa_sigaction = handler,
                                     .sa_flags = SA_SIGINFO | SA_RESTART | SA_NOCLDSTOP};
    sigset_t only;

    sigaction(signal, &action, NULL);
    sigemptyset(&only);
    sigaddset(&only, signal);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
}

timer_t kl1_new_signal_timer(int signal)
{
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = signal};
    timer_t timer;

    if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0)
        kl1_fatal("cannot make a timer for a worker: %s", strerror(errno));
    return timer;
}

void kl1_set_signal_timer(timer_t timer, int64_t microseconds)
{
    const struct itimerspec once = {
        .it_value = {microseconds / 1000000, microseconds % 1000000 * 1000}};

    timer_settime(timer, 0, &once, NULL);
}

void kl1_rouse(void)
{
    int saved_errno = errno;

    if (!is_dozing)
        kl1_interrupt();
    else if (eventfd_write(wake_descriptor, 1) == 0)
        is_roused = 1;
    errno = saved_errno;
}

static void ring(int signal, siginfo_t *info, void *context)
{
    (void) signal;
    (void) context;
    if (info->si_code == SI_TIMER) {
        is_set = 0;
        has_rung_by_timer = 1;
    }
    kl1_rouse();
}

void kl1_start_alarm(void)
{
    wake_descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (wake_descriptor < 0)
        kl1_fatal("cannot make a descriptor for a worker: %s", strerror(errno));
    alarm_timer = kl1_new_signal_timer(KL1_ALARM_SIGNAL);
    kl1_catch_signal(KL1_ALARM_SIGNAL, ring);
}

void kl1_set_alarm(int64_t microseconds)
{
    static int64_t delay;

    if (is_set && delay <= microseconds)
        return;
    is_set = 1;
    delay = microseconds;
    kl1_set_signal_timer(alarm_timer, microseconds);
}

bool kl1_take_timed_alarm(void)
{
    if (!has_rung_by_timer)
        return false;
    has_rung_by_timer = 0;
    return true;
}

void kl1_doze(bool (*may_sleep)(void), int64_t microseconds)
{
    eventfd_t count;

    is_dozing = 1;
    if (may_sleep())
        kl1_wait_for_events(wake_descriptor, microseconds == KL1_NEVER ? -1 : microseconds);
    is_dozing = 0;
    if (is_roused) {
        is_roused = 0;
        eventfd_read(wake_descriptor, &count);
    }
}
