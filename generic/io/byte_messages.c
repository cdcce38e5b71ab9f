/* byte_messages.c: the messages of C-like streams. */
#include "generic/io/stream.h"

#include <kl1/string.h>

#include <unistd.h>

/* Returns KL1_NONE once COUNT bytes are unread or the input has ended. */
static kl1_term await_bytes(kl1_stream *stream, size_t count)
{
    kl1_term waits = KL1_NONE;

    while (kl1_unread(stream->input) < count && waits == KL1_NONE) {
        waits = kl1_stream_fill(stream);
        if (stream->input->has_ended)
            break;
    }
    return waits;
}

kl1_term kl1_serve_getc(kl1_stream *stream, const kl1_term *args)
{
    kl1_term waits = await_bytes(stream, 1);

    if (waits != KL1_NONE)
        return waits;
    return kl1_reply(args[0],
                     kl1_small(kl1_unread(stream->input) > 0 ? kl1_stream_take_byte(stream) : -1));
}

static kl1_term serve_ungetc(kl1_stream *stream, const kl1_term *args)
{
    int64_t byte = kl1_small_value(args[0]);

    if (byte != -1) {
        kl1_channel_push_back(stream->input, (unsigned char) byte);
        stream->lines_read -= (unsigned char) byte == '\n';
    }
    return KL1_NONE;
}

static kl1_term serve_fread(kl1_stream *stream, const kl1_term *args)
{
    const kl1_channel *input = stream->input;

    if (kl1_small_value(args[0]) < 0)
        kl1_error("%s: fread cannot read %s bytes", input->name, kl1_show(args[0]));
    size_t most = (size_t) kl1_small_value(args[0]);
    kl1_term waits = await_bytes(stream, input->is_socket && most > 0 ? 1 : most);

    if (waits != KL1_NONE)
        return waits;
    size_t count = kl1_unread(input) < most ? kl1_unread(input) : most;

    if (count == 0)
        return kl1_reply(args[1], kl1_string("", 0));
    kl1_term string = kl1_string(kl1_unread_bytes(input), count);

    kl1_stream_take(stream, count);
    return kl1_reply(args[1], string);
}

static kl1_term serve_linecount(kl1_stream *stream, const kl1_term *args)
{
    return kl1_reply(args[0], kl1_small(stream->lines_read));
}

static kl1_term serve_feof(kl1_stream *stream, const kl1_term *args)
{
    const kl1_channel *input = stream->input;
    kl1_term waits = input && input->is_socket ? await_bytes(stream, 1) : KL1_NONE;

    if (waits != KL1_NONE)
        return waits;
    return kl1_reply(args[0], kl1_small(input && input->has_ended && kl1_unread(input) == 0));
}

kl1_term kl1_serve_putc(kl1_stream *stream, const kl1_term *args)
{
    kl1_text_putc(&stream->output->output, (unsigned char) kl1_small_value(args[0]));
    return KL1_NONE;
}

kl1_term kl1_serve_nl(kl1_stream *stream, const kl1_term *args)
{
    (void) args;
    kl1_text_putc(&stream->output->output, '\n');
    return KL1_NONE;
}

static size_t put_string(kl1_stream *stream, kl1_term string)
{
    size_t length;
    const char *bytes = kl1_expect_string(string, &length);

    kl1_text_add(&stream->output->output, bytes, length);
    return length;
}

kl1_term kl1_serve_fwrite(kl1_stream *stream, const kl1_term *args)
{
    put_string(stream, args[0]);
    return KL1_NONE;
}

static kl1_term serve_counted_fwrite(kl1_stream *stream, const kl1_term *args)
{
    return kl1_reply(args[1], kl1_small(put_string(stream, args[0])));
}

static kl1_term serve_fflush(kl1_stream *stream, const kl1_term *args)
{
    return kl1_stream_flush(stream, args[0]);
}

kl1_term kl1_serve_sync(kl1_stream *stream, const kl1_term *args)
{
    if (stream->output && stream->output->is_socket)
        return kl1_stream_flush(stream, args[0]);
    return kl1_reply(args[0], kl1_small(0));
}

/* The channel, with its output written, or null if it has no position: then it may block. */
static kl1_channel *positioned_channel(const kl1_stream *stream)
{
    kl1_channel *channel = stream->input ? stream->input : stream->output;

    if (channel->descriptor != KL1_NO_DESCRIPTOR && lseek(channel->descriptor, 0, SEEK_CUR) < 0)
        return NULL;
    return kl1_channel_flush(channel) ? channel : NULL;
}

static kl1_term serve_fseek(kl1_stream *stream, const kl1_term *args)
{
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    kl1_channel *channel = positioned_channel(stream);
    int64_t from = kl1_small_value(args[1]);
    bool is_moved = channel && from >= 0 && from <= 2 &&
                    kl1_channel_seek(channel, kl1_small_value(args[0]), origins[from]) >= 0;

    return kl1_reply(args[2], kl1_small(is_moved ? 0 : -1));
}

static kl1_term serve_ftell(kl1_stream *stream, const kl1_term *args)
{
    const kl1_channel *channel = positioned_channel(stream);

    return kl1_reply(args[0], kl1_integer(channel ? kl1_channel_tell(channel) : -1));
}

static kl1_term serve_fclose(kl1_stream *stream, const kl1_term *args)
{
    return kl1_stream_close(stream, args[0]);
}

const kl1_message kl1_byte_messages[] = {
    {"getc", "-", kl1_serve_getc, KL1_READS},
    {"ungetc", "i", serve_ungetc, KL1_READS},
    {"fread", "i-", serve_fread, KL1_READS},
    {"linecount", "-", serve_linecount, KL1_READS},
    {"putc", "i", kl1_serve_putc, KL1_WRITES},
    {"fwrite", "s", kl1_serve_fwrite, KL1_WRITES},
    {"fwrite", "s-", serve_counted_fwrite, KL1_WRITES},
    {"fflush", "-", serve_fflush, KL1_FLUSHES},
    {"sync", "-", kl1_serve_sync, KL1_FLUSHES},
    {"feof", "-", serve_feof, 0},
    {"fseek", "ii-", serve_fseek, 0},
    {"ftell", "-", serve_ftell, 0},
    {"fclose", "-", serve_fclose, 0},
    {0},
};
