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
    FIRST_PATIENCE_MICROSECONDS = 250000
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
        flow->deadline = KL1_NEVER;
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
    uint64_t note = kl1_decode_unsigned(&from->decoder);

    flow->is_promised_credit = note == PROMISE;
    if (note != NO_NOTE)
        flow->deadline = KL1_NEVER;
    if (flow->backlog < from->node->window / 2)
        flow->allowance = from->node->window;
    if (flow->is_congested && flow->backlog <= flow->allowance)
        end_congestion(from);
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
int64_t kl1_watch_congestion(kl1_node *node)
{
    int64_t due = KL1_NEVER;

    for (size_t i = 0; node->congested_count > 0 && i < node->known.count; i++) {
        kl1_flow *flow = &node->known.items[i]->flow;

        /* Past its ceiling this node withholds credit, which the promise might depend on. */
        if (!flow->is_congested || (flow->is_promised_credit && flow->backlog <= flow->ceiling))
            continue;
        if (flow->patience == 0)
            flow->patience = FIRST_PATIENCE_MICROSECONDS;
        if (flow->deadline == KL1_NEVER)
            flow->deadline = node->now + flow->patience;
        due = kl1_earlier(due, flow->deadline);
        if (node->now >= flow->deadline) {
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

static void send_credit(kl1_peer *to, uint64_t cost, credit_note note)
{
    kl1_encoder *message = kl1_begin_message(to, KL1_CREDIT_MESSAGE);

    kl1_encode_unsigned(message, cost);
    kl1_encode_unsigned(message, note);
    kl1_end_message(to);
    to->flow.owed -= cost;
    to->flow.is_working_off_backlog = false;
    to->flow.has_promised_credit = note == PROMISE;
}

void kl1_give_credit(kl1_node *node)
{
    node->owes_much = false;
    if (must_withhold_credit(node))
        return;
    const bool is_swamped = kl1_is_swamped(node);

    for (size_t i = 0; i < node->known.count; i++) {
        kl1_peer *peer = node->known.items[i];
        const kl1_flow *flow = &peer->flow;
        const bool is_due = flow->owed >= node->window / CREDIT_SHARE;
        const bool is_news = flow->is_working_off_backlog || (is_due && !flow->has_promised_credit);

        if (is_swamped && is_news)
            send_credit(peer, 0, is_due ? PROMISE : PROGRESS);
        else if (!is_swamped && (is_due || flow->is_working_off_backlog))
            send_credit(peer, flow->owed, flow->is_working_off_backlog ? PROGRESS : NO_NOTE);
    }
}
