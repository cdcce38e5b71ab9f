/* channel.c: opening and closing channels. */
#include "generic/io/channel.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static kl1_channel *first;

kl1_channel *kl1_channels(void)
{
    return first;
}

kl1_channel *kl1_channel_new(int descriptor, unsigned directions, const char *name)
{
    kl1_channel *channel = kl1_malloc(sizeof *channel);
    size_t name_size = strlen(name) + 1;

    *channel = (kl1_channel){.descriptor = descriptor,
                             .directions = directions,
                             .name = memcpy(kl1_malloc(name_size), name, name_size),
                             .next = first};
    if (first)
        first->previous = channel;
    first = channel;
    kl1_deliver_at_exit();
    return channel;
}

static void discard(kl1_channel *channel)
{
    *(channel->previous ? &channel->previous->next : &first) = channel->next;
    if (channel->next)
        channel->next->previous = channel->previous;
    kl1_text_free(&channel->output);
    kl1_text_free(&channel->input);
    kl1_text_free(&channel->contents);
    free(channel->name);
    free(channel);
}

int kl1_channel_release(kl1_channel *channel)
{
    if (--channel->users > 0 || channel->is_standard || !kl1_channel_flush(channel))
        return 0;
    bool is_closed = channel->descriptor == KL1_NO_DESCRIPTOR || close(channel->descriptor) == 0;
    int error = is_closed || errno == EINTR ? 0 : errno;

    channel->descriptor = KL1_NO_DESCRIPTOR;
    if (!channel->loss.error)
        discard(channel);
    return error;
}

void kl1_describe_loss(kl1_text *out, const kl1_channel *channel)
{
    kl1_text_printf(out, "cannot write to %s: %s", channel->name, strerror(channel->loss.error));
}
