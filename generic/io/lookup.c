/* lookup.c: a thread asks for the host, and sends its address back through a pipe.
 *
 * The thread takes no signal and touches nothing of the runtime's.
 */
#include "generic/io/lookup.h"

#include "generic/io/channel.h"

#include <kl1/runtime.h>

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int reply_descriptor;
    char name[];
} question;

/* Takes the name's first IPv4 address, as bind(inet(Port)) listens there, or else its first. */
static bool resolve(const char *name, int flags, kl1_address *address)
{
    const struct addrinfo hints = {.ai_flags = flags, .ai_socktype = SOCK_STREAM};
    struct addrinfo *found;

    if (getaddrinfo(name, NULL, &hints, &found) != 0)
        return false;
    const struct addrinfo *best = found;

    while (best && best->ai_family != AF_INET)
        best = best->ai_next;
    best = best ? best : found;
    memcpy(&address->any, best->ai_addr, best->ai_addrlen);
    address->length = best->ai_addrlen;
    freeaddrinfo(found);
    return true;
}

static void *answer(void *context)
{
    question *asked = context;
    kl1_address address;

    memset(&address, 0, sizeof address);
    resolve(asked->name, 0, &address);
    (void) !write(asked->reply_descriptor, &address, sizeof address);
    close(asked->reply_descriptor);
    free(asked);
    return NULL;
}

/* Returns the descriptor on which the answer will come, or KL1_NO_DESCRIPTOR. */
static int ask(const char *name)
{
    sigset_t all, usual;
    pthread_t thread;
    int ends[2];

    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0)
        return KL1_NO_DESCRIPTOR;
    question *asked = kl1_malloc(sizeof *asked + strlen(name) + 1);

    asked->reply_descriptor = ends[1];
    memcpy(asked->name, name, strlen(name) + 1);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    if (pthread_create(&thread, NULL, answer, asked) == 0)
        pthread_detach(thread);
    else
        answer(asked);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return ends[0];
}

kl1_term kl1_look_up_host(int *pending, const char *name, kl1_address *address)
{
    address->length = 0;
    if (*pending == KL1_NO_DESCRIPTOR && !resolve(name, AI_NUMERICHOST, address))
        *pending = ask(name);
    if (*pending == KL1_NO_DESCRIPTOR)
        return KL1_NONE;
    if (read(*pending, address, sizeof *address) < 0 && errno == EAGAIN)
        return kl1_when_readable(*pending);
    close(*pending);
    *pending = KL1_NO_DESCRIPTOR;
    return KL1_NONE;
}
