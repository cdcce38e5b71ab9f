/* messages.h: the messages, and what the files of this folder share among themselves. */
#ifndef KL1_WORKERS_MESSAGES_H
#define KL1_WORKERS_MESSAGES_H

#include "runtime/codec/scalars.h"
#include "runtime/workers/protocol/protocol.h"

typedef enum {
    /* These are tallied, as they can give a node work. */
    KL1_GOAL_MESSAGE,
    KL1_OFFER_MESSAGE,
    KL1_READ_MESSAGE,
    KL1_VALUE_MESSAGE,
    KL1_BIND_MESSAGE,
    KL1_CREDIT_MESSAGE,

    KL1_RELEASE_MESSAGE, /* the only one that waits for company */
    KL1_HUNGER_MESSAGE,
    KL1_PROBE_MESSAGE,
    KL1_TALLY_MESSAGE,
    KL1_DESCRIBE_MESSAGE,
    KL1_REPORT_MESSAGE,
    KL1_FAREWELL_MESSAGE,
    KL1_MESSAGE_KINDS
} kl1_message_kind;

#define kl1_is_work(kind) ((kind) < KL1_RELEASE_MESSAGE)

KL1_INLINE int64_t kl1_earlier(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

/* mail.c.  A peer has one message open at a time. */
enum { KL1_HEADER_BYTES = 2, KL1_LONG_FORM = 255, KL1_KEPT_BUFFER_BYTES = 4 << 20 };

KL1_INLINE kl1_encoder *kl1_begin_message(kl1_peer *to, kl1_message_kind kind)
{
    to->outbox.length = to->completed; /* drops a message that an error cut short */
    *kl1_begin_output(&to->outbox, KL1_HEADER_BYTES) = (unsigned char) kind;
    to->outbox.length = to->completed + KL1_HEADER_BYTES;
    return &to->encoder;
}

void kl1_end_message(kl1_peer *to);

KL1_INLINE void kl1_write_key(kl1_peer *to, uint64_t key)
{
    kl1_end_output(&to->outbox, kl1_put_word(kl1_begin_output(&to->outbox, sizeof key), key));
}

/* Adds a term to the open message and returns its cost.  With SUBSCRIBES, the peer will be
 * sent the values of this node's variables in it without asking. */
uint64_t kl1_carry_term(kl1_peer *to, kl1_term term, bool subscribes);
kl1_term kl1_read_term(kl1_peer *from);
/* Asks for an exchange, because something is queued for TO. */
void kl1_hasten(kl1_peer *to);
_Noreturn void kl1_protocol_error(const kl1_peer *from, const char *problem);

/* Forgets the first *USED bytes of BUFFER, unless moving the rest would cost more. */
KL1_INLINE size_t kl1_drop_used(kl1_text *buffer, size_t *used)
{
    size_t dropped = *used, rest = buffer->length - dropped;

    if (rest > dropped)
        return 0;
    if (rest > 0)
        memmove(buffer->bytes, buffer->bytes + dropped, rest);
    else if (buffer->capacity > KL1_KEPT_BUFFER_BYTES)
        kl1_text_free(buffer);
    buffer->length = rest;
    *used = 0;
    return dropped;
}

/* inbox.c.  Takes what the wire has into the inboxes, and lists their peers as unread. */
void kl1_receive(kl1_node *node);
/* Handles each whole message that is due, with the sender's decoder set to its contents. */
void kl1_read_mail(kl1_node *node);

/* exports.c and imports.c: the codec's hooks for variables. */
void kl1_write_reference(kl1_encoder *encoder, kl1_term variable);
kl1_term kl1_read_reference(kl1_decoder *decoder);

/* shares.c: the collection of unused imports. */
void kl1_add_holding(kl1_node *node);
int64_t kl1_collect_holdings(kl1_node *node); /* returns when it is next due */

/* bindings.c */
void kl1_publish_bindings(kl1_node *node);
void kl1_handle_read(kl1_peer *from);
void kl1_handle_value(kl1_peer *from);
void kl1_handle_bind(kl1_peer *from);
void kl1_handle_release(kl1_peer *from);

/* goals.c.  A parcel is a goal with its arguments as a list. */
typedef struct {
    const kl1_predicate *predicate;
    int64_t priority;
    kl1_term arguments;
} kl1_parcel;

kl1_parcel kl1_pack_goal(const kl1_goal *goal);
kl1_goal *kl1_unpack_goal(kl1_parcel parcel);
void kl1_send_parcel(kl1_peer *to, kl1_message_kind kind, kl1_parcel parcel);
kl1_parcel kl1_read_parcel(kl1_peer *from);
void kl1_handle_goal(kl1_peer *from);
void kl1_start_arrivals(kl1_node *node);

/* offers.c */
void kl1_add_offer(kl1_market *market, kl1_parcel parcel);
kl1_parcel kl1_take_last_offer(kl1_market *market); /* there is one */

/* market.c */
void kl1_feed_hungry_peers(kl1_node *node);
int64_t kl1_ask_more_widely(kl1_node *node); /* returns when it is next due */
void kl1_tick_market(kl1_node *node);
void kl1_handle_offer(kl1_peer *from);
void kl1_handle_hunger(kl1_peer *from);

/* flow.c.  POSITION is the peer's arrived cost when what is consumed arrived. */
uint64_t kl1_charge(kl1_peer *to, uint64_t cost); /* returns the cost to put in the message */
void kl1_owe(kl1_peer *from, uint64_t cost, uint64_t position);
void kl1_give_credit(kl1_node *node);
int64_t kl1_watch_congestion(kl1_node *node); /* returns when it is next due */
void kl1_widen_allowances(kl1_node *node);
void kl1_handle_credit(kl1_peer *from);

/* pressure.c */
bool kl1_is_swamped(kl1_node *node);
void kl1_note_rest(kl1_node *node);
int64_t kl1_watch_pressure(kl1_node *node); /* returns when it is next due */

/* pacing.c: a term equal to VALUE, just decoded, whose cost falls due as it is read. */
kl1_term kl1_pace(kl1_peer *from, kl1_term value, uint64_t cost, bool is_wanted);
/* Has SOURCE, which holds the rest of LIST, hear of progress as that is read. */
void kl1_pace_for_source(const kl1_peer *from, kl1_term list, kl1_peer *source);

/* waves.c */
int64_t kl1_join_wave(kl1_node *node, bool is_held); /* returns when it is next due */
void kl1_handle_probe(kl1_peer *from);
void kl1_handle_tally(kl1_peer *from);

/* reports.c */
void kl1_handle_describe(kl1_peer *from);
void kl1_handle_report(kl1_peer *from);
void kl1_handle_farewell(kl1_peer *from);

#endif
