/* flow.c: keeping a producer from running far ahead of a remote consumer.
 *
 * Data is never withheld.  A sender only counts the cost of what a peer has not
 * consumed, and while that exceeds an allowance it rests instead of producing.
 * The allowance doubles when the peer shows no progress for a while, or when
 * all nodes are found at rest, so no correct program is stopped for good.
 */
#include "runtime/workers/protocol/messages.h"

enum {
    /* As shares of the window.  One large message is no sign of a runaway producer. */
    LARGEST_CHARGE_SHARE = 4,
    CREDIT_SHARE = 16,
    BACKLOG_SHARE = 4,
    FIRST_PATIENCE_MICROSECONDS = 250000,
    /* The next sign of progress may take twice as long as the last: see pacing.c. */
    PATIENCE_FACTOR = 4,
    MOST_HOPS = 16 /* of a sign of progress, which might otherwise go round a cycle for ever */
};

typedef enum { NO_NOTE, PROGRESS, PROMISE } credit_note;

uint64_t kl1_charge(kl1_peer *to, uint64_t cost)
{
    kl1_node *node = to->node;
    kl1_flow *flow = &to->flow;

    if (cost > node->window / LARGEST_CHARGE_SHARE)
        cost = node->window / LARGEST_CHARGE_SHARE;
    flow->backlog += cost;
    if (flow->backlog <= flow->allowance)
        return cost;
    node->has_overrun = true;
    if (!flow->is_congested) {
        node->congested_count++;
        flow->is_congested = true;
        flow->ceiling = flow->backlog + node->window;
        flow->waiting_since = KL1_NEVER;
    }
    return cost;
}

static void end_congestion(kl1_peer *peer)
{
    peer->node->congested_count -= peer->flow.is_congested;
    peer->flow.is_congested = false;
    peer->node->owes_much = peer->node->needs_exchange = true;
}

void kl1_handle_credit(kl1_peer *from)
{
    kl1_flow *flow = &from->flow;

    flow->backlog -= kl1_decode_unsigned(&from->decoder);
    uint64_t note = kl1_decode_unsigned(&from->decoder), hops = kl1_decode_unsigned(&from->decoder);

    flow->is_promised_credit = note == PROMISE;
    flow->has_progressed |= note != NO_NOTE;
    if (flow->backlog < from->node->window / 2)
        flow->allowance = from->node->window;
    if (flow->is_congested && flow->backlog <= flow->allowance)
        end_congestion(from);
    if (flow->is_congested && hops > from->node->progress_hops)
        from->node->progress_hops = hops;
    from->node->owes_much |= flow->is_congested; /* it may be under its ceiling again */
}

static void widen(kl1_peer *peer)
{
    peer->flow.allowance = 2 * peer->flow.backlog;
    end_congestion(peer);
}

void kl1_widen_allowances(kl1_node *node)
{
    for (size_t i = 0; i < node->known.count; i++)
        if (node->known.items[i]->flow.is_congested)
            widen(node->known.items[i]);
}

/* Patience grows for good, so that a very slow consumer widens the allowance only so often. */
static int64_t deadline_of(kl1_flow *flow, int64_t now)
{
    const int64_t waited = flow->waiting_since == KL1_NEVER ? 0 : now - flow->waiting_since;

    if (flow->patience == 0)
        flow->patience = FIRST_PATIENCE_MICROSECONDS;
    if (flow->has_progressed && flow->patience < PATIENCE_FACTOR * waited)
        flow->patience = PATIENCE_FACTOR * waited;
    if (flow->has_progressed || flow->waiting_since == KL1_NEVER)
        flow->waiting_since = now;
    flow->has_progressed = false;
    return flow->waiting_since + flow->patience;
}

int64_t kl1_watch_congestion(kl1_node *node)
{
    int64_t due = KL1_NEVER;

    for (size_t i = 0; node->congested_count > 0 && i < node->known.count; i++) {
        kl1_flow *flow = &node->known.items[i]->flow;

        if (!flow->is_congested)
            continue;
        const int64_t deadline = deadline_of(flow, node->now);

        /* Past its ceiling this node withholds credit, which the promise might depend on. */
        if (flow->is_promised_credit && flow->backlog <= flow->ceiling) {
            flow->waiting_since = KL1_NEVER;
            continue;
        }
        due = kl1_earlier(due, deadline);
        if (node->now >= deadline) {
            flow->patience += flow->patience / 2;
            widen(node->known.items[i]);
        }
    }
    return due;
}

/* Consuming what has only just arrived, as a poller does, says nothing about the backlog. */
void kl1_owe(kl1_peer *from, uint64_t cost, uint64_t position)
{
    kl1_node *node = from->node;
    kl1_flow *flow = &from->flow;
    const uint64_t much = node->window / CREDIT_SHARE;

    flow->is_working_off_backlog |= flow->arrived - position >= node->window / BACKLOG_SHARE;
    flow->owed += cost;
    if (flow->owed >= much && flow->owed - cost < much)
        node->owes_much = node->needs_exchange = true;
}

/* A filter is driven by messages, so resting does not stop it.  Its sources must. */
static bool must_withhold_credit(const kl1_node *node)
{
    for (size_t i = 0; node->congested_count > 0 && i < node->known.count; i++) {
        const kl1_flow *flow = &node->known.items[i]->flow;

        if (flow->is_congested && flow->backlog > flow->ceiling)
            return true;
    }
    return false;
}

static void send_credit(kl1_peer *to, uint64_t cost, credit_note note, uint64_t hops)
{
    kl1_encoder *message = kl1_begin_message(to, KL1_CREDIT_MESSAGE);

    kl1_encode_unsigned(message, cost);
    kl1_encode_unsigned(message, note);
    kl1_encode_unsigned(message, hops);
    kl1_end_message(to);
    to->flow.owed -= cost;
    to->flow.credited += cost;
    to->flow.is_working_off_backlog = false;
    to->flow.has_promised_credit = note == PROMISE;
}

/* The sources of a filter must know that its consumer is slow, and has not stopped. */
static void pass_progress_on(kl1_node *node)
{
    const uint64_t hops = node->progress_hops;

    node->progress_hops = 0;
    for (size_t i = 0; hops > 0 && i < node->known.count; i++) {
        kl1_peer *peer = node->known.items[i];

        if (peer->flow.arrived - peer->flow.credited >= node->window / BACKLOG_SHARE)
            send_credit(peer, 0, peer->flow.has_promised_credit ? PROMISE : PROGRESS, hops - 1);
    }
}

static void credit_peer(kl1_peer *peer, bool is_swamped)
{
    const bool is_due = peer->flow.owed >= peer->node->window / CREDIT_SHARE;
    const bool has_progressed = peer->flow.is_working_off_backlog;
    const uint64_t hops = has_progressed ? MOST_HOPS : 0;

    if (is_swamped && (has_progressed || (is_due && !peer->flow.has_promised_credit)))
        send_credit(peer, 0, is_due ? PROMISE : PROGRESS, hops);
    else if (!is_swamped && (has_progressed || is_due))
        send_credit(peer, peer->flow.owed, has_progressed ? PROGRESS : NO_NOTE, hops);
}

void kl1_give_credit(kl1_node *node)
{
    node->owes_much = false;
    pass_progress_on(node);
    if (must_withhold_credit(node))
        return;
    const bool is_swamped = kl1_is_swamped(node);

    for (size_t i = 0; i < node->known.count; i++)
        credit_peer(node->known.items[i], is_swamped);
}
