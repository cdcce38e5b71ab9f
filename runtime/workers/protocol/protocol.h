/* protocol.h: one worker's side of the protocol of docs/parallel.md.
 *
 * This folder knows no clock, process or signal, and keeps all its state in a
 * node, so the tests can run many nodes in one process over a simulated wire.
 *
 * Hooks and finalizers only queue.  Messages are handled and sent by
 * kl1_exchange, with no KL1 code on the stack.
 */
#ifndef KL1_WORKERS_PROTOCOL_H
#define KL1_WORKERS_PROTOCOL_H

#include "runtime/codec/codec.h"
#include "runtime/workers/transport/transport.h"

#include <kl1/private/machine.h>

typedef struct kl1_node kl1_node;
typedef struct kl1_share kl1_share;

/* What a worker has sent to a peer and the peer has not consumed, and the reverse. */
typedef struct {
    uint64_t backlog, allowance;
    bool is_congested;
    uint64_t ceiling;                /* a backlog that grows past this is fed by messages */
    int64_t waiting_since, patience; /* for a sign of progress */
    bool has_progressed;
    bool is_promised_credit; /* by a swamped peer, so no deadline is needed */

    uint64_t arrived, credited; /* all cost so far */
    uint64_t owed;              /* consumed, and not yet credited */
    uint64_t unreceipted;       /* the cost of goals that no receipt covers yet */
    bool is_working_off_backlog, has_promised_credit;
    uint64_t fresh; /* the cost of the values decoded since the node last ran out of goals */
} kl1_flow;

/* What a node tells node 0 when all are at rest. */
typedef struct {
    size_t suspended_count;    /* a brief report may count a goal more than once */
    kl1_text suspended;        /* lines about those goals, unless the report is brief */
    bool expects_shared_event; /* an event is to bind a variable that other nodes know */
    bool has_stirred;          /* since it was found at rest: such an event may have just come */
} kl1_report;

/* Another worker, as one node sees it. */
typedef struct {
    kl1_node *node;
    unsigned number;

    kl1_text outbox, inbox;
    size_t sent, completed, handled; /* offsets: two in the outbox, one in the inbox */
    bool is_dirty, is_urgent, is_unread;
    unsigned burst, burst_epoch, fresh_epoch;
    kl1_encoder encoder;
    kl1_decoder decoder;
    bool subscribes, has_variable; /* about the term being written */
    kl1_share *last_import;        /* in the term being read, and where its bytes end */
    const unsigned char *last_import_end;

    kl1_flow flow;
    bool was_asked_for_goals;

    kl1_report report;
    kl1_text statistics, timeline; /* from its farewell */
} kl1_peer;

typedef KL1_STACK(kl1_peer *) kl1_peers;

/* A holder gives up a weight of 2^-EXPONENT, and so many subscriptions. */
typedef struct {
    kl1_peer *from;
    uint64_t key, exponent, subscription_count;
} kl1_release;

typedef struct {
    uint64_t sent, received, held;
} kl1_tally;

typedef struct {
    bool is_open;
    unsigned missing_answers;
    kl1_tally tally;
    uint64_t own_work; /* this node's part of the last tally, sent and received */
    /* On node 0: */
    kl1_tally last;
    bool has_last;
    uint64_t received_before; /* by this node, when it last rested */
    int64_t next_start, delay, retry_delay;
} kl1_wave;

typedef struct kl1_ring_link {
    struct kl1_ring_link *previous, *next;
} kl1_ring_link;

typedef struct {
    kl1_ring_link lots;
    kl1_word_map lots_by_priority; /* plus one */
    size_t count, recent_count;    /* of offers: open, and made since the last tick */
    bool is_closed;                /* to new offers */

    kl1_peers hungry;
    unsigned asked_count; /* neighbours, since this node last had work */
    int64_t next_request;
    bool has_requests_out, has_rested;
} kl1_market;

typedef struct {
    bool is_swamped;
    uint64_t usual, live; /* bytes of heap */
    uint64_t arrived;     /* the cost from all peers, when the heap was last usual or measured */
    uint64_t major_count;
    unsigned doubts;       /* measurements that showed no progress */
    kl1_root *measurement; /* a variable that a collection will bind */
    int64_t next_measurement;
} kl1_pressure;

typedef struct {
    uint64_t messages, bytes;
} kl1_traffic;

