/* processes.c: the requests about processes, signals and the environment. */
#include "generic/io/stream.h"

#include "runtime/core/pool.h"
#include "runtime/events/events.h"

#include <kl1/string.h>

#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t awaited_shells;

/* The child cannot wait for its parent's shells, so the requests that do are woken to find out. */
static pid_t fork_program(void)
{
    pid_t child = fork();

    if (child == 0) {
        kl1_forget_output();
        kl1_start_ticks();
        if (awaited_shells > 0)
            raise(SIGCHLD);
    }
    return child;
}

static kl1_term serve_fork(kl1_stream *requests, const kl1_term *args)
{
    kl1_term waits = kl1_flush_for_child();

    (void) requests;
    return waits != KL1_NONE ? waits : kl1_reply(args[0], kl1_small(fork_program()));
}

/* Closes a channel that no stream has taken; CHANNEL may be null. */
static void close_unused(kl1_channel *channel)
{
    if (channel) {
        channel->users++;
        kl1_channel_release(channel);
    }
}

static kl1_term serve_fork_with_pipes(kl1_stream *requests, const kl1_term *args)
{
    enum { PARENT, CHILD };
    kl1_channel *inputs[2] = {0}, *outputs[2] = {0};
    kl1_term waits = kl1_flush_for_child();

    if (waits != KL1_NONE)
        return waits;
    bool has_pipes = kl1_open_pipe(&inputs[PARENT], &outputs[CHILD]) &&
                     kl1_open_pipe(&inputs[CHILD], &outputs[PARENT]);
    pid_t child = has_pipes ? fork_program() : -1;
    int side = child == 0 ? CHILD : PARENT;

    close_unused(inputs[!side]);
    close_unused(outputs[!side]);
    if (child < 0) {
        close_unused(inputs[side]);
        close_unused(outputs[side]);
        return kl1_reply(args[0], KL1_ATOM("abnormal"));
    }
    kl1_term in = kl1_open_stream(requests, inputs[side], KL1_READS);
    kl1_term out = kl1_open_stream(requests, outputs[side], KL1_WRITES);

    return kl1_reply(args[0], side == CHILD ? KL1_STRUCT("child", in, out)
                                            : KL1_STRUCT("parent", kl1_small(child), in, out));
}

/* The shell gets back the signals that the runtime ignores.  Returns 0 on failure. */
static pid_t start_shell(const char *command)
{
    char *const words[] = {"sh", "-c", "--", (char *) command, NULL};
    posix_spawnattr_t attributes;
    sigset_t signals;
    pid_t child;

    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
    int error = posix_spawn(&child, "/bin/sh", NULL, &attributes, words, environ);

    posix_spawnattr_destroy(&attributes);
    return error ? 0 : child;
}

static kl1_term serve_system(kl1_stream *requests, const kl1_term *args)
{
    kl1_term next_exit = kl1_signal_list(SIGCHLD);
    int status = -1;

    if (!requests->child) {
        const char *command = kl1_c_string(args[0]);
        kl1_term waits = kl1_flush_for_child();

        if (waits != KL1_NONE)
            return waits;
        requests->child = command ? start_shell(command) : 0;
        awaited_shells += requests->child != 0;
    }
    if (requests->child && waitpid(requests->child, &status, WNOHANG) == 0)
        return next_exit;
    awaited_shells -= requests->child != 0;
    requests->child = 0;
    return kl1_reply(args[1], kl1_small(status));
}

static bool fits_int(kl1_term integer)
{
    return kl1_small_value(integer) >= INT_MIN && kl1_small_value(integer) <= INT_MAX;
}

static kl1_term serve_kill(kl1_stream *requests, const kl1_term *args)
{
    int result = fits_int(args[0]) && fits_int(args[1])
                     ? kill((pid_t) kl1_small_value(args[0]), (int) kl1_small_value(args[1]))
                     : -1;

    (void) requests;
    return kl1_reply(args[2], kl1_small(result));
}

static kl1_term serve_signal_stream(kl1_stream *requests, const kl1_term *args)
{
    kl1_term list = fits_int(args[0]) ? kl1_signal_list((int) kl1_small_value(args[0])) : KL1_NONE;

    (void) requests;
    return kl1_reply(args[1], list == KL1_NONE ? KL1_ATOM("abnormal") : KL1_STRUCT("normal", list));
}

static kl1_term serve_getenv(kl1_stream *requests, const kl1_term *args)
{
    const char *name = kl1_c_string(args[0]), *value = name ? getenv(name) : NULL;

    (void) requests;
    return kl1_reply(args[1], value ? kl1_string(value, strlen(value)) : kl1_small(0));
}

static int put_environment(const char *setting)
{
    const char *equals = strchr(setting, '=');
    kl1_text name = {0};

    if (!equals)
        return unsetenv(setting);
    kl1_text_add(&name, setting, (size_t) (equals - setting));
    int result = setenv(name.bytes, equals + 1, 1);

    kl1_text_free(&name);
    return result;
}

static kl1_term serve_putenv(kl1_stream *requests, const kl1_term *args)
{
    const char *setting = kl1_c_string(args[0]);

    (void) requests;
    return kl1_reply(args[1], kl1_small(setting ? put_environment(setting) : -1));
}

const kl1_message kl1_process_requests[] = {
    {"fork", "-", serve_fork, 0},
    {"fork_with_pipes", "-", serve_fork_with_pipes, 0},
    {"system", "s-", serve_system, 0},
    {"kill", "ii-", serve_kill, 0},
    {"signal_stream", "i-", serve_signal_stream, 0},
    {"getenv", "s-", serve_getenv, 0},
    {"putenv", "s-", serve_putenv, 0},
    {0},
};
