/* transfer.c: moving bytes between a channel's buffers and its descriptor or string.
 *
 * A descriptor that may block is polled first.  That promises one read, and a
 * write of PIPE_BUF bytes, which a pipe also keeps apart from other writers'.
 */
#include "generic/io/channel.h"

#include "runtime/core/pool.h"
#include "runtime/events/events.h"
#include "runtime/workers/workers.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    /* Waiting this long for a peer that is merely slow keeps a producer from running ahead. */
    PATIENCE_MILLISECONDS = 10,
    TOTAL_PATIENCE_MICROSECONDS = 100000,
    /* A terminal that polls as writable may have little room. */
    TERMINAL_WRITE_BYTES = 1024,
    SPARE_PUSH_BACK_BYTES = 16
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool is_string(const kl1_channel *channel)
{
    return channel->descriptor == KL1_NO_DESCRIPTOR;
}

bool kl1_channel_await(const kl1_channel *channel, kl1_direction direction, int milliseconds)
{
    struct pollfd request = {channel->descriptor, direction == KL1_READS ? POLLIN : POLLOUT, 0};

    return poll(&request, 1, milliseconds) > 0;
}

/* Standard input is waited for only until it first runs dry, as its writer may need a reply. */
static bool can_read(kl1_channel *channel)
{
    if (!channel->must_poll ||
        kl1_channel_await(channel, KL1_READS, channel->is_patient ? PATIENCE_MILLISECONDS : 0))
        return true;
    channel->is_patient = false;
    return false;
}

static void drop_taken_input(kl1_channel *channel)
{
    if (channel->taken > 0)
        memmove(channel->input.bytes, kl1_unread_bytes(channel), kl1_unread(channel));
    channel->input.length -= channel->taken;
    channel->taken = 0;
}

static void fill_from_string(kl1_channel *channel)
{
    size_t start = smaller(channel->position, channel->contents.length);
    size_t count = smaller(channel->contents.length - start, KL1_CHANNEL_BUFFER_BYTES);

    if (count > 0)
        kl1_text_add(&channel->input, channel->contents.bytes + start, count);
    channel->position += count;
    channel->has_ended = count == 0;
}

bool kl1_channel_fill(kl1_channel *channel)
{
    drop_taken_input(channel);
    if (is_string(channel)) {
        fill_from_string(channel);
        return true;
    }
    if (!can_read(channel))
        return false;
    char *room = kl1_text_reserve(&channel->input, KL1_CHANNEL_BUFFER_BYTES);
    ssize_t count = read(channel->descriptor, room, KL1_CHANNEL_BUFFER_BYTES);

    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return false;
    /* These two are how a socket and a terminal say that the other side has gone. */
    if (count < 0 && errno != ECONNRESET && !(errno == EIO && channel->must_poll))
        kl1_error("cannot read from %s: %s", channel->name, strerror(errno));
    channel->input.length += count > 0 ? (size_t) count : 0;
    channel->has_ended = count <= 0;
    return true;
}

void kl1_channel_push_back(kl1_channel *channel, int byte)
{
    if (channel->taken == 0) {
        size_t length = channel->input.length, gap = length / 2 + SPARE_PUSH_BACK_BYTES;

        kl1_text_reserve(&channel->input, gap);
        memmove(channel->input.bytes + gap, channel->input.bytes, length);
        channel->input.length += gap;
        channel->taken = gap;
    }
    channel->input.bytes[--channel->taken] = (char) byte;
    channel->has_ended = false;
}

static void write_to_string(kl1_channel *channel, const char *bytes, size_t count)
{
    kl1_text *contents = &channel->contents;
    size_t end = channel->position + count;

    if (end > contents->length) {
        memset(kl1_text_reserve(contents, end - contents->length), 0, end - contents->length);
        contents->length = end;
    }
    memcpy(contents->bytes + channel->position, bytes, count);
    channel->position = end;
}

/* How many of COUNT bytes make whole lines, if other workers write here too and any do. */
static size_t whole_lines(const kl1_channel *channel, size_t count)
{
    const char *bytes = channel->output.bytes + channel->sent;
    const char *last =
        channel->is_standard && kl1_node_count > 1 ? memrchr(bytes, '\n', count) : NULL;

    return last ? (size_t) (last + 1 - bytes) : count;
}

