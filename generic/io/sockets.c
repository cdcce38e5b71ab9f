/* sockets.c: the requests that connect and listen, and the messages of a listener. */
#include "generic/io/address.h"
#include "generic/io/stream.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { OWN_FLAGS = SOCK_CLOEXEC | SOCK_NONBLOCK };

static const char no_such_address[] = "there is no such address";

static void switch_on(int descriptor, int level, int option)
{
    setsockopt(descriptor, level, option, &(int){1}, sizeof(int));
}

/* Streams do their own buffering, so TCP need not hold small writes back. */
static kl1_term reply_with_socket(const kl1_stream *opener, int descriptor, bool is_split,
                                  kl1_term reply)
{
    if (descriptor < 0)
        return kl1_reply(reply, KL1_ATOM("abnormal"));
    switch_on(descriptor, IPPROTO_TCP, TCP_NODELAY);
    kl1_channel *channel = kl1_adopt_descriptor(descriptor, KL1_READS | KL1_WRITES, "a socket");

    channel->is_socket = true;
    if (!is_split)
        return kl1_reply(
            reply, KL1_STRUCT("normal", kl1_open_stream(opener, channel, channel->directions)));
    kl1_term in = kl1_open_stream(opener, channel, KL1_READS);
    kl1_term out = kl1_open_stream(opener, channel, KL1_WRITES);

    return kl1_reply(reply, KL1_STRUCT("normal", in, out));
}

/* Returns -1, and leaves errno as it was. */
static int abandon(int descriptor)
{
    int error = errno;

    close(descriptor);
    errno = error;
    return -1;
}

/* Returns a socket that is connected or on its way to be, or else -1 with errno set. */
static int start_connecting(const kl1_address *address)
{
    int descriptor = socket(address->any.sa_family, SOCK_STREAM | OWN_FLAGS, 0);

    if (descriptor < 0 || connect(descriptor, &address->any, address->length) == 0 ||
        errno == EINPROGRESS)
        return descriptor;
    return abandon(descriptor);
}

/* A Unix socket whose queue is full gives EAGAIN, and no word of when to try again. */
static kl1_term connect_socket(kl1_stream *requests, const kl1_term *args, bool is_split)
{
    int descriptor = requests->connecting;
    int error = 0;

    if (descriptor < 0) {
        kl1_address address;
        kl1_term waits = kl1_read_address(args[0], false, &requests->lookup, &address);

        if (waits != KL1_NONE)
            return waits;
        if (address.length == 0)
            return kl1_reply_abnormal(args[1], "connect to", args[0], no_such_address);
        descriptor = start_connecting(&address);
        if (descriptor < 0 && errno == EAGAIN)
            return kl1_stream_retry_later(requests);
    }
    requests->retry_microseconds = 0;
    if (descriptor < 0)
        return kl1_reply_abnormal(args[1], "connect to", args[0], strerror(errno));
    requests->connecting = descriptor;
    if (poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, 0) <= 0)
        return kl1_when_writable(descriptor);
    requests->connecting = KL1_NO_DESCRIPTOR;
    getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
    if (!error)
        return reply_with_socket(requests, descriptor, is_split, args[1]);
    close(descriptor);
    return kl1_reply_abnormal(args[1], "connect to", args[0], strerror(error));
}

static kl1_term serve_connect(kl1_stream *requests, const kl1_term *args)
{
    return connect_socket(requests, args, false);
}

static kl1_term serve_connect2(kl1_stream *requests, const kl1_term *args)
{
    return connect_socket(requests, args, true);
}

static kl1_term accept_socket(kl1_stream *listener, kl1_term reply, bool is_split)
{
    int descriptor = accept4(listener->input->descriptor, NULL, NULL, OWN_FLAGS);

    if (descriptor < 0 && (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED))
        return kl1_when_readable(listener->input->descriptor);
    return reply_with_socket(listener, descriptor, is_split, reply);
}

static kl1_term serve_accept(kl1_stream *listener, const kl1_term *args)
{
    return accept_socket(listener, args[0], false);
}

static kl1_term serve_accept2(kl1_stream *listener, const kl1_term *args)
{
    return accept_socket(listener, args[0], true);
}

static const kl1_message listener_messages[] = {
    {"accept", "-", serve_accept, 0},
    {"accept2", "-", serve_accept2, 0},
    {0},
};

static int listen_at(const kl1_address *address)
{
    int descriptor = socket(address->any.sa_family, SOCK_STREAM | OWN_FLAGS, 0);

    if (descriptor < 0)
        return -1;
    switch_on(descriptor, SOL_SOCKET, SO_REUSEADDR);
    if (bind(descriptor, &address->any, address->length) == 0 && listen(descriptor, SOMAXCONN) == 0)
        return descriptor;
    return abandon(descriptor);
}

static kl1_term serve_bind(kl1_stream *requests, const kl1_term *args)
{
    static kl1_protocol protocol = {.name = "a listener", .tables = {listener_messages}};
    kl1_address address;
    kl1_term waits = kl1_read_address(args[0], true, &requests->lookup, &address);

    if (waits != KL1_NONE)
        return waits;
    int descriptor = address.length > 0 ? listen_at(&address) : -1;

    if (descriptor < 0)
        return kl1_reply_abnormal(args[1], "listen at", args[0],
                                  address.length > 0 ? strerror(errno) : no_such_address);
    kl1_stream *listener =
        kl1_stream_new(&protocol, kl1_adopt_descriptor(descriptor, KL1_READS, protocol.name), NULL);

    listener->opens = requests->opens;
    if (address.any.sa_family == AF_UNIX)
        listener->socket_path = realpath(address.local.sun_path, NULL);
    return kl1_reply(args[1], KL1_STRUCT("normal", kl1_start_serving(listener)));
}

const kl1_message kl1_socket_requests[] = {
    {"connect", "*-", serve_connect, 0},
    {"connect2", "*-", serve_connect2, 0},
    {"bind", "*-", serve_bind, 0},
    {0},
};
