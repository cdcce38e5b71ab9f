/* market.c: how offers get to the nodes that have nothing to do.
 *
 * An idle node tells more and more neighbours that it is hungry, and each
 * remembers that until it has something to give.  So nobody asks twice, and
 * idle nodes can sleep.
 */
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

enum {
    NEAR_NEIGHBOURS = 32, /* the next nodes; as many more are spread over the rest */
    REQUEST_MICROSECONDS = 100,
    GIFT_SHARE = 8 /* of the offers that there are for each hungry peer */
};

/* A node keeps the goal that ends its hunger, lest two pass it to and fro. */
void kl1_handle_offer(kl1_peer *from)
{
    kl1_node *node = from->node;
    kl1_parcel parcel = kl1_read_parcel(from);

    if (node->market.asked_count > 0)
        KL1_PUSH(node->arrivals, kl1_unpack_goal(parcel));
    else
        kl1_add_offer(&node->market, parcel);
    from->was_asked_for_goals = false;
    node->market.asked_count = 0;
}

static void ignore_variable(kl1_encoder *encoder, kl1_term variable)
{
    (void) encoder;
    (void) variable;
}

/* A goal that holds an object with no encode hook stays at home. */
static bool can_travel(kl1_parcel parcel)
{
    kl1_text bytes = {0};
    kl1_encoder trial = {&bytes, ignore_variable, .ready_generator = &kl1_unread_class};
    bool can = kl1_encode(&trial, parcel.arguments);

    kl1_encoder_free(&trial);
    kl1_text_free(&bytes);
    return can;
}

static void count_own_goal(const kl1_goal *goal, void *count)
{
    *(size_t *) count += goal->predicate->kind != KL1_INTERNAL;
}

/* To give away all that it has to do would only make a node change places with the taker. */
static bool has_spare_offer(const kl1_market *market)
{
    size_t other_goals = 0;

    if (market->count == 1)
        kl1_each_ready_goal(count_own_goal, &other_goals);
    return market->count + other_goals > 1;
}

/* False if there was nothing to give. */
static bool feed(kl1_peer *peer)
{
    kl1_market *market = &peer->node->market;
    size_t given = 0, wanted = 1 + market->count / market->hungry.count / GIFT_SHARE;

    while (given < wanted && has_spare_offer(market)) {
        kl1_parcel parcel = kl1_take_last_offer(market);

        if (can_travel(parcel)) {
            kl1_send_parcel(peer, KL1_OFFER_MESSAGE, parcel);
            given++;
        } else {
            kl1_enqueue(kl1_unpack_goal(parcel));
        }
    }
    return given > 0;
}

void kl1_feed_hungry_peers(kl1_node *node)
{
    kl1_peers *hungry = &node->market.hungry;

    while (hungry->count > 0 && feed(hungry->items[hungry->count - 1]))
        hungry->count--;
    if (hungry->count > 0)
        node->market.is_closed = false;
}

void kl1_handle_hunger(kl1_peer *from)
{
    kl1_peers *hungry = &from->node->market.hungry;

    for (size_t i = 0; i < hungry->count; i++)
        if (hungry->items[i] == from)
            hungry->items[i] = KL1_POP(*hungry);
    if (kl1_decode_unsigned(&from->decoder))
        KL1_PUSH(*hungry, from);
}

static void tell_hunger(kl1_peer *to, bool is_hungry)
{
    if (to->was_asked_for_goals == is_hungry)
        return;
    to->was_asked_for_goals = is_hungry;
    to->node->market.has_requests_out |= is_hungry;
    kl1_encode_unsigned(kl1_begin_message(to, KL1_HUNGER_MESSAGE), is_hungry);
    kl1_end_message(to);
}

static unsigned neighbour_count(const kl1_node *node)
{
    return node->count - 1 < 2 * NEAR_NEIGHBOURS ? node->count - 1 : 2 * NEAR_NEIGHBOURS;
}

/* Work starts on node 0, so the nearest neighbours are those with lower numbers. */
static kl1_peer *neighbour(kl1_node *node, unsigned index)
{
    unsigned distance = index + 1;

    if (index >= NEAR_NEIGHBOURS && node->count - 1 > 2 * NEAR_NEIGHBOURS)
        distance = NEAR_NEIGHBOURS + (index + 1 - NEAR_NEIGHBOURS) *
                                         (node->count - 1 - NEAR_NEIGHBOURS) / NEAR_NEIGHBOURS;
    return kl1_peer_of(node, (node->number + node->count - distance) % node->count);
}

static void ask_neighbours(kl1_node *node, unsigned count)
{
    kl1_market *market = &node->market;

    while (market->asked_count < count && market->asked_count < neighbour_count(node))
        tell_hunger(neighbour(node, market->asked_count++), true);
}

void kl1_ask_for_goals(kl1_node *node)
{
    node->market.has_rested = true;
    if (node->takes_offers)
        ask_neighbours(node, 1);
}

int64_t kl1_ask_more_widely(kl1_node *node)
{
    kl1_market *market = &node->market;

    market->has_rested = true;
    if (!node->takes_offers || market->asked_count == neighbour_count(node))
        return KL1_NEVER;
    if (node->now >= market->next_request) {
        ask_neighbours(node, 2 * market->asked_count + 1);
        market->next_request = node->now + REQUEST_MICROSECONDS;
    }
    return market->next_request;
}

/* Once a node has been busy from one tick to the next, it is hungry no more. */
void kl1_tick_market(kl1_node *node)
{
    kl1_market *market = &node->market;

    market->recent_count = 0;
    market->is_closed = false;
    if (market->has_requests_out && !market->has_rested) {
        for (size_t i = 0; i < node->known.count; i++)
            tell_hunger(node->known.items[i], false);
        market->has_requests_out = false;
        market->asked_count = 0;
    }
    market->has_rested = false;
}
