/* stream.c: the state of a stream, and what its messages share. */
#include "generic/io/stream.h"

#include "runtime/events/events.h"

#include <kl1/string.h>

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_RETRY_MICROSECONDS = 1000, LONGEST_RETRY_MICROSECONDS = 100000 };

static void trace_stream(kl1_object *self)
{
    kl1_stream *stream = kl1_payload(self);

    kl1_trace(&stream->written);
    if (stream->is_writing)
        kl1_writer_trace(&stream->writer);
}

/* Returns 0, or the error of closing. */
static int release_channels(kl1_stream *stream)
{
    if (stream->input && stream->input != stream->output)
        kl1_channel_release(stream->input);
    int error = stream->output ? kl1_channel_release(stream->output) : 0;

    stream->input = stream->output = NULL;
    stream->is_closed = true;
    return error;
}

static void finalize_stream(kl1_object *self)
{
    kl1_stream *stream = kl1_payload(self);

    release_channels(stream);
    kl1_op_table_free(&stream->operators);
    kl1_scanner_free(&stream->scanner);
    kl1_writer_free(&stream->writer);
    free(stream->socket_path);
}

/* Counting a buffer for each descriptor also brings a collection before they run out. */
static size_t stream_outside_bytes(const kl1_object *self)
{
    const kl1_stream *stream = kl1_payload(self);
    const kl1_channel *channel = stream->input ? stream->input : stream->output;

    if (!channel || channel->is_standard)
        return 0;
    return channel->descriptor == KL1_NO_DESCRIPTOR ? channel->contents.capacity
                                                    : 2 * (size_t) KL1_CHANNEL_BUFFER_BYTES;
}

const char *kl1_stream_name(const kl1_stream *stream)
{
    if (stream->output)
        return stream->output->name;
    return stream->input ? stream->input->name : stream->protocol->name;
}

static void print_stream(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_text_printf(out, "<%s>", kl1_stream_name(kl1_payload(self)));
}

static const kl1_class stream_class = {.name = "stream",
                                       .size = sizeof(kl1_stream),
                                       .gc = trace_stream,
                                       .finalize = finalize_stream,
                                       .outside_bytes = stream_outside_bytes,
                                       .print = print_stream,
                                       .consume = kl1_consume_messages};

kl1_stream *kl1_stream_new(kl1_protocol *protocol, kl1_channel *input, kl1_channel *output)
{
    kl1_stream *stream = kl1_payload(kl1_new_object(&stream_class, 0));
    const kl1_channel *either = input ? input : output;

    stream->protocol = protocol;
    stream->input = input;
    stream->output = output;
    stream->priority = kl1_machine.priority;
    stream->may_stay_open = protocol->may_stay_open && either && !either->is_socket;
    stream->lookup = stream->connecting = KL1_NO_DESCRIPTOR;
    stream->written = KL1_NONE;
    if (input)
        input->users++;
    if (output && output != input)
        output->users++;
    return stream;
}

static kl1_term when_flushable(kl1_channel *channel)
{
    if (channel->is_standard)
        kl1_drain_later(channel);
    return kl1_when_writable(channel->descriptor);
}

/* A file that goes both ways has one position, so what was read ahead is given back. */
kl1_term kl1_stream_make_room(kl1_stream *stream)
{
    kl1_channel *channel = stream->output;

    if (kl1_unread(channel) > 0 && !channel->is_socket && kl1_channel_flush(channel))
        kl1_channel_seek(channel, 0, SEEK_CUR);
    if (kl1_unsent(channel) < KL1_CHANNEL_BUFFER_BYTES || kl1_is_gathering)
        return KL1_NONE;
    bool is_flushed = kl1_channel_flush_lines(channel);

    kl1_check_loss(channel);
    return is_flushed ? KL1_NONE : when_flushable(channel);
}

kl1_term kl1_stream_fill(kl1_stream *stream)
{
    kl1_channel *output = stream->output;

    if (output && !output->is_socket && !kl1_channel_flush(output))
        return when_flushable(output);
    if (stream->input->has_ended || kl1_channel_fill(stream->input))
        return KL1_NONE;
    return kl1_when_readable(stream->input->descriptor);
}

size_t kl1_count_newlines(const char *bytes, size_t count)
{
    const char *end = bytes + count;
    size_t newlines = 0;

    for (; bytes < end && (bytes = memchr(bytes, '\n', (size_t) (end - bytes))) != NULL; bytes++)
        newlines++;
    return newlines;
}

void kl1_stream_take(kl1_stream *stream, size_t count)
{
    stream->lines_read += (int64_t) kl1_count_newlines(kl1_unread_bytes(stream->input), count);
    stream->input->taken += count;
}

/* Hands a loss over to the program: returns -1 if there was one, and otherwise 0. */
static int take_loss(kl1_channel *channel, kl1_term reply)
{
    if (!channel || !channel->loss.error)
        return 0;
    if (reply == KL1_NONE)
        kl1_report_loss(channel);
    channel->loss.error = 0;
    return -1;
}

kl1_term kl1_stream_flush(kl1_stream *stream, kl1_term reply)
{
    if (stream->output && !kl1_channel_flush(stream->output))
        return when_flushable(stream->output);
    int result = take_loss(stream->output, reply);

    return reply == KL1_NONE ? KL1_NONE : kl1_reply(reply, kl1_small(result));
}

static void deliver_string(kl1_stream *stream)
{
    const kl1_text *contents = &stream->output->contents;

    kl1_unify(stream->written, kl1_string(contents->bytes, contents->length));
    stream->written = KL1_NONE;
}

kl1_term kl1_stream_close(kl1_stream *stream, kl1_term reply)
{
    kl1_channel *output = stream->output, *either = output ? output : stream->input;

    if (!either || either->is_standard)
        return reply == KL1_NONE ? KL1_NONE : kl1_stream_flush(stream, reply);
    if (output && !kl1_channel_flush(output))
        return when_flushable(output);
    int result = take_loss(output, reply);

    if (output && stream->written != KL1_NONE)
        deliver_string(stream);
    if (stream->socket_path)
        unlink(stream->socket_path);
    int error = release_channels(stream);

    if (error && reply == KL1_NONE)
        kl1_error("cannot close a file that was written: %s", strerror(error));
    return reply == KL1_NONE ? KL1_NONE : kl1_reply(reply, kl1_small(error ? -1 : result));
}

kl1_term kl1_stream_retry_later(kl1_stream *stream)
{
    int64_t doubled = 2 * stream->retry_microseconds + FIRST_RETRY_MICROSECONDS;

    stream->retry_microseconds =
        doubled < LONGEST_RETRY_MICROSECONDS ? doubled : LONGEST_RETRY_MICROSECONDS;
    return kl1_when_elapsed(stream->retry_microseconds);
}
