/* delivery.c: seeing to it that all output arrives, or that its loss is reported.
 *
 * A failed write is not fatal at once, since the program may be about to ask
 * through fflush or fclose.  If it does not, the loss is reported here.
 */
#include "generic/io/channel.h"

#include "runtime/base/memory.h"
#include "runtime/events/events.h"
#include "runtime/start/ending.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_LOST_BYTES = 16 << 20, LONGEST_LOSS_MICROSECONDS = 1000000 };

void kl1_check_loss(kl1_channel *channel)
{
    if (channel->loss.error &&
        (channel->loss.bytes > MOST_LOST_BYTES ||
         kl1_microseconds() - channel->loss.since > LONGEST_LOSS_MICROSECONDS))
        kl1_report_loss(channel);
}

void kl1_report_loss(kl1_channel *channel)
{
    static kl1_text problem; /* kl1_error does not come back to free it */

    problem.length = 0;
    kl1_describe_loss(&problem, channel);
    channel->loss.error = 0;
    channel->is_abandoned = true;
    kl1_error("%s", problem.bytes);
}

/* A full pipe or socket of the program's own is not waited for: the child may be its reader. */
kl1_term kl1_flush_for_child(void)
{
    kl1_begin_standard_output();
    for (kl1_channel *channel = kl1_channels(); channel; channel = channel->next)
        if (!kl1_channel_flush(channel) && channel->is_standard)
            return kl1_when_writable(channel->descriptor);
    fflush(NULL); /* the files of inline C */
    return KL1_NONE;
}

void kl1_forget_output(void)
{
    for (kl1_channel *channel = kl1_channels(); channel; channel = channel->next) {
        channel->output.length = channel->sent = 0;
        channel->loss.error = 0;
    }
}

/* A string is lost with the process, and may be what has used up the memory. */
static bool flush_descriptors(void)
{
    bool is_done = true;

    for (kl1_channel *channel = kl1_channels(); channel; channel = channel->next)
        if (channel->descriptor != KL1_NO_DESCRIPTOR)
            is_done &= kl1_channel_flush(channel);
    return is_done;
}

/* The reader of one channel may be waiting for another to end, or for this process to read.  So
 * those that are done are closed, and what arrives is thrown away. */
static void release_readers(void)
{
    char unwanted[BUFSIZ];

    for (kl1_channel *channel = kl1_channels(); channel; channel = channel->next) {
        if (channel->is_standard || channel->descriptor == KL1_NO_DESCRIPTOR)
            continue;
        if (kl1_unsent(channel) == 0) {
            close(channel->descriptor);
            channel->descriptor = KL1_NO_DESCRIPTOR;
        } else if (channel->is_socket && !channel->has_ended) {
            channel->has_ended = read(channel->descriptor, unwanted, sizeof unwanted) == 0;
        }
    }
}

/* Until any channel with unsent output has room or, if OR_INPUT, any such socket has input. */
static void await_room(bool or_input)
{
    KL1_STACK(struct pollfd) requests = {0};

    for (const kl1_channel *channel = kl1_channels(); channel; channel = channel->next) {
        bool listens = or_input && channel->is_socket && !channel->has_ended;

        if (kl1_unsent(channel) > 0)
            KL1_PUSH(requests,
                     (struct pollfd){channel->descriptor, listens ? POLLOUT | POLLIN : POLLOUT, 0});
    }
    poll(requests.items, requests.count, -1);
    free(requests.items);
}

static bool has_unsent_standard_output(void)
{
    for (const kl1_channel *channel = kl1_channels(); channel; channel = channel->next)
        if (channel->is_standard && kl1_unsent(channel) > 0)
            return true;
    return false;
}

static void flush(void)
{
    kl1_begin_standard_output();
    while (!flush_descriptors() && has_unsent_standard_output())
        await_room(false);
}

static bool deliver(kl1_text *problem)
{
    kl1_begin_standard_output();
    while (!flush_descriptors()) {
        release_readers();
        await_room(true);
    }
    for (kl1_channel *channel = kl1_channels(); channel; channel = channel->next) {
        if (channel->loss.error && !channel->is_abandoned) {
            kl1_text_puts(problem, problem->length > 0 ? "; " : "");
            kl1_describe_loss(problem, channel);
            channel->is_abandoned = true;
        }
    }
    return problem->length == 0;
}

/* The interrupted code is in a long call, and not in the middle of changing a buffer. */
static void deliver_in_signal_handler(void)
{
    flush_descriptors();
}

void kl1_deliver_at_exit(void)
{
    kl1_output.flush = flush;
    kl1_output.deliver = deliver;
    kl1_output.deliver_in_signal_handler = deliver_in_signal_handler;
}
