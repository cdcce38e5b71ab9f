/* io.c: the C side of the module io, whose streams take a few simple messages. */
#include "generic/io/stream.h"
#include "generic/library/singleton.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>

static kl1_term serve_flush(kl1_stream *stream, const kl1_term *args)
{
    (void) args;
    return kl1_stream_flush(stream, KL1_NONE);
}

static kl1_term serve_print(kl1_stream *stream, const kl1_term *args)
{
    return kl1_stream_write_term(stream, args[0], (kl1_write_options){.style = KL1_STYLE_PRINT});
}

static const kl1_message messages[] = {
    {"getc", "-", kl1_serve_getc, KL1_READS},    {"putc", "i", kl1_serve_putc, KL1_WRITES},
    {"puts", "s", kl1_serve_fwrite, KL1_WRITES}, {"nl", "", kl1_serve_nl, KL1_WRITES},
    {"print", "*", serve_print, KL1_WRITES},     {"flush", "", serve_flush, KL1_FLUSHES},
    {"sync", "-", kl1_serve_sync, KL1_FLUSHES},  {0},
};

static kl1_term open_or_fail(kl1_stream *requests, const kl1_term *args, int flags)
{
    kl1_channel *channel;
    kl1_term waits = kl1_open_file(requests, args[0], flags, &channel);
    int error = errno;

    if (waits != KL1_NONE)
        return waits;
    if (!channel)
        kl1_error("io: cannot open %s for %s: %s", kl1_show(args[0]),
                  flags == O_RDONLY ? "reading" : "writing", strerror(error));
    return kl1_reply(args[1], kl1_open_stream(requests, channel, channel->directions));
}

static kl1_term serve_instream(kl1_stream *requests, const kl1_term *args)
{
    return open_or_fail(requests, args, O_RDONLY);
}

static kl1_term serve_outstream(kl1_stream *requests, const kl1_term *args)
{
    return open_or_fail(requests, args, O_WRONLY | O_CREAT | O_TRUNC);
}

static const kl1_message insistent_requests[] = {
    {"instream", "s-", serve_instream, 0},
    {"outstream", "s-", serve_outstream, 0},
    {0},
};

static void serve(kl1_object *self, kl1_term *args)
{
    static kl1_protocol requests = {.name = "io",
                                    .tables = {kl1_file_requests, insistent_requests}};
    static kl1_protocol streams = {.name = "a stream from io", .tables = {messages}};

    (void) self;
    kl1_serve_requests(&requests, &streams, args[0]);
}

static const kl1_method methods[] = {{"serve", "?", serve, false}, {0}};

KL1_SINGLETON_CLASS(io_library, methods);
