/* term_input.c: the messages that read terms.
 *
 * The scanner's text is the channel's unread input.  None of it is consumed
 * until a whole clause has arrived, so a read that has to wait loses nothing.
 */
#include "generic/io/stream.h"
#include "generic/io/tree_term.h"

#include "runtime/start/ending.h"

static kl1_parser parser;

/* Returns KL1_NONE once *RESULT is a clause or the end. */
static kl1_term scan_clause(kl1_stream *stream, kl1_scan_result *result)
{
    const kl1_channel *input = stream->input;
    kl1_term waits = KL1_NONE;

    while (waits == KL1_NONE) {
        *result = kl1_scan(&stream->scanner, kl1_unread(input) > 0 ? kl1_unread_bytes(input) : "",
                           kl1_unread(input), input->has_ended);
        if (*result != KL1_SCAN_MORE)
            break;
        waits = kl1_stream_fill(stream);
    }
    return waits;
}

static void take_clause(kl1_stream *stream)
{
    if (stream->scanner.offset > 0)
        kl1_stream_take(stream, stream->scanner.offset);
    kl1_scanner_restart(&stream->scanner, 0);
}

static void report_syntax_error(const kl1_stream *stream)
{
    kl1_channel *errors = kl1_standard_channel(STDERR_FILENO);
    const char *text = kl1_unread_bytes(stream->input);
    size_t first_line = (size_t) (stream->lines_read < 0 ? 0 : stream->lines_read) + 1;
    size_t last_line = first_line + kl1_count_newlines(text, stream->scanner.offset);

    kl1_report_syntax_error(&parser, &stream->scanner, text, first_line, last_line,
                            &errors->output);
    kl1_end_standard_output(errors);
}

/* After a syntax error other goals have a turn, so that they see the terms before it. */
static kl1_term read_term(kl1_stream *stream, kl1_term reply, bool is_wrapped)
{
    kl1_term term = KL1_ATOM("end_of_file");
    kl1_scan_result result;

    if (stream->must_exit)
        kl1_exit((int) (stream->error_status & UINT8_MAX));
    kl1_term waits = scan_clause(stream, &result);

    if (waits != KL1_NONE)
        return waits;
    if (result == KL1_SCAN_CLAUSE) {
        if (!kl1_parse(&parser, &stream->scanner, kl1_unread_bytes(stream->input),
                       &stream->operators)) {
            report_syntax_error(stream);
            take_clause(stream);
            stream->must_exit = stream->error_status != 0;
            return KL1_YIELD;
        }
        term = kl1_term_of_tree(&parser, is_wrapped);
    }
    take_clause(stream);
    return kl1_reply(reply, is_wrapped ? KL1_STRUCT("normal", term) : term);
}

static kl1_term serve_gett(kl1_stream *stream, const kl1_term *args)
{
    return read_term(stream, args[0], false);
}

static kl1_term serve_getwt(kl1_stream *stream, const kl1_term *args)
{
    return read_term(stream, args[0], true);
}

static kl1_term serve_on_error(kl1_stream *stream, const kl1_term *args)
{
    stream->error_status = kl1_small_value(args[0]);
    return KL1_NONE;
}

const kl1_message kl1_term_input_messages[] = {
    {"gett", "-", serve_gett, KL1_READS},
    {"getwt", "-", serve_getwt, KL1_READS},
    {"on_error", "i", serve_on_error, 0},
    {0},
};
