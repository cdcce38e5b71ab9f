/* offers.c: the goals that this node will run, unless another takes them first.
 *
 * The offers of one priority are a *lot*, in the order in which one worker would
 * run them.  Each lot has one goal in the pool, its *claim*, which lies beneath
 * all that the last goal claimed has left to do.  So while offers are being made,
 * what remains of every call in progress runs before any of them, and lays all
 * its branches open.  The last offer is then the outermost, and likely the largest.
 *
 * An offer costs many times a call.  A node that has made many of late calls its
 * goals in place instead, until the next tick or until a peer goes hungry.
 */
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

#include <stdlib.h>

enum { OFFERS_PER_TICK = 128, MOST_OFFERS = 4096, MORE_OFFERS_PER_NODE = 16 };

typedef struct {
    kl1_ring_link link;
    kl1_parcel parcel;
    kl1_root *arguments;
} offer;

/* Freed by its claim. */
typedef struct {
    kl1_ring_link link;
    kl1_market *market;
    int64_t priority;
    kl1_ring_link offers;
    kl1_ring_link *newest; /* offered since the last claim; OFFERS if none was */
} lot;

static void insert_after(kl1_ring_link *place, kl1_ring_link *added)
{
    *added = (kl1_ring_link){place, place->next};
    place->next->previous = added;
    place->next = added;
}

static void detach(const kl1_ring_link *link)
{
    link->previous->next = link->next;
    link->next->previous = link->previous;
}

static kl1_parcel take(lot *from, kl1_ring_link *link)
{
    offer *taken = (offer *) link;
    kl1_parcel parcel = taken->parcel;

    parcel.arguments = kl1_root_get(taken->arguments);
    if (from->newest == link)
        from->newest = link->previous;
    detach(link);
    from->market->count--;
    kl1_root_free(taken->arguments);
    free(taken);
    return parcel;
}

static bool is_empty(const lot *each)
{
    return each->offers.next == &each->offers;
}

static void run_claim(const kl1_term *args, const kl1_predicate *self);

/* The lot's address, being aligned, passes for a small integer. */
static void add_claim(lot *claimed)
{
    static const kl1_predicate claim = {
        .run = run_claim, .name = "anywhere", .arity = 1, .kind = KL1_INTERNAL};
    kl1_goal *goal = kl1_new_goal(&claim, (kl1_term[]){(kl1_term) claimed});

    goal->priority = claimed->priority;
    kl1_enqueue(goal);
}

static void run_claim(const kl1_term *args, const kl1_predicate *self)
{
    lot *claimed = (lot *) args[0];
    kl1_market *market = claimed->market;

    (void) self;
    if (is_empty(claimed)) {
        kl1_word_map_remove(&market->lots_by_priority, (uintptr_t) claimed->priority + 1);
        detach(&claimed->link);
        free(claimed);
        return;
    }
    kl1_goal *goal = kl1_unpack_goal(take(claimed, claimed->offers.next));

    claimed->newest = &claimed->offers;
    market->is_closed = market->recent_count >= OFFERS_PER_TICK && market->hungry.count == 0;
    add_claim(claimed);
    if (kl1_machine.stepping) /* the tracer and the profile must see it as a goal of its own */
        kl1_stall(goal, KL1_YIELD);
    else
        goal->predicate->run(goal->args, goal->predicate);
}

static lot *lot_for(kl1_market *market, int64_t priority)
{
    lot *found = (lot *) kl1_word_map_get(&market->lots_by_priority, (uintptr_t) priority + 1);

    if (found)
        return found;
    if (!market->lots.next)
        market->lots = (kl1_ring_link){&market->lots, &market->lots};
    found = kl1_malloc(sizeof *found);
    *found = (lot){.market = market,
                   .priority = priority,
                   .offers = {&found->offers, &found->offers},
                   .newest = &found->offers};
    insert_after(market->lots.previous, &found->link);
    kl1_word_map_add(&market->lots_by_priority, (uintptr_t) priority + 1, (uintptr_t) found);
    add_claim(found);
    return found;
}

void kl1_add_offer(kl1_market *market, kl1_parcel parcel)
{
    lot *home = lot_for(market, parcel.priority);
    offer *added = kl1_malloc(sizeof *added);

    *added = (offer){.parcel = parcel, .arguments = kl1_root_new(parcel.arguments)};
    insert_after(home->newest, &added->link);
    home->newest = &added->link;
    market->count++;
    market->recent_count++;
}

kl1_parcel kl1_take_last_offer(kl1_market *market)
{
    lot *oldest = (lot *) market->lots.next;

    while (is_empty(oldest)) { /* sent to the back, so as not to be passed over again and again */
        detach(&oldest->link);
        insert_after(market->lots.previous, &oldest->link);
        oldest = (lot *) market->lots.next;
    }
    return take(oldest, oldest->offers.previous);
}

bool kl1_offer_goal(kl1_node *node, const kl1_goal *goal)
{
    kl1_market *market = &node->market;

    if (market->is_closed || market->count >= MOST_OFFERS + MORE_OFFERS_PER_NODE * node->count)
        return false;
    kl1_add_offer(market, kl1_pack_goal(goal));
    market->asked_count = 0;
    if (market->hungry.count > 0)
        kl1_hasten(market->hungry.items[market->hungry.count - 1]);
    return true;
}
