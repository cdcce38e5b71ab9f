/* timers.c: variables that are bound, and lists that grow, as time passes.
 *
 * Invariant: the queue is a binary heap with the earliest deadline first, and
 * it owns the timers.  A stopped ticker stays in it until its next deadline, or
 * until the queue has doubled.
 */
#include "runtime/base/memory.h"
#include "runtime/events/sources.h"

#include <stdlib.h>

enum { ONCE = -1, SMALLEST_SWEEP = 64 };

/* Some 70,000 years: longer waits are cut to this, so that sums cannot overflow. */
static const int64_t longest_wait = INT64_MAX / 4;

struct kl1_timer {
    int64_t deadline, period;
    kl1_root *variable; /* null once stopped */
};

static KL1_STACK(kl1_timer *) queue, due;

static void schedule(kl1_timer *timer)
{
    size_t place = queue.count;

    KL1_PUSH(queue, timer);
    for (; place > 0 && queue.items[(place - 1) / 2]->deadline > timer->deadline;
         place = (place - 1) / 2)
        queue.items[place] = queue.items[(place - 1) / 2];
    queue.items[place] = timer;
}

static kl1_timer *take_earliest(void)
{
    kl1_timer *earliest = queue.items[0], *last = KL1_POP(queue);
    size_t place = 0;

    for (size_t child = 1; child < queue.count; place = child, child = 2 * child + 1) {
        if (child + 1 < queue.count &&
            queue.items[child + 1]->deadline < queue.items[child]->deadline)
            child++;
        if (queue.items[child]->deadline >= last->deadline)
            break;
        queue.items[place] = queue.items[child];
    }
    queue.items[place] = last;
    return earliest;
}

/* The heap is rebuilt in place: it never reaches past the timer that is being looked at. */
static void sweep_stopped_tickers(void)
{
    static size_t count_after_sweep;
    size_t count = queue.count;

    if (count < 2 * count_after_sweep + SMALLEST_SWEEP)
        return;
    queue.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (queue.items[i]->variable)
            schedule(queue.items[i]);
        else
            free(queue.items[i]);
    }
    count_after_sweep = queue.count;
}

/* The clock rounds down, so one more microsecond keeps a timer from firing early. */
static kl1_timer *start_timer(int64_t wait, bool repeats, kl1_term variable)
{
    kl1_timer *timer = kl1_malloc(sizeof *timer);

    wait = wait < 0 ? 0 : wait > longest_wait ? longest_wait : wait;
    *timer =
        (kl1_timer){kl1_microseconds() + wait + 1, repeats ? wait : ONCE, kl1_root_new(variable)};
    kl1_look_for_events_at_pauses();
    sweep_stopped_tickers();
    schedule(timer);
    return timer;
}

kl1_term kl1_when_elapsed(int64_t microseconds)
{
    return kl1_root_get(start_timer(microseconds, false, kl1_new_variable())->variable);
}

kl1_timer *kl1_start_ticker(int64_t period, kl1_term list)
{
    return start_timer(period, true, list);
}

void kl1_stop_ticker(kl1_timer *ticker)
{
    kl1_root *end = ticker->variable;

    ticker->variable = NULL;
    kl1_close_root(end);
}

int64_t kl1_next_deadline(void)
{
    return queue.count > 0 ? queue.items[0]->deadline : -1;
}

bool kl1_timer_is_awaited(void)
{
    for (size_t i = 0; i < queue.count; i++)
        if (kl1_root_is_awaited(queue.items[i]->variable))
            return true;
    return false;
}

static void fire(kl1_timer *timer)
{
    kl1_root *variable = timer->variable;

    if (variable && timer->period != ONCE) {
        timer->deadline += timer->period;
        schedule(timer);
        kl1_append_at_root(variable, KL1_NIL);
        return;
    }
    free(timer);
    if (variable)
        kl1_close_root(variable);
}

/* A ticker that is behind gives one tick at a time, so that its reader can stop it. */
void kl1_fire_timers(void)
{
    if (queue.count == 0)
        return;
    int64_t now = kl1_microseconds();

    due.count = 0;
    while (queue.count > 0 && queue.items[0]->deadline <= now)
        KL1_PUSH(due, take_earliest());
    for (size_t i = 0; i < due.count; i++)
        fire(due.items[i]);
}
