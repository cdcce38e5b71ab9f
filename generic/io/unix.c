/* unix.c: the C side of the module unix. */
#include "generic/io/stream.h"
#include "generic/library/singleton.h"

#include "runtime/start/ending.h"
#include "runtime/start/options.h"

#include <kl1/string.h>

#include <string.h>
#include <sys/resource.h>

static void serve(kl1_object *self, kl1_term *args)
{
    static kl1_protocol requests = {
        .name = "unix:unix/1",
        .tables = {kl1_file_requests, kl1_process_requests, kl1_socket_requests}};
    static kl1_protocol streams = {.name = "a stream from unix",
                                   .advice = "for nl, putt and gett, open it with klicio:klicio/1",
                                   .tables = {kl1_byte_messages},
                                   .takes_integers = true,
                                   .may_stay_open = true};

    (void) self;
    kl1_serve_requests(&requests, &streams, args[0]);
}

static void get_arguments(kl1_object *self, kl1_term *args)
{
    char *const *words = kl1_options.arguments;
    size_t count = 0;

    (void) self;
    while (words[count])
        count++;
    args[0] = kl1_small(count);
    args[1] = KL1_NIL;
    while (count-- > 0)
        args[1] = kl1_cons(kl1_string(words[count], strlen(words[count])), args[1]);
}

static void exit_program(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_exit((int) kl1_expect_range(args[0], 0, UINT8_MAX));
}

static kl1_term milliseconds(struct timeval time)
{
    return kl1_small(time.tv_sec * 1000 + time.tv_usec / 1000);
}

static void get_times(kl1_object *self, kl1_term *args)
{
    struct rusage own, children;

    (void) self;
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    args[0] = milliseconds(own.ru_utime);
    args[1] = milliseconds(own.ru_stime);
    args[2] = milliseconds(children.ru_utime);
    args[3] = milliseconds(children.ru_stime);
}

static const kl1_method methods[] = {{"serve", "?", serve, false},
                                     {"arguments", "--", get_arguments, false},
                                     {"exit", "+", exit_program, true},
                                     {"times", "----", get_times, true},
                                     {0}};

KL1_SINGLETON_CLASS(unix_library, methods);
