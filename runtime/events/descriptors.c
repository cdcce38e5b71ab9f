/* descriptors.c: variables that are bound when a descriptor can be read or written.
 *
 * Invariant: requests.items[i] and variables.items[i] are one watch, and no two
 * watches have the same descriptor and direction.  A watch fires once; it may
 * do so for nothing, so whoever waited must be ready to wait again.
 */
#include "runtime/base/memory.h"
#include "runtime/core/failure.h"
#include "runtime/events/sources.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

static KL1_STACK(struct pollfd) requests;
static KL1_STACK(kl1_root *) variables, fired;

static kl1_term watch(int descriptor, short events)
{
    if (descriptor < 0)
        kl1_error("cannot wait for the descriptor %d", descriptor);
    for (size_t i = 0; i < requests.count; i++)
        if (requests.items[i].fd == descriptor && requests.items[i].events == events)
            return kl1_root_get(variables.items[i]);
    kl1_term variable = kl1_new_variable();

    kl1_look_for_events_at_pauses();
    KL1_PUSH(requests, (struct pollfd){.fd = descriptor, .events = events});
    KL1_PUSH(variables, kl1_root_new(variable));
    return variable;
}

kl1_term kl1_when_readable(int descriptor)
{
    return watch(descriptor, POLLIN);
}

kl1_term kl1_when_writable(int descriptor)
{
    return watch(descriptor, POLLOUT);
}

bool kl1_has_descriptors(void)
{
    return requests.count > 0;
}

bool kl1_descriptor_is_awaited(void)
{
    for (size_t i = 0; i < variables.count; i++)
        if (kl1_root_is_awaited(variables.items[i]))
            return true;
    return false;
}

/* Binding runs consumers, which may add watches, so the tables are put right first. */
static void fire_ready_watches(void)
{
    size_t kept = 0;

    for (size_t i = 0; i < requests.count; i++) {
        if (requests.items[i].revents) {
            KL1_PUSH(fired, variables.items[i]);
        } else {
            requests.items[kept] = requests.items[i];
            variables.items[kept++] = variables.items[i];
        }
    }
    requests.count = variables.count = kept;
    while (fired.count > 0)
        kl1_close_root(KL1_POP(fired));
}

void kl1_poll_descriptors(int extra_descriptor, int64_t microseconds, const sigset_t *mask)
{
    const struct timespec timeout = {microseconds / 1000000, microseconds % 1000000 * 1000};

    KL1_PUSH(requests, (struct pollfd){.fd = extra_descriptor, .events = POLLIN});
    int ready = ppoll(requests.items, requests.count, microseconds < 0 ? NULL : &timeout, mask);

    requests.count--;
    if (ready < 0 && errno != EINTR)
        kl1_fatal("cannot wait for input or output: %s", strerror(errno));
    if (ready > 0)
        fire_ready_watches();
}
