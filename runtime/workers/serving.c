/* serving.c: when a worker attends to the others: at pauses, when idle, and when held back. */
#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"
#include "runtime/events/events.h"
#include "runtime/workers/accounts.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/worker.h"

enum { CHOKED_MICROSECONDS = 1000, PACED_MICROSECONDS = 500000 };

static kl1_node *const node = &kl1_worker.node;
/* The first pause after idleness is often for a reply, after which the worker is idle again. */
static bool is_first_since_idle;

/* What a worker sent before it called the run off may be output, so it is handled first. */
static __attribute__((noinline)) void follow_verdict(void)
{
    const int verdict = kl1_worker.transport->verdict();

    kl1_catch_up(node);
    kl1_exchange(node, true);
    kl1_workers_abort(verdict);
    kl1_report_failure();
    kl1_worker.host->leave(verdict);
}

KL1_INLINE void communicate(bool has_news)
{
    kl1_exchange(node, has_news);
    kl1_count_outside_bytes();
    if (has_news && kl1_worker.transport->verdict() != KL1_RUNNING)
        follow_verdict();
}

void kl1_communicate(void)
{
    communicate(true);
}

bool kl1_read_arrival(kl1_term term)
{
    const kl1_object *generator = kl1_is_ref(term) ? kl1_generator_of(term) : NULL;

    return generator && generator->type == &kl1_unread_class && kl1_demand(term) != term;
}

static kl1_rest_kind kind_of_idleness(int64_t now)
{
    static unsigned known_events;
    static int64_t paced_until;

    if (known_events != kl1_event_count)
        paced_until = now + PACED_MICROSECONDS;
    known_events = kl1_event_count;
    if (!kl1_events_are_awaited())
        return KL1_IDLE;
    return now < paced_until ? KL1_PACED : KL1_AWAITING;
}

/* More work often follows work, and an answer what resting has sent.  But a wave must not wait
 * for a spin at each step. */
static void await_news(bool is_held)
{
    static uint64_t work_at_rest;
    const uint64_t work = node->work.sent + node->work.received;

    kl1_tidy(node);
    kl1_start_afresh(node);
    if (node->needs_exchange || (work != work_at_rest && kl1_news_comes_soon()))
        return;
    const uint64_t sent = node->sent.messages;
    const int64_t now = kl1_microseconds();
    const int64_t due = kl1_rest(node, is_held ? KL1_HELD : kind_of_idleness(now), now);

    work_at_rest = work;
    if (node->is_over || node->needs_exchange || kl1_machine.interrupted || due <= now)
        return;
    if (sent == node->sent.messages || !kl1_news_comes_soon())
        kl1_sleep_until_news(due == KL1_NEVER ? KL1_NEVER : due - now);
}

/* Flow control, as a goal that stands in the way of those that were ready before it.  The
 * goals that messages wake go ahead of it. */
static void run_hold(const kl1_term *args, const kl1_predicate *self)
{
    if (node->congested_count == 0 || kl1_worker.is_alone)
        return;
    if (!kl1_machine.woken) {
        kl1_worker.transport->set_busy(false);
        kl1_begin_wait();
        await_news(true);
        kl1_end_wait(true);
    }
    kl1_stall(kl1_new_goal(self, args), KL1_YIELD);
}

static void hold_if_overrun(void)
{
    static const kl1_predicate hold = {
        .run = run_hold, .name = "flow_control", .kind = KL1_INTERNAL};

    if (node->has_overrun)
        kl1_wake(kl1_new_goal(&hold, NULL));
    node->has_overrun = false;
}

/* The next reduction may be long, and half a message is of no use to its reader.  So a worker
 * goes on sending for as long as the reader keeps up. */
static void finish_sending(void)
{
    static uint64_t last_transmitted;

    while (node->is_choked && last_transmitted != node->transmitted_bytes) {
        last_transmitted = node->transmitted_bytes;
        kl1_worker.transport->set_busy(false);
        if (!kl1_news_comes_soon())
            kl1_sleep_until_news(CHOKED_MICROSECONDS);
        kl1_communicate();
    }
}

static void go_back_to_goals(void)
{
    finish_sending();
    hold_if_overrun();
    kl1_machine.skips_offers = false;
    kl1_worker.transport->set_busy(true);
}

static void serve_at_pause(void)
{
    static unsigned last_tick;

    if (kl1_worker.is_alone)
        return;
    kl1_worker.all_are_idle = false;
    if (last_tick != kl1_ticks) {
        last_tick = kl1_ticks;
        kl1_do_chores(node, kl1_microseconds());
    }
    if (kl1_take_timed_alarm())
        kl1_heed_reminder(node);
    const bool has_news = kl1_worker.transport->has_news();

    if (has_news || node->needs_exchange)
        communicate(has_news);
    if (!is_first_since_idle || kl1_collection_is_due())
        kl1_tidy(node);
    is_first_since_idle = false;
    go_back_to_goals();
}

static bool await_event(void)
{
    if (!kl1_events_are_awaited())
        return false;
    kl1_begin_wait();
    kl1_wait_for_events(-1, -1);
    kl1_end_wait(false);
    return true;
}

static bool await_work(void)
{
    kl1_start_afresh(node);
    kl1_ask_for_goals(node);
    if (node->needs_exchange)
        communicate(true);
    kl1_tidy(node);
    kl1_collect_early();
    while (!kl1_has_ready_goal() && !kl1_machine.interrupted) {
        await_news(false);
        if (node->is_over && kl1_confirm_end())
            return false;
        communicate(true);
    }
    return true;
}

/* Waits for messages and events, and is true as soon as there may be work.  False, on worker 0
 * alone, once no worker can ever have any. */
static bool serve_when_idle(void)
{
    if (kl1_worker.is_alone)
        return await_event();
    kl1_worker.all_are_idle = false;
    kl1_worker.transport->set_busy(false);
    kl1_begin_wait();
    kl1_worker.all_are_idle = !await_work();
    kl1_end_wait(false);
    is_first_since_idle = true;
    go_back_to_goals();
    return !kl1_worker.all_are_idle;
}

void kl1_serve_scheduler(void)
{
    kl1_set_server(kl1_worker.is_alone ? NULL : serve_at_pause, serve_when_idle);
}
