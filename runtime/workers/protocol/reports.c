/* reports.c: the texts that node 0 gathers as a run ends. */
#include "runtime/workers/protocol/messages.h"

static void read_text(kl1_peer *from, kl1_text *text)
{
    size_t length;
    const void *bytes = kl1_decode_bytes(&from->decoder, &length);

    text->length = 0;
    kl1_text_add(text, bytes, length);
}

void kl1_ask_for_reports(kl1_node *node)
{
    node->report_count = 0;
    for (unsigned i = 1; i < node->count; i++) {
        kl1_begin_message(kl1_peer_of(node, i), KL1_DESCRIBE_MESSAGE);
        kl1_end_message(kl1_peer_of(node, i));
    }
}

void kl1_handle_describe(kl1_peer *from)
{
    kl1_text text = {0};
    size_t count = from->node->describe_suspended(&text);
    kl1_encoder *message = kl1_begin_message(from, KL1_REPORT_MESSAGE);

    kl1_encode_unsigned(message, count);
    kl1_encode_bytes(message, text.bytes, text.length);
    kl1_end_message(from);
    kl1_text_free(&text);
}

void kl1_handle_report(kl1_peer *from)
{
    from->suspended_count = kl1_decode_unsigned(&from->decoder);
    read_text(from, &from->suspended);
    from->node->report_count++;
}

void kl1_send_farewell(kl1_node *node, const kl1_text *statistics, const kl1_text *timeline)
{
    kl1_peer *first = kl1_peer_of(node, 0);
    kl1_encoder *message = kl1_begin_message(first, KL1_FAREWELL_MESSAGE);

    kl1_encode_bytes(message, statistics->bytes, statistics->length);
    kl1_encode_bytes(message, timeline->bytes, timeline->length);
    kl1_end_message(first);
}

void kl1_handle_farewell(kl1_peer *from)
{
    read_text(from, &from->statistics);
    read_text(from, &from->timeline);
    from->node->farewell_count++;
}
