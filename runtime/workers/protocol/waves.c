/* waves.c: finding that all nodes are at rest, by Mattern's four counters.
 *
 * A probe goes down a tree.  Each node answers, once it is at rest, with the
 * work messages that its subtree has sent and received.  If one wave finds as
 * many received as the next finds sent, then nothing was in flight between
 * them and nobody has woken since.  The run is then over, unless flow control
 * holds some node, in which case the next probe tells it to go on.
 */
#include "runtime/workers/protocol/messages.h"

enum {
    FAN_OUT = 8,
    FIRST_DELAY_MICROSECONDS = 250,
    LONGEST_DELAY_MICROSECONDS = 16000,
    LONGEST_RETRY_MICROSECONDS = 250000
};

static void open_wave(kl1_node *node, bool is_stalled)
{
    node->wave.is_open = true;
    node->wave.tally = (kl1_tally){0};
    if (is_stalled)
        kl1_widen_allowances(node);
    for (unsigned i = 1; i <= FAN_OUT && FAN_OUT * node->number + i < node->count; i++) {
        kl1_peer *child = kl1_peer_of(node, FAN_OUT * node->number + i);

        kl1_encode_unsigned(kl1_begin_message(child, KL1_PROBE_MESSAGE), is_stalled);
        kl1_end_message(child);
        node->wave.missing_answers++;
    }
}

void kl1_handle_probe(kl1_peer *from)
{
    open_wave(from->node, kl1_decode_unsigned(&from->decoder) != 0);
}

void kl1_handle_tally(kl1_peer *from)
{
    kl1_wave *wave = &from->node->wave;

    wave->tally.sent += kl1_decode_unsigned(&from->decoder);
    wave->tally.received += kl1_decode_unsigned(&from->decoder);
    wave->tally.held += kl1_decode_unsigned(&from->decoder);
    wave->missing_answers--;
}

static void answer_parent(kl1_node *node)
{
    kl1_peer *parent = kl1_peer_of(node, (node->number - 1) / FAN_OUT);
    kl1_encoder *message = kl1_begin_message(parent, KL1_TALLY_MESSAGE);

    kl1_encode_unsigned(message, node->wave.tally.sent);
    kl1_encode_unsigned(message, node->wave.tally.received);
    kl1_encode_unsigned(message, node->wave.tally.held);
    kl1_end_message(parent);
}

static void schedule_wave(kl1_node *node, int64_t delay)
{
    node->wave.delay = kl1_earlier(delay, LONGEST_DELAY_MICROSECONDS);
    node->wave.next_start = node->now + node->wave.delay;
}

static void judge_wave(kl1_node *node)
{
    kl1_wave *wave = &node->wave;
    bool is_still = wave->has_last && wave->last.received == wave->tally.sent;
    bool was_held = wave->last.held > 0, is_held = wave->tally.held > 0;
    bool seems_over = wave->delay == FIRST_DELAY_MICROSECONDS && !is_still && !is_held &&
                      wave->tally.sent == wave->tally.received;

    wave->last = wave->tally;
    wave->has_last = !is_still;
    schedule_wave(node, is_still ? FIRST_DELAY_MICROSECONDS : 2 * wave->delay);
    if (seems_over || (is_still && was_held && is_held))
        open_wave(node, is_still);
    else if (is_still && !was_held && !is_held)
        node->is_over = true;
}

/* An event that no message announces can be noticed only by looking again. */
void kl1_resume_waves(kl1_node *node)
{
    kl1_wave *wave = &node->wave;

    node->is_over = false;
    wave->retry_delay =
        kl1_earlier(2 * wave->retry_delay + FIRST_DELAY_MICROSECONDS, LONGEST_RETRY_MICROSECONDS);
    wave->next_start = node->now + wave->retry_delay;
}

/* Waves would only disturb a run that keeps node 0 itself busy with messages. */
static int64_t start_wave_when_due(kl1_node *node)
{
    kl1_wave *wave = &node->wave;

    if (wave->delay == 0 || wave->received_before != node->work.received)
        schedule_wave(node, FIRST_DELAY_MICROSECONDS);
    wave->received_before = node->work.received;
    if (!wave->is_open && node->now >= wave->next_start)
        open_wave(node, false);
    return wave->is_open ? KL1_NEVER : wave->next_start;
}

int64_t kl1_join_wave(kl1_node *node, bool is_held)
{
    kl1_wave *wave = &node->wave;

    if (wave->is_open && wave->missing_answers == 0) {
        wave->is_open = false;
        wave->tally.sent += node->work.sent;
        wave->tally.received += node->work.received;
        wave->tally.held += is_held;
        wave->own_work = node->work.sent + node->work.received;
        if (node->number > 0)
            answer_parent(node);
        else
            judge_wave(node);
    }
    return node->number > 0 || node->is_over ? KL1_NEVER : start_wave_when_due(node);
}
