/* mail.c: peers, and the messages that go out to them.
 *
 * A message is its kind, its length and its contents.  The length is one byte,
 * or KL1_LONG_FORM and then eight.
 */
#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

#include <string.h>

enum {
    NODE_COST = 16, /* about the heap that a node takes */
    /* A pause and a packet for every message is the best for latency, but ruins throughput.
     * So after this many in a row to one peer, messages gather until a reminder. */
    BURST_LENGTH = 32,
    RELEASE_BATCH_BYTES = 16 << 10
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

    header[1] = (char) (length < KL1_LONG_FORM ? length : KL1_LONG_FORM);
    if (length >= KL1_LONG_FORM)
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

static void flush(kl1_peer *to)
{
    kl1_wire *wire = to->node->wire;
    size_t taken =
        wire->send(wire, to->number, to->outbox.bytes + to->sent, to->completed - to->sent);

    to->sent += taken;
    to->is_dirty = to->is_urgent = to->sent < to->completed;
    to->node->transmitted_bytes += taken;
    to->node->is_choked |= to->is_dirty;
    to->completed -= kl1_drop_used(&to->outbox, &to->sent);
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
