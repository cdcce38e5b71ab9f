/* signals.c: lists that grow by one element for each delivery of a signal. */
#include "runtime/core/pool.h"
#include "runtime/events/sources.h"

static struct {
    kl1_root *end; /* of the list; null while the signal is not caught */
    struct sigaction earlier;
    volatile sig_atomic_t has_come;
} signals[NSIG];

static volatile sig_atomic_t any_has_come;
static sigset_t caught;
static bool any_is_caught;

static void call_earlier_handler(int signal, siginfo_t *info, void *context)
{
    const struct sigaction *earlier = &signals[signal].earlier;

    if (earlier->sa_handler == SIG_DFL || earlier->sa_handler == SIG_IGN)
        return;
    if (earlier->sa_flags & SA_SIGINFO)
        earlier->sa_sigaction(signal, info, context);
    else
        earlier->sa_handler(signal);
}

static bool is_fault(int signal)
{
    return signal == SIGSEGV || signal == SIGBUS || signal == SIGILL || signal == SIGFPE;
}

/* The runtime keeps what it needs for itself: its ticks, and the signals between workers.
 * A real fault would only come again, so it gets its earlier treatment back. */
static void note_signal(int signal, siginfo_t *info, void *context)
{
    bool is_from_kernel = info->si_code > 0;

    if (is_fault(signal) && is_from_kernel)
        sigaction(signal, &signals[signal].earlier, NULL);
    if (signal == SIGVTALRM || signal == SIGCHLD || signal >= SIGRTMIN)
        call_earlier_handler(signal, info, context);
    if (signal == SIGVTALRM && is_from_kernel)
        return;
    signals[signal].has_come = any_has_come = 1;
    kl1_interrupt();
}

static bool start_catching(int signal)
{
    const struct sigaction action = {.sa_sigaction = note_signal,
                                     .sa_flags = SA_SIGINFO | SA_RESTART};

    if (sigaction(signal, NULL, &signals[signal].earlier) != 0 ||
        sigaction(signal, &action, NULL) != 0)
        return false;
    if (!any_is_caught)
        sigemptyset(&caught);
    any_is_caught = true;
    sigaddset(&caught, signal);
    sigprocmask(SIG_UNBLOCK, &caught, NULL);
    signals[signal].end = kl1_root_new(kl1_new_variable());
    kl1_look_for_events_at_pauses();
    return true;
}

kl1_term kl1_signal_list(int signal)
{
    if (signal < 1 || signal >= NSIG || (!signals[signal].end && !start_catching(signal)))
        return KL1_NONE;
    return kl1_root_get(signals[signal].end);
}

const sigset_t *kl1_caught_signals(void)
{
    return any_is_caught ? &caught : NULL;
}

bool kl1_signal_has_come(void)
{
    return any_has_come;
}

bool kl1_signal_is_awaited(void)
{
    for (int signal = 1; any_is_caught && signal < NSIG; signal++)
        if (kl1_root_is_awaited(signals[signal].end))
            return true;
    return false;
}

void kl1_fire_signals(void)
{
    if (!any_has_come)
        return;
    any_has_come = 0;
    for (int signal = 1; signal < NSIG; signal++) {
        if (signals[signal].has_come) {
            signals[signal].has_come = 0;
            kl1_append_at_root(signals[signal].end, kl1_small(signal));
        }
    }
}
