/* standard.c: the three channels that the whole program, and other processes, share.
 *
 * Not every writer can wait for a full pipe: builtin:print cannot.  What such a
 * writer leaves in the buffer is written later by the event loop.
 */
#include "generic/io/channel.h"

#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/events/events.h"

#include <stdio.h>
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* While standard output is stuck, memory may grow by this much at full speed, and then
     * by a step at each timeout.  So `prog | less` neither fills memory nor stops dead. */
    FREE_GROWTH_BYTES = 64 << 20,
    GROWTH_STEP_BYTES = 1 << 20,
    GROWTH_TIMEOUT_MILLISECONDS = 1000
};

static kl1_channel *standard[3];
static size_t allowed_bytes;
static bool is_taking_stdio;

static size_t bytes_in_use(void)
{
    return kl1_heap_words_in_use() * sizeof(kl1_term) + kl1_unsent(standard[STDOUT_FILENO]);
}

static void hold_back_growth(void)
{
    const kl1_channel *out = standard[STDOUT_FILENO];

    if (!out->is_draining || bytes_in_use() <= allowed_bytes)
        return;
    kl1_channel_await(out, KL1_WRITES, GROWTH_TIMEOUT_MILLISECONDS);
    allowed_bytes = bytes_in_use() + GROWTH_STEP_BYTES;
}

static void drain(kl1_channel *channel);

static void resume_draining(kl1_object *self, kl1_term value)
{
    kl1_channel *channel = *(kl1_channel **) kl1_payload(self);

    (void) value;
    channel->is_draining = false;
    drain(channel);
}

static const kl1_class drain_class = {
    .name = "output_drain", .size = sizeof(kl1_channel *), .consume = resume_draining};

void kl1_drain_later(kl1_channel *channel)
{
    if (channel->is_draining)
        return;
    kl1_object *drainer = kl1_new_object(&drain_class, 0);

    *(kl1_channel **) kl1_payload(drainer) = channel;
    channel->is_draining = true;
    if (channel->descriptor == STDOUT_FILENO && allowed_bytes == 0)
        allowed_bytes = bytes_in_use() + FREE_GROWTH_BYTES;
    kl1_consume(drainer, kl1_when_writable(channel->descriptor));
}

static void drain(kl1_channel *channel)
{
    if (channel->is_draining)
        return;
    if (!kl1_channel_flush_lines(channel))
        kl1_drain_later(channel);
    else if (channel->descriptor == STDOUT_FILENO)
        allowed_bytes = 0;
}

void kl1_end_standard_output(kl1_channel *channel)
{
    if (channel->is_eager || kl1_unsent(channel) >= KL1_CHANNEL_BUFFER_BYTES)
        drain(channel);
    kl1_check_loss(channel);
}

/* An unfinished line may be a prompt, if standard input is being read. */
static void flush_before_sleep(void)
{
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (!standard[descriptor])
            continue;
        kl1_begin_standard_output();
        if (standard[STDIN_FILENO] && !standard[STDIN_FILENO]->has_ended)
            kl1_channel_flush(standard[descriptor]);
        drain(standard[descriptor]);
    }
}

void kl1_begin_standard_output(void)
{
    if (!standard[STDOUT_FILENO] || __fpending(stdout) == 0)
        return;
    is_taking_stdio = true;
    fflush(stdout);
    is_taking_stdio = false;
}

/* When the C library empties its buffer of its own accord, or for fflush, the text must go out. */
static ssize_t take_stdio_output(void *channel, const char *bytes, size_t count)
{
    kl1_text_add(&((kl1_channel *) channel)->output, bytes, count);
    if (!is_taking_stdio)
        kl1_channel_flush_blocking(channel);
    return (ssize_t) count;
}

/* What inline C prints goes through the same buffer, so that it keeps its place. */
static void share_with_stdio(kl1_channel *channel)
{
    static FILE *original; /* stays reachable, and open: it owns the descriptor */
    FILE *shared = fopencookie(channel, "w", (cookie_io_functions_t){.write = take_stdio_output});

    if (!shared)
        return;
    original = stdout;
    fflush(original);
    if (channel->is_eager)
        setvbuf(shared, NULL, _IOLBF, 0);
    stdout = shared;
}

static kl1_channel *open_standard(int descriptor)
{
    static const char *const names[] = {"standard input", "standard output", "standard error"};
    kl1_channel *channel = kl1_channel_new(
        descriptor, descriptor == STDIN_FILENO ? KL1_READS : KL1_WRITES, names[descriptor]);
    struct stat status = {0};
    bool is_open = fstat(descriptor, &status) == 0;
    bool is_terminal = S_ISCHR(status.st_mode) && isatty(descriptor);

    channel->is_standard = true;
    channel->must_poll =
        is_open && (is_terminal || S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
    channel->is_patient = !is_terminal;
    channel->is_eager = is_terminal || descriptor == STDERR_FILENO;
    if (descriptor == STDOUT_FILENO) {
        share_with_stdio(channel);
        kl1_on_pause(hold_back_growth);
    }
    kl1_on_sleep(flush_before_sleep);
    return channel;
}

kl1_channel *kl1_standard_channel(int descriptor)
{
    if (!standard[descriptor])
        standard[descriptor] = open_standard(descriptor);
    return standard[descriptor];
}
