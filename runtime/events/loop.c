/* loop.c: sleeping until an event comes, and noticing events while goals are busy. */
#include "runtime/core/pool.h"
#include "runtime/events/sources.h"

/* A poll is a system call, so busy goals pay for one only this often. */
enum { BUSY_POLL_MICROSECONDS = 500 };

unsigned kl1_event_count;

static void (*sleep_hook)(void);
static bool counts_shared_variables; /* as awaited, for the length of one question */

bool kl1_root_is_awaited(const kl1_root *root)
{
    kl1_term variable = root ? kl1_deref(kl1_root_get(root)) : KL1_NIL;

    /* A variable that is shared between workers has a generator. */
    return kl1_is_ref(variable) &&
           (kl1_is_awaited(variable) || (counts_shared_variables && kl1_generator_of(variable)));
}

void kl1_close_root(kl1_root *root)
{
    kl1_term variable = kl1_root_get(root);

    kl1_event_count++;
    kl1_root_free(root);
    kl1_unify(variable, KL1_NIL);
}

void kl1_append_at_root(kl1_root *root, kl1_term element)
{
    kl1_term end = kl1_root_get(root), new_end = kl1_new_variable();

    kl1_event_count++;
    kl1_root_set(root, new_end);
    kl1_unify(end, kl1_cons(element, new_end));
}

static void look_for_events(void)
{
    static int64_t next_poll;

    kl1_fire_signals();
    kl1_fire_timers();
    if (kl1_has_descriptors() && kl1_microseconds() >= next_poll) {
        kl1_poll_descriptors(-1, 0, NULL);
        next_poll = kl1_microseconds() + BUSY_POLL_MICROSECONDS;
    }
}

void kl1_look_for_events_at_pauses(void)
{
    static bool is_looking;

    if (!is_looking)
        kl1_on_pause(look_for_events);
    is_looking = true;
}

bool kl1_events_are_awaited(void)
{
    return kl1_descriptor_is_awaited() || kl1_timer_is_awaited() || kl1_signal_is_awaited();
}

bool kl1_await_shared_events(void)
{
    counts_shared_variables = true;
    bool is_due = kl1_events_are_awaited();

    counts_shared_variables = false;
    return is_due;
}

void kl1_on_sleep(void (*hook)(void))
{
    sleep_hook = hook;
}

static int64_t shorten_for_timers(int64_t microseconds)
{
    int64_t deadline = kl1_next_deadline();

    if (deadline < 0)
        return microseconds;
    int64_t left = deadline - kl1_microseconds();

    if (left < 0)
        return 0;
    return microseconds >= 0 && microseconds < left ? microseconds : left;
}

/* Signals are held back from the test for them until the sleep begins, so none is missed. */
static void poll_without_missing_signals(int descriptor, int64_t microseconds)
{
    sigset_t usual;

    sigprocmask(SIG_BLOCK, kl1_caught_signals(), &usual);
    kl1_poll_descriptors(descriptor, kl1_signal_has_come() ? 0 : microseconds, &usual);
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

void kl1_wait_for_events(int descriptor, int64_t microseconds)
{
    if (sleep_hook && microseconds != 0)
        sleep_hook();
    microseconds = shorten_for_timers(microseconds);
    if (kl1_caught_signals())
        poll_without_missing_signals(descriptor, microseconds);
    else
        kl1_poll_descriptors(descriptor, microseconds, NULL);
    kl1_fire_signals();
    kl1_fire_timers();
}
