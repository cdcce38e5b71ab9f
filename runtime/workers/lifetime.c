/* lifetime.c: how the workers start, and what they tell worker 0 as they end. */
#include "runtime/core/variable.h"
#include "runtime/events/events.h"
#include "runtime/workers/accounts.h"
#include "runtime/workers/worker.h"

#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#pragma weak kl1_mpi_transport

enum {
    WINDOW_BYTES = 1 << 20,
    /* How long farewells may make no progress: when a worker may be stuck, and when none is. */
    SHORT_PATIENCE_MICROSECONDS = 600000,
    LONG_PATIENCE_MICROSECONDS = 10000000,
    /* How long the end of the run may wait for room on the wire, and how often it looks. */
    LAST_SENDING_MICROSECONDS = 300000,
    RETRY_MICROSECONDS = 100
};

static kl1_node *const node = &kl1_worker.node;

/* A process that the program forks is no worker. */
static void forget_other_workers(void)
{
    kl1_worker.transport = NULL;
    kl1_worker.is_alone = node->is_leaving = true;
    kl1_node_number = 0;
    kl1_node_count = 1;
    kl1_close_accounts();
}

static void count_suspension(const kl1_goal *goal, kl1_term variable, void *count)
{
    (void) goal;
    (void) variable;
    ++*(size_t *) count;
}

static void make_report(kl1_report *report, bool is_brief)
{
    report->suspended.length = report->suspended_count = 0;
    if (is_brief)
        kl1_each_suspension(count_suspension, &report->suspended_count);
    else
        report->suspended_count = kl1_worker.host->describe_suspended(&report->suspended);
    report->expects_shared_event = kl1_await_shared_events();
}

static bool join(const kl1_transport *transport, unsigned wanted_count)
{
    kl1_membership membership = transport->start(wanted_count, kl1_worker.host->flush_in_emergency);

    if (membership.count == 0)
        return false;
    kl1_worker.transport = transport;
    kl1_worker.has_own_core = membership.has_own_core;
    kl1_worker.is_alone = membership.count == 1;
    kl1_node_number = node->number = membership.number;
    kl1_node_count = node->count = membership.count;
    node->wire = transport->wire;
    node->window = WINDOW_BYTES;
    node->make_report = make_report;
    return true;
}

void kl1_workers_start(const kl1_workers_options *options, const kl1_workers_host *host)
{
    kl1_worker.host = host;
    bool is_on_cluster = &kl1_mpi_transport && join(&kl1_mpi_transport, options->count);
    int64_t origin = kl1_microseconds();

    if (!is_on_cluster && options->count != 1)
        join(&kl1_local_transport, options->count);
    kl1_serve_scheduler();
    kl1_open_accounts(options, origin);
    pthread_atfork(NULL, NULL, forget_other_workers);
}

/* What the wire has not yet taken may be output, for a stream on another worker.  No term is
 * looked at, since memory may have run out in a collection. */
static void send_last_messages(void)
{
    const int64_t deadline = kl1_microseconds() + LAST_SENDING_MICROSECONDS;

    while (node->is_choked && kl1_worker.transport->verdict() == KL1_RUNNING &&
           kl1_microseconds() < deadline) {
        usleep(RETRY_MICROSECONDS);
        kl1_transmit(node, false);
    }
}

/* True if this worker is the one that calls the run off. */
static bool stop(int status)
{
    if (!kl1_worker.transport || node->is_leaving)
        return false;
    kl1_worker.is_alone = node->is_leaving = true;
    kl1_worker.transport->set_busy(false);
    send_last_messages();
    return kl1_worker.transport->stop(status, kl1_worker.all_are_idle);
}

bool kl1_workers_abort(int status)
{
    return !kl1_worker.transport || stop(status);
}

static bool farewells_are_due(void)
{
    if (node->number == 0)
        return node->farewell_count < node->count - 1;
    return kl1_peer_of(node, 0)->is_dirty;
}

static void pass_farewells(int status)
{
    const bool is_orderly = node->number == 0 ? kl1_worker.all_are_idle : status == 0;
    const int64_t patience = is_orderly ? LONG_PATIENCE_MICROSECONDS : SHORT_PATIENCE_MICROSECONDS;

    for (int64_t deadline = kl1_microseconds() + patience;;) {
        uint64_t received = node->received.bytes;

        kl1_exchange(node, true);
        int64_t now = kl1_microseconds();

        if (node->received.bytes != received)
            deadline = now + patience;
        if (!farewells_are_due() || now >= deadline)
            return;
        kl1_worker.transport->sleep(deadline - now);
    }
}

/* Returns the status, which a timeline that cannot be written spoils. */
static int settle_accounts(int status)
{
    kl1_peer *self = kl1_peer_of(node, kl1_node_number);

    kl1_render_accounts(node, &self->statistics, &self->timeline);
    if (kl1_node_number > 0)
        kl1_send_farewell(node, &self->statistics, &self->timeline);
    if (kl1_node_count > 1)
        pass_farewells(status);
    if (kl1_node_number == 0 && !kl1_publish_accounts(node) && status == 0)
        return KL1_BROKEN_STATUS;
    return status;
}

int kl1_workers_finish(int status)
{
    status &= 0xff;
    if (stop(status) && status != 0 && kl1_node_number > 0)
        fprintf(stderr, "%sexit with status %d\n", kl1_worker_label(), status);
    if (kl1_worker.transport && kl1_worker.transport->verdict() != 0)
        status = kl1_worker.transport->verdict();
    if (kl1_accounts_are_open())
        status = settle_accounts(status);
    return kl1_worker.transport ? kl1_worker.transport->close(status) : status;
}
