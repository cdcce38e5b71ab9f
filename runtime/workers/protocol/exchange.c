/* exchange.c: the order in which a node does its duties. */
#include "runtime/workers/protocol/messages.h"

/* A release is worth no packet of its own until it has waited this long for company. */
enum { RELEASE_DELAY_MICROSECONDS = 5000 };

static void (*const handlers[KL1_MESSAGE_KINDS])(kl1_peer *from) = {
    [KL1_GOAL_MESSAGE] = kl1_handle_goal,         [KL1_OFFER_MESSAGE] = kl1_handle_offer,
    [KL1_READ_MESSAGE] = kl1_handle_read,         [KL1_VALUE_MESSAGE] = kl1_handle_value,
    [KL1_BIND_MESSAGE] = kl1_handle_bind,         [KL1_CREDIT_MESSAGE] = kl1_handle_credit,
    [KL1_RELEASE_MESSAGE] = kl1_handle_release,   [KL1_HUNGER_MESSAGE] = kl1_handle_hunger,
    [KL1_PROBE_MESSAGE] = kl1_handle_probe,       [KL1_TALLY_MESSAGE] = kl1_handle_tally,
    [KL1_DESCRIBE_MESSAGE] = kl1_handle_describe, [KL1_REPORT_MESSAGE] = kl1_handle_report,
    [KL1_FAREWELL_MESSAGE] = kl1_handle_farewell};

static void handle(kl1_peer *from, kl1_message_kind kind)
{
    if (kind >= KL1_MESSAGE_KINDS)
        kl1_protocol_error(from, "its kind is unknown");
    if (!from->node->is_leaving || kind == KL1_FAREWELL_MESSAGE)
        handlers[kind](from);
}

/* Most exchanges have only one of these to do, and it is the delay of a reply that counts. */
static void act_on_news(kl1_node *node)
{
    if (node->arrivals.count > 0)
        kl1_start_arrivals(node);
    if (node->market.hungry.count > 0)
        kl1_feed_hungry_peers(node);
    if (node->bound.count > 0)
        kl1_publish_bindings(node);
    if (node->owes_much)
        kl1_give_credit(node);
}

void kl1_exchange(kl1_node *node)
{
    node->is_exchanging = true;
    kl1_receive(node, handle);
    if (!node->is_leaving)
        act_on_news(node);
    if (node->dirty.count > 0)
        kl1_transmit(node, false);
    if (!node->is_leaving)
        kl1_discard_spent_shares(node);
    node->is_exchanging = node->needs_exchange = false;
}

/* Each of these returns when it is next due. */
static int64_t send_releases(kl1_node *node)
{
    if (node->now < node->next_releases)
        return node->dirty.count > 0 ? node->next_releases : KL1_NEVER;
    node->next_releases = node->now + RELEASE_DELAY_MICROSECONDS;
    kl1_give_credit(node);
    kl1_transmit(node, true);
    return KL1_NEVER;
}

static int64_t do_timed_duties(kl1_node *node, int64_t now)
{
    node->now = now;
    int64_t due = kl1_earlier(kl1_collect_holdings(node), kl1_watch_congestion(node));

    return kl1_earlier(due, send_releases(node));
}

void kl1_do_chores(kl1_node *node, int64_t now)
{
    do_timed_duties(node, now);
    kl1_watch_pressure(node);
    kl1_tick_market(node);
    kl1_heed_reminder(node);
    node->fresh_epoch++;
    node->needs_exchange = true;
}

int64_t kl1_rest(kl1_node *node, kl1_rest_kind kind, int64_t now)
{
    if (kind != KL1_PACED)
        kl1_note_rest(node);
    int64_t due = do_timed_duties(node, now);

    if (kind == KL1_PACED)
        due = kl1_earlier(due, kl1_watch_pressure(node));
    kl1_start_afresh(node);
    if (kind != KL1_HELD)
        due = kl1_earlier(due, kl1_ask_more_widely(node));
    if (kind == KL1_IDLE || kind == KL1_HELD)
        due = kl1_earlier(due, kl1_join_wave(node, kind == KL1_HELD));
    kl1_transmit(node, false);
    return due;
}
