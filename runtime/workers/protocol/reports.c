/* reports.c: the texts that node 0 gathers as a run ends. */
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

static void read_text(kl1_peer *from, kl1_text *text)
{
    size_t length;
    const void *bytes = kl1_decode_bytes(&from->decoder, &length);

    text->length = 0;
    kl1_text_add(text, bytes, length);
}

static const kl1_report *make_own_report(kl1_node *node, bool is_brief)
{
    kl1_report *report = &kl1_peer_of(node, node->number)->report;

    node->make_report(report, is_brief);
    report->has_stirred = kl1_has_ready_goal() || node->bound.count > 0 ||
                          node->work.sent + node->work.received != node->wave.own_work;
    return report;
}

void kl1_ask_for_reports(kl1_node *node, bool are_brief)
{
    make_own_report(node, are_brief);
    node->report_count = 1;
    for (unsigned i = 1; i < node->count; i++) {
        kl1_peer *peer = kl1_peer_of(node, i);

        kl1_encode_unsigned(kl1_begin_message(peer, KL1_DESCRIBE_MESSAGE), are_brief);
        kl1_end_message(peer);
    }
}

void kl1_handle_describe(kl1_peer *from)
{
    const kl1_report *report = make_own_report(from->node, kl1_decode_unsigned(&from->decoder));
    kl1_encoder *message = kl1_begin_message(from, KL1_REPORT_MESSAGE);

    kl1_encode_unsigned(message, report->suspended_count);
    kl1_encode_unsigned(message, report->expects_shared_event);
    kl1_encode_unsigned(message, report->has_stirred);
    kl1_encode_bytes(message, report->suspended.bytes, report->suspended.length);
    kl1_end_message(from);
}

void kl1_handle_report(kl1_peer *from)
{
    from->report.suspended_count = kl1_decode_unsigned(&from->decoder);
    from->report.expects_shared_event = kl1_decode_unsigned(&from->decoder);
    from->report.has_stirred = kl1_decode_unsigned(&from->decoder);
    read_text(from, &from->report.suspended);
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
