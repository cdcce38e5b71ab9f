/* inbox.c: finding the messages in what has arrived, and handling those that are due. */
#include "runtime/workers/protocol/messages.h"

#include <string.h>

enum {
    /* Of the window.  Values that are decoded far ahead of their consumer must be copied by the
     * collector, which slows the consumer down for good. */
    FRESH_SHARE = 32,
    PATIENT_REMINDERS = 8
};

void kl1_catch_up(kl1_node *node)
{
    node->unread_reminders = PATIENT_REMINDERS;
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

    if (length == KL1_LONG_FORM) {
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
    kl1_drop_used(&from->inbox, &from->handled);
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
