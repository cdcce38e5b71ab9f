/* term_output.c: the messages that write terms and change operators. */
#include "generic/io/stream.h"

/* An operator above KL1_TERM_PRIORITY is of no use in reading, but KLIC allows it. */
enum { HIGHEST_PRIORITY = 9999 };

kl1_term kl1_stream_write_term(kl1_stream *stream, kl1_term term, kl1_write_options options)
{
    kl1_channel *channel = stream->output;

    if (!stream->is_writing)
        kl1_writer_start(&stream->writer, term, options);
    stream->is_writing = true;
    kl1_verdict verdict = kl1_writer_run(
        &stream->writer, options.style == KL1_STYLE_PRINT ? NULL : &stream->operators,
        &channel->output,
        kl1_is_gathering ? SIZE_MAX : channel->sent + 2 * (size_t) KL1_CHANNEL_BUFFER_BYTES);

    stream->is_writing = verdict != KL1_HOLDS;
    if (!stream->is_writing)
        return KL1_NONE;
    kl1_touch(kl1_stream_object(stream));
    return verdict;
}

static kl1_term put_term(kl1_stream *stream, kl1_term term, kl1_style style, bool is_wrapped)
{
    return kl1_stream_write_term(
        stream, term, (kl1_write_options){.style = style, .waits = true, .is_wrapped = is_wrapped});
}

static kl1_term serve_putt(kl1_stream *stream, const kl1_term *args)
{
    return put_term(stream, args[0], KL1_STYLE_PUTT, false);
}

static kl1_term serve_puttq(kl1_stream *stream, const kl1_term *args)
{
    return put_term(stream, args[0], KL1_STYLE_EXACT, false);
}

static kl1_term serve_putwt(kl1_stream *stream, const kl1_term *args)
{
    return put_term(stream, args[0], KL1_STYLE_PUTT, true);
}

static kl1_term serve_putwtq(kl1_stream *stream, const kl1_term *args)
{
    return put_term(stream, args[0], KL1_STYLE_EXACT, true);
}

void kl1_define_operator(kl1_op_table *table, kl1_term name, kl1_term type, kl1_term priority)
{
    const kl1_atom_data *atom = kl1_expect_atom(name), *type_name = kl1_expect_atom(type);
    kl1_op_type op_type;

    if (!kl1_op_type_from_name(type_name->name, type_name->length, &op_type))
        kl1_error("the type of the operator %s must be fx, fy, xfx, xfy, yfx, xf or yf, not %s",
                  kl1_show(name), kl1_show(type));
    priority = kl1_deref(priority);
    if (!kl1_is_small(priority) || kl1_small_value(priority) < 0 ||
        kl1_small_value(priority) > HIGHEST_PRIORITY)
        kl1_error("the priority of the operator %s must be from 0 to %d, not %s", kl1_show(name),
                  HIGHEST_PRIORITY, kl1_show(priority));
    kl1_op_define(table, atom->name, atom->length, op_type, (int) kl1_small_value(priority));
}

static kl1_term serve_addop(kl1_stream *stream, const kl1_term *args)
{
    kl1_define_operator(&stream->operators, args[0], args[1], args[2]);
    return KL1_NONE;
}

static kl1_term serve_rmop(kl1_stream *stream, const kl1_term *args)
{
    kl1_define_operator(&stream->operators, args[0], args[1], kl1_small(0));
    return KL1_NONE;
}

const kl1_message kl1_term_output_messages[] = {
    {"putt", "+", serve_putt, KL1_WRITES},   {"puttq", "+", serve_puttq, KL1_WRITES},
    {"putwt", "+", serve_putwt, KL1_WRITES}, {"putwtq", "+", serve_putwtq, KL1_WRITES},
    {"nl", "", kl1_serve_nl, KL1_WRITES},    {"addop", "aai", serve_addop, 0},
    {"rmop", "aa", serve_rmop, 0},           {0},
};
