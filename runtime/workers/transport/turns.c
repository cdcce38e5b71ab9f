/* turns.c: keeping in step the busy workers that share cores and talk to each other.
 *
 * For a while, the kernel may run some far more than others.  Those then do work
 * that news from the rest would have saved.  So a worker that news has found busy
 * gives way after each turn, and naps if it has had more of a core than one that is
 * waiting for any.  A worker that hears nothing sets no alarm, which would cut short
 * a sleep in its C code.
 */
#include "runtime/workers/transport/turns.h"

#include "runtime/base/clock.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/transport/rings.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

enum {
    TURN_MICROSECONDS = 10000, /* shorter ones cost more in switching than earlier news saves */
    TURNS_AFTER_NEWS = 8,
    /* A smaller lead costs no nap, and a larger one, as after a long C call, is forgiven. */
    FAIR_LEAD_MICROSECONDS = 4000,
    LARGEST_LEAD_MICROSECONDS = 20000
};

static unsigned worker_count, core_count;
/* For each worker that has given way, its progress; otherwise 0. */
static _Atomic int64_t *waiting;

static int64_t forgiven, turn_end; /* progress is processor time, less what is forgiven */
static unsigned turns_left;

typedef struct {
    unsigned length;
    int64_t least_progress; /* KL1_NEVER if there is nobody */
} queue;

void kl1_make_turns(unsigned workers, unsigned cores)
{
    worker_count = workers;
    core_count = cores;
    waiting = kl1_map_shared(workers * sizeof *waiting);
}

static queue look_at_queue(void)
{
    queue found = {0, KL1_NEVER};

    for (unsigned i = 0; i < worker_count; i++) {
        const int64_t progress = waiting[i];

        found.length += progress != 0;
        if (progress != 0 && progress < found.least_progress)
            found.least_progress = progress;
    }
    return found;
}

static void give_way(unsigned number)
{
    const queue others = look_at_queue();
    const int64_t used = kl1_thread_microseconds();
    const int64_t lead = used - forgiven - others.least_progress;

    if (lead > LARGEST_LEAD_MICROSECONDS)
        forgiven += lead - LARGEST_LEAD_MICROSECONDS;
    kl1_listen_to_rings(false); /* spares the senders their signals */
    if (lead > FAIR_LEAD_MICROSECONDS)
        usleep(TURN_MICROSECONDS * (others.length / core_count + 1));
    waiting[number] = used - forgiven;
    sched_yield();
    waiting[number] = 0;
}

void kl1_take_turns(unsigned number, bool is_busy)
{
    static uint64_t known_records;
    static bool was_busy;

    if (!is_busy) {
        turns_left = 0;
    } else if (was_busy && known_records != kl1_records_read) {
        if (turns_left == 0)
            turn_end = kl1_microseconds() + TURN_MICROSECONDS;
        turns_left = TURNS_AFTER_NEWS;
    }
    was_busy = is_busy;
    known_records = kl1_records_read;
    if (turns_left == 0)
        return;
    if (kl1_microseconds() >= turn_end) {
        give_way(number);
        turns_left--;
        turn_end = kl1_microseconds() + TURN_MICROSECONDS;
    }
    kl1_set_alarm(TURN_MICROSECONDS);
}
