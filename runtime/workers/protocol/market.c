/* market.c: goals that any node may run.
 *
 * An offered goal stays where it is, and a *claim* in the pool runs it in its
 * turn.  An idle node tells more and more neighbours that it is hungry, and each
 * remembers that until it has something to give.  It gives its oldest offers,
 * which in a search are the largest; they are offered again where they arrive.
 */
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

#include <stdlib.h>

enum {
    NEAR_NEIGHBOURS = 32, /* the next nodes; as many more are spread over the rest */
    REQUEST_MICROSECONDS = 100,
    RESERVED_MICROSECONDS = 5000,
    GIFT_SHARE = 64,
    LARGEST_GIFT = 256
};

/* Freed by its claim. */
struct kl1_offer {
    kl1_offer *older, *newer;
    kl1_market *market; /* null once it is off the market */
    kl1_parcel parcel;
    kl1_root *arguments; /* null once it is given away */
    /* A node keeps the goal that ends its hunger, lest two pass it to and fro. */
    int64_t reserved_until;
};

static void withdraw(kl1_offer *offer)
{
    kl1_market *market = offer->market;

    if (!market)
        return;
    *(offer->older ? &offer->older->newer : &market->oldest) = offer->newer;
    *(offer->newer ? &offer->newer->older : &market->newest) = offer->older;
    market->count--;
    offer->market = NULL;
}

static kl1_parcel take(kl1_offer *offer)
{
    withdraw(offer);
    offer->parcel.arguments = kl1_root_get(offer->arguments);
    kl1_root_free(offer->arguments);
    offer->arguments = NULL;
    return offer->parcel;
}

/* The offer's address, being aligned, passes for a small integer. */
static void run_claim(const kl1_term *args, const kl1_predicate *self)
{
    kl1_offer *offer = (kl1_offer *) args[0];
    const kl1_goal *goal = offer->arguments ? kl1_unpack_goal(take(offer)) : NULL;

    (void) self;
    free(offer);
    if (goal)
        goal->predicate->run(goal->args, goal->predicate);
}

static kl1_offer *add_offer(kl1_market *market, kl1_parcel parcel)
{
    static const kl1_predicate claim = {
        .run = run_claim, .name = "anywhere", .arity = 1, .kind = KL1_INTERNAL};
    kl1_offer *offer = kl1_malloc(sizeof *offer);
    kl1_goal *goal = kl1_new_goal(&claim, (kl1_term[]){(kl1_term) offer});

    *offer = (kl1_offer){market->newest, NULL, market, parcel, kl1_root_new(parcel.arguments), 0};
    *(market->newest ? &market->newest->newer : &market->oldest) = offer;
    market->newest = offer;
    market->count++;
    goal->priority = parcel.priority;
    kl1_enqueue(goal);
    return offer;
}

void kl1_offer_goal(kl1_node *node, const kl1_goal *goal)
{
    kl1_market *market = &node->market;

    add_offer(market, kl1_pack_goal(goal));
    market->asked_count = 0;
    if (market->hungry.count > 0)
        kl1_hasten(market->hungry.items[market->hungry.count - 1]);
}

void kl1_handle_offer(kl1_peer *from)
{
    kl1_market *market = &from->node->market;
    kl1_offer *offer = add_offer(market, kl1_read_parcel(from));

    if (market->count == 1)
        offer->reserved_until = from->node->now + RESERVED_MICROSECONDS;
    from->was_asked_for_goals = false;
    market->asked_count = 0;
}

static void ignore_variable(kl1_encoder *encoder, kl1_term variable)
{
    (void) encoder;
    (void) variable;
}

/* A goal that holds an object with no encode hook stays at home. */
static bool can_travel(const kl1_offer *offer)
{
    kl1_text bytes = {0};
    kl1_encoder trial = {&bytes, ignore_variable, .ready_generator = &kl1_unread_class};
    bool can = kl1_encode(&trial, kl1_root_get(offer->arguments));

    kl1_encoder_free(&trial);
    kl1_text_free(&bytes);
    return can;
}

/* Returns how many goals were sent. */
static size_t feed(kl1_peer *peer)
{
    kl1_market *market = &peer->node->market;
    size_t given = 0, wanted = 1 + market->count / GIFT_SHARE;
    kl1_offer *next = market->oldest;

    while (next && given < wanted && given < LARGEST_GIFT) {
        kl1_offer *offer = next;

        next = offer->newer;
        if (offer->reserved_until > peer->node->now)
            continue;
        if (can_travel(offer)) {
            kl1_send_parcel(peer, KL1_OFFER_MESSAGE, take(offer));
            given++;
        }
        withdraw(offer);
    }
    return given;
}

void kl1_feed_hungry_peers(kl1_node *node)
{
    kl1_peers *hungry = &node->market.hungry;

    while (hungry->count > 0 && feed(hungry->items[hungry->count - 1]) > 0)
        hungry->count--;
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

/* Once a node has been busy from one call to the next, it is hungry no more. */
void kl1_withdraw_requests(kl1_node *node)
{
    kl1_market *market = &node->market;

    if (market->has_requests_out && !market->has_rested) {
        for (size_t i = 0; i < node->known.count; i++)
            tell_hunger(node->known.items[i], false);
        market->has_requests_out = false;
        market->asked_count = 0;
    }
    market->has_rested = false;
}
