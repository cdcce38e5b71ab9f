/* mail.c: peers, and the framing of messages in their streams of bytes.
 *
 * A message is its kind, its length and its contents.  The length is one byte,
 * or LONG_FORM and then eight.
 */
#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

#include <string.h>

enum {
    LONG_FORM = 255,
    NODE_COST = 16, /* about the heap that a node takes */
    /* A pause and a packet for every message is the best for latency, but ruins throughput.
     * So after this many in a row to one peer, messages gather until a reminder. */
    BURST_LENGTH = 32,
    /* Of the window.  Values that are decoded far ahead of their consumer must be copied by the
     * collector, which slows the consumer down for good. */
    FRESH_SHARE = 32,
    PATIENT_REMINDERS = 8,
    RELEASE_BATCH_BYTES = 16 << 10,
    KEPT_BUFFER_BYTES = 4 << 20
};

kl1_peer *kl1_add_peer(kl1_node *node, unsigned number)
{
    if (!node->peers)
        node->peers = kl1_calloc(node->count, sizeof(kl1_peer *));
    kl1_peer *peer = kl1_malloc(sizeof *peer);

    *peer = (kl1_peer){.node = node,
                       .number = number,
                       .encoder = {.out = &peer->outbox,
                                   .write_variable = kl1_write_reference,
                                   .ready_generator = &kl1_unread_class,
                                   .context = peer},
                       .decoder = {.read_variable = kl1_read_reference, .context = peer},
                       .flow.allowance = node->window};
    node->peers[number] = peer;
    KL1_PUSH(node->known, peer);
    return peer;
}

void kl1_protocol_error(const kl1_peer *from, const char *problem)
{
    kl1_fatal("a message from worker %u cannot be used: %s", from->number, problem);
}

static __attribute__((noinline)) void insert_long_length(kl1_text *outbox, size_t start)
{
    const uint64_t length = outbox->length - start - KL1_HEADER_BYTES;

    kl1_text_reserve(outbox, sizeof length);
    char *contents = outbox->bytes + start + KL1_HEADER_BYTES;

    memmove(contents + sizeof length, contents, length);
    memcpy(contents, &length, sizeof length);
    outbox->length += sizeof length;
}

void kl1_end_message(kl1_peer *to)
{
    kl1_node *node = to->node;
    char *header = to->outbox.bytes + to->completed;
    const kl1_message_kind kind = (kl1_message_kind) header[0];
    const size_t length = to->outbox.length - to->completed - KL1_HEADER_BYTES;

    header[1] = (char) (length < LONG_FORM ? length : LONG_FORM);
    if (length >= LONG_FORM)
        insert_long_length(&to->outbox, to->completed);
    node->sent.messages++;
    node->sent.bytes += to->outbox.length - to->completed;
    node->work.sent += kl1_is_work(kind);
    to->completed = to->outbox.length;
    if (kind != KL1_RELEASE_MESSAGE || to->completed - to->sent > RELEASE_BATCH_BYTES)
        to->is_urgent = node->needs_exchange = true;
    if (!to->is_dirty)
        KL1_PUSH(node->dirty, to);
    to->is_dirty = true;
}

uint64_t kl1_carry_term(kl1_peer *to, kl1_term term, bool subscribes)
{
    size_t start = to->outbox.length;

    to->subscribes = subscribes;
    to->has_variable = false;
    if (!kl1_encode(&to->encoder, term))
        kl1_error("an object of class %s cannot go to worker %u: it has no meaning outside "
                  "the process that made it",
                  kl1_object_of(to->encoder.refused)->type->name, to->number);
    return to->outbox.length - start + NODE_COST * to->encoder.node_count;
}

kl1_term kl1_read_term(kl1_peer *from)
{
    kl1_term term = kl1_decode(&from->decoder);

    if (term == KL1_NONE)
        kl1_protocol_error(from, from->decoder.problem.bytes);
    return term;
}

void kl1_hasten(kl1_peer *to)
{
    kl1_node *node = to->node;

    node->needs_exchange = true;
    if (node->is_exchanging || node->is_leaving || kl1_machine.interrupted)
        return;
    if (to->burst_epoch != node->burst_epoch)
        to->burst = 0;
    to->burst_epoch = node->burst_epoch;
    if (to->burst == BURST_LENGTH)
        node->wire->remind();
    if (to->burst++ < BURST_LENGTH || to->flow.is_congested)
        kl1_interrupt();
}

void kl1_start_afresh(kl1_node *node)
{
    node->burst_epoch++;
    node->fresh_epoch++;
    node->unread_reminders = 0;
    node->needs_exchange |= node->unread.count > 0;
}