/* *DEADLINE is 0 until the first wait of a flush. */
static bool can_write(kl1_channel *channel, int64_t *deadline)
{
    if (!channel->must_poll || kl1_channel_await(channel, KL1_WRITES, 0)) {
        channel->is_patient = channel->is_standard;
        return true;
    }
    if (!*deadline)
        *deadline = kl1_microseconds() + TOTAL_PATIENCE_MICROSECONDS;
    if (!channel->is_patient || kl1_microseconds() > *deadline)
        return false;
    kl1_interrupt(); /* timers may fall due, and no tick comes while the process waits */
    channel->is_patient = kl1_channel_await(channel, KL1_WRITES, PATIENCE_MILLISECONDS);
    return channel->is_patient;
}

static void record_loss(kl1_channel *channel, size_t count)
{
    if (!channel->loss.error) {
        channel->loss.error = errno;
        channel->loss.bytes = 0;
        channel->loss.since = kl1_microseconds();
    }
    channel->loss.bytes += count;
}

/* Writes up to COUNT bytes; returns how many are done with, or 0 if that would block. */
static size_t write_some(kl1_channel *channel, size_t count)
{
    const char *bytes = channel->output.bytes + channel->sent;
    size_t most =
        channel->is_eager && channel->descriptor == STDOUT_FILENO ? TERMINAL_WRITE_BYTES : PIPE_BUF;

    if (is_string(channel)) {
        write_to_string(channel, bytes, count);
        return count;
    }
    ssize_t written =
        write(channel->descriptor, bytes,
              channel->must_poll && count > most ? whole_lines(channel, most) : count);

    if (written >= 0 || errno == EAGAIN || errno == EINTR)
        return written > 0 ? (size_t) written : 0;
    record_loss(channel, count);
    return count;
}

/* Moving the rest only when it is the smaller part keeps a long drain linear. */
static void drop_sent_output(kl1_channel *channel)
{
    if (channel->sent == 0 || channel->sent < kl1_unsent(channel))
        return;
    memmove(channel->output.bytes, channel->output.bytes + channel->sent, kl1_unsent(channel));
    channel->output.length -= channel->sent;
    channel->sent = 0;
}

static bool flush_some(kl1_channel *channel, size_t count)
{
    int64_t deadline = 0;

    for (size_t written = 1; count > 0 && written > 0 && can_write(channel, &deadline);) {
        written = write_some(channel, count);
        channel->sent += written;
        count -= written;
    }
    drop_sent_output(channel);
    return count == 0;
}

bool kl1_channel_flush(kl1_channel *channel)
{
    return flush_some(channel, kl1_unsent(channel));
}

bool kl1_channel_flush_lines(kl1_channel *channel)
{
    size_t count = kl1_unsent(channel);

    if (count == 0)
        return true;
    if (channel->is_standard && kl1_node_count > 1 && count < KL1_CHANNEL_BUFFER_BYTES &&
        !memchr(channel->output.bytes + channel->sent, '\n', count))
        return true;
    return flush_some(channel, whole_lines(channel, count));
}

void kl1_channel_flush_blocking(kl1_channel *channel)
{
    while (!kl1_channel_flush(channel))
        kl1_channel_await(channel, KL1_WRITES, -1);
}

static off_t seek_in_string(kl1_channel *channel, off_t offset, int origin)
{
    size_t base = origin == SEEK_SET   ? 0
                  : origin == SEEK_CUR ? channel->position
                                       : channel->contents.length;
    off_t position = (off_t) base + offset;

    if (position < 0)
        return -1;
    channel->position = (size_t) position;
    return position;
}

off_t kl1_channel_seek(kl1_channel *channel, off_t offset, int origin)
{
    if (origin == SEEK_CUR)
        offset -= (off_t) kl1_unread(channel);
    off_t position = is_string(channel) ? seek_in_string(channel, offset, origin)
                                        : lseek(channel->descriptor, offset, origin);

    if (position >= 0) {
        channel->input.length = channel->taken = 0;
        channel->has_ended = false;
    }
    return position;
}

off_t kl1_channel_tell(const kl1_channel *channel)
{
    off_t position =
        is_string(channel) ? (off_t) channel->position : lseek(channel->descriptor, 0, SEEK_CUR);

    return position < (off_t) kl1_unread(channel) ? -1 : position - (off_t) kl1_unread(channel);
}
