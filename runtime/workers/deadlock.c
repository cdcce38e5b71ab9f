/* deadlock.c: what worker 0 asks of all the workers once they are found idle. */
#include "runtime/workers/worker.h"

enum { DESCRIBED_WORKERS = 16 };

static kl1_node *const node = &kl1_worker.node;

static void gather_reports(bool are_brief)
{
    kl1_ask_for_reports(node, are_brief);
    for (kl1_communicate(); node->report_count < node->count; kl1_communicate())
        if (!kl1_news_comes_soon())
            kl1_sleep_until_news(KL1_NEVER);
}

/* A run that waits for an event comes here again and again, and describing goals searches the
 * heap.  So that is left until the deadlock is certain. */
bool kl1_confirm_end(void)
{
    bool is_any_suspended = false, is_event_due = false, has_any_stirred = false;

    gather_reports(true);
    for (unsigned i = 0; i < node->count; i++) {
        const kl1_report *report = &kl1_peer_of(node, i)->report;

        is_any_suspended |= report->suspended_count > 0;
        is_event_due |= report->expects_shared_event;
        has_any_stirred |= report->has_stirred;
    }
    const bool is_end = !has_any_stirred && !(is_any_suspended && is_event_due);

    if (is_end && is_any_suspended)
        gather_reports(false);
    kl1_resume_waves(node); /* a postmortem goal may follow even a true end */
    return is_end;
}

size_t kl1_workers_describe_deadlock(kl1_text *out)
{
    size_t total = 0, stuck_workers = 0;

    if (kl1_worker.is_alone)
        return kl1_worker.host->describe_suspended(out);
    for (unsigned i = 0; i < node->count; i++) {
        const kl1_report *report = &kl1_peer_of(node, i)->report;

        total += report->suspended_count;
        if (report->suspended_count > 0 && ++stuck_workers <= DESCRIBED_WORKERS)
            kl1_text_printf(out, "worker %u:\n%s", i, report->suspended.bytes);
    }
    if (stuck_workers > DESCRIBED_WORKERS)
        kl1_text_printf(out, "and goals on %zu more workers\n", stuck_workers - DESCRIBED_WORKERS);
    return total;
}