void kl1_heed_reminder(kl1_node *node)
{
    node->burst_epoch++;
    node->unread_reminders += node->unread.count > 0;
    node->needs_exchange |= node->unread.count > 0;
}

void kl1_catch_up(kl1_node *node)
{
    node->unread_reminders = PATIENT_REMINDERS;
}

/* Forgets the first *USED bytes of BUFFER, unless moving the rest would cost more. */
KL1_INLINE size_t discard(kl1_text *buffer, size_t *used)
{
    size_t dropped = *used, rest = buffer->length - dropped;

    if (rest > dropped)
        return 0;
    if (rest > 0)
        memmove(buffer->bytes, buffer->bytes + dropped, rest);
    else if (buffer->capacity > KEPT_BUFFER_BYTES)
        kl1_text_free(buffer);
    buffer->length = rest;
    *used = 0;
    return dropped;
}

static void flush(kl1_peer *to)
{
    kl1_wire *wire = to->node->wire;
    size_t taken =
        wire->send(wire, to->number, to->outbox.bytes + to->sent, to->completed - to->sent);

    to->sent += taken;
    to->is_dirty = to->is_urgent = to->sent < to->completed;
    to->node->transmitted_bytes += taken;
    to->node->is_choked |= to->is_dirty;
    to->completed -= discard(&to->outbox, &to->sent);
}

void kl1_transmit(kl1_node *node, bool even_releases)
{
    size_t kept = 0;

    node->is_choked = false;
    for (size_t i = 0; i < node->dirty.count; i++) {
        kl1_peer *peer = node->dirty.items[i];

        if (peer->is_urgent || even_releases)
            flush(peer);
        if (peer->is_dirty)
            node->dirty.items[kept++] = peer;
    }
    node->dirty.count = kept;
}

static void accept_bytes(void *context, unsigned from, const void *bytes, size_t length)
{
    kl1_node *node = context;
    kl1_peer *peer = kl1_peer_of(node, from);

    memcpy(kl1_begin_output(&peer->inbox, length), bytes, length);
    peer->inbox.length += length;
    node->received.bytes += length;
    if (!peer->is_unread)
        KL1_PUSH(node->unread, peer);
    peer->is_unread = true;
}

/* Sets the decoder to the next message; false if that has not all arrived. */
static bool take_message(kl1_peer *from, kl1_message_kind *kind)
{
    size_t left = from->inbox.length - from->handled, header = KL1_HEADER_BYTES;

    if (left < header)
        return false;
    const unsigned char *start = (const unsigned char *) from->inbox.bytes + from->handled;
    uint64_t length = start[1];

    if (length == LONG_FORM) {
        header += sizeof length;
        if (left < header)
            return false;
        memcpy(&length, start + KL1_HEADER_BYTES, sizeof length);
    }
    if (left - header < length)
        return false;
    *kind = start[0];
    from->decoder.next = start + header;
    from->decoder.end = start + header + length;
    from->handled += header + length;
    return true;
}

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
    if (from->node->is_leaving && kind != KL1_FAREWELL_MESSAGE)
        return;
    if (kind == KL1_RELEASE_MESSAGE) /* these come between all others, and would spoil prediction */
        kl1_handle_release(from);
    else
        handlers[kind](from);
}

/* False if some are left for later. */
static bool read_messages(kl1_peer *from)
{
    kl1_node *node = from->node;
    const bool is_overdue = node->is_leaving || node->unread_reminders >= PATIENT_REMINDERS;
    const uint64_t enough = is_overdue ? UINT64_MAX : node->window / FRESH_SHARE;
    kl1_message_kind kind;

    if (from->fresh_epoch != node->fresh_epoch || is_overdue)
        from->flow.fresh = 0;
    from->fresh_epoch = node->fresh_epoch;
    while (from->flow.fresh < enough && take_message(from, &kind)) {
        node->received.messages++;
        node->work.received += kl1_is_work(kind);
        handle(from, kind);
    }
    discard(&from->inbox, &from->handled);
    return from->flow.fresh < enough || from->handled == from->inbox.length;
}

void kl1_receive(kl1_node *node)
{
    node->wire->receive(node->wire, accept_bytes, node);
}

void kl1_read_mail(kl1_node *node)
{
    for (size_t i = node->unread.count; i-- > 0;) {
        kl1_peer *from = node->unread.items[i];

        if (read_messages(from)) {
            from->is_unread = false;
            node->unread.items[i] = node->unread.items[--node->unread.count];
        }
    }
    if (node->unread.count > 0)
        node->wire->remind();
    else
        node->unread_reminders = 0;
}