struct kl1_node {
    /* Its owner sets these, and leaves the rest zero. */
    unsigned number, count;
    kl1_wire *wire;
    uint64_t window; /* the cost that a peer may have unconsumed */
    bool takes_offers;
    void (*make_report)(kl1_report *report, bool is_brief);

    int64_t now; /* in microseconds, as last told */
    bool needs_exchange;
    bool is_over;    /* on node 0: all nodes were found quiet */
    bool is_leaving; /* only farewells matter any more */
    kl1_traffic sent, received;
    uint64_t transmitted_bytes;
    bool is_exchanging;
    bool is_choked; /* the wire would not take all that it was last given */

    kl1_peer **peers; /* by number; null until needed */
    kl1_peers known, dirty, unread;
    unsigned burst_epoch, fresh_epoch; /* a peer's counts lapse when these move on */
    unsigned unread_reminders;
    int64_t next_releases;
    KL1_STACK(kl1_goal *) arrivals;

    kl1_word_map shares; /* by key */
    uint64_t last_serial;
    KL1_STACK(kl1_share *) bound, untidy; /* since the last exchange; since the last tidying */
    KL1_STACK(kl1_release) releases;      /* that have arrived since then */
    size_t holding_count; /* imports and unread values, which only a collection may free */
    int64_t last_collection, collection_delay;

    size_t congested_count;
    bool has_overrun; /* a congested peer was sent more; the owner clears this */
    bool owes_much;
    uint64_t progress_hops; /* how much further the last signs of progress may be passed on */
    kl1_pressure pressure;

    kl1_tally work; /* the messages that can give a node something to do */
    kl1_wave wave;
    kl1_market market;
    unsigned report_count, farewell_count;
};

/* Handles what has arrived, and sends what is queued.  NEEDS_EXCHANGE says when there is
 * any of the latter.  Without HAS_NEWS, the wire is known to have none. */
void kl1_exchange(kl1_node *node, bool has_news);

/* Frees what exchanges have finished with.  That is left out of them so as not to delay a reply,
 * but it holds terms, so call this before a collection and before waiting. */
void kl1_tidy(kl1_node *node);

/* Sends what is queued as bytes already.  Unlike an exchange, this may interrupt a goal. */
void kl1_transmit(kl1_node *node, bool even_releases);

/* What is due by the clock.  A busy node should call it every 10 ms or so. */
void kl1_do_chores(kl1_node *node, int64_t now);

typedef enum {
    KL1_IDLE,     /* no goal is ready, and only a message can change that */
    KL1_AWAITING, /* no goal is ready, but one waits for an event */
    KL1_PACED,    /* the same, and events keep coming: that goal may be a slow consumer */
    KL1_HELD      /* goals are ready, but held back while a peer is congested */
} kl1_rest_kind;

/* Call after an exchange, before sleeping.  Returns when to call it again at the latest. */
int64_t kl1_rest(kl1_node *node, kl1_rest_kind kind, int64_t now);

/* A busy node makes only so many pauses for one peer's sake, and decodes only so much of what one
 * sends.  It starts afresh on running out of goals, and catches up at the wire's reminders. */
void kl1_start_afresh(kl1_node *node);
void kl1_heed_reminder(kl1_node *node);
void kl1_catch_up(kl1_node *node); /* the next exchange is to handle all that has arrived */

/* The generator of a value that has arrived, and has not been read. */
extern const kl1_class kl1_unread_class;

/* GOAL is not in the pool.  TO is another node. */
void kl1_send_goal(kl1_node *node, unsigned to, const kl1_goal *goal);
/* False if the caller should run GOAL at once instead. */
bool kl1_offer_goal(kl1_node *node, const kl1_goal *goal);
/* Call on running out of goals; kl1_rest asks more widely. */
void kl1_ask_for_goals(kl1_node *node);

/* From node 0, which then counts the reports, its own included, in REPORT_COUNT. */
void kl1_ask_for_reports(kl1_node *node, bool are_brief);
/* On node 0, once the reports are in, in case the run goes on. */
void kl1_resume_waves(kl1_node *node);
/* To node 0, which counts them in FAREWELL_COUNT. */
void kl1_send_farewell(kl1_node *node, const kl1_text *statistics, const kl1_text *timeline);

kl1_peer *kl1_add_peer(kl1_node *node, unsigned number);

KL1_INLINE kl1_peer *kl1_peer_of(kl1_node *node, unsigned number)
{
    return node->peers && node->peers[number] ? node->peers[number] : kl1_add_peer(node, number);
}

#endif
