/* exchange.c: the order in which a node does its duties. */
#include "runtime/workers/protocol/messages.h"

/* A release is worth no packet of its own until it has waited this long for company. */
enum { RELEASE_DELAY_MICROSECONDS = 5000 };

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

void kl1_exchange(kl1_node *node, bool has_news)
{
    node->is_exchanging = true;
    if (has_news)
        kl1_receive(node);
    if (node->unread.count > 0)
        kl1_read_mail(node);
    if (!node->is_leaving)
        act_on_news(node);
    if (node->dirty.count > 0)
        kl1_transmit(node, false);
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
    kl1_tidy(node);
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
