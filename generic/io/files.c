/* files.c: the requests about files and pipes. */
#include "generic/io/stream.h"

#include <kl1/string.h>

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 07777, OWN_FLAGS = O_CLOEXEC | O_NONBLOCK };

const char *kl1_c_string(kl1_term string)
{
    size_t length;
    const char *bytes = kl1_expect_string(string, &length);

    return strlen(bytes) == length ? bytes : NULL;
}

/* The system finds no file of the empty name, which is right for a name with a zero byte. */
static const char *path_of(kl1_term string)
{
    const char *path = kl1_c_string(string);

    return path ? path : "";
}

kl1_channel *kl1_adopt_descriptor(int descriptor, unsigned directions, const char *name)
{
    int moved =
        descriptor <= STDERR_FILENO ? fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1) : -1;

    if (moved >= 0)
        close(descriptor);
    return kl1_channel_new(moved >= 0 ? moved : descriptor, directions, name);
}

kl1_term kl1_open_stream(const kl1_stream *requests, kl1_channel *channel, unsigned directions)
{
    return kl1_serve_new(requests->opens, directions & KL1_READS ? channel : NULL,
                         directions & KL1_WRITES ? channel : NULL);
}

static bool is_fifo(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

/* A FIFO cannot be opened for writing until it has a reader.  Opened for reading, it looks
 * ended until it has a writer, but poll knows better. */
kl1_term kl1_open_file(kl1_stream *requests, kl1_term path, int flags, kl1_channel **channel)
{
    const char *name = path_of(path);
    int descriptor = open(name, flags | OWN_FLAGS | O_NOCTTY, NEW_FILE_MODE);
    int access_mode = flags & O_ACCMODE;
    struct stat status;

    *channel = NULL;
    if (descriptor < 0)
        return errno == ENXIO && is_fifo(name) ? kl1_stream_retry_later(requests) : KL1_NONE;
    requests->retry_microseconds = 0;
    if (flags & O_APPEND)
        lseek(descriptor, 0, SEEK_END);
    *channel = kl1_adopt_descriptor(descriptor,
                                    (access_mode == O_WRONLY ? 0 : KL1_READS) |
                                        (access_mode == O_RDONLY ? 0 : KL1_WRITES),
                                    name);
    (*channel)->must_poll = access_mode == O_RDONLY &&
                            fstat((*channel)->descriptor, &status) == 0 && S_ISFIFO(status.st_mode);
    return KL1_NONE;
}

static kl1_term open_and_reply(kl1_stream *requests, const kl1_term *args, int flags)
{
    if (!kl1_is_string(args[0]))
        return kl1_reply_abnormal(args[1], "open", args[0], "a path must be a string");
    kl1_channel *channel;
    kl1_term waits = kl1_open_file(requests, args[0], flags, &channel);

    if (waits != KL1_NONE)
        return waits;
    if (!channel)
        return kl1_reply_abnormal(args[1], "open", args[0], strerror(errno));
    return kl1_reply(args[1],
                     KL1_STRUCT("normal", kl1_open_stream(requests, channel, channel->directions)));
}

static kl1_term serve_read_open(kl1_stream *requests, const kl1_term *args)
{
    return open_and_reply(requests, args, O_RDONLY);
}

static kl1_term serve_write_open(kl1_stream *requests, const kl1_term *args)
{
    return open_and_reply(requests, args, O_WRONLY | O_CREAT | O_TRUNC);
}

static kl1_term serve_append_open(kl1_stream *requests, const kl1_term *args)
{
    return open_and_reply(requests, args, O_WRONLY | O_CREAT | O_APPEND);
}

static kl1_term serve_update_open(kl1_stream *requests, const kl1_term *args)
{
    return open_and_reply(requests, args, O_RDWR);
}

static kl1_term open_standard(const kl1_stream *requests, int descriptor, kl1_term reply)
{
    kl1_channel *channel = kl1_standard_channel(descriptor);

    return kl1_reply(reply,
                     KL1_STRUCT("normal", kl1_open_stream(requests, channel, channel->directions)));
}

static kl1_term serve_stdin(kl1_stream *requests, const kl1_term *args)
{
    return open_standard(requests, STDIN_FILENO, args[0]);
}

static kl1_term serve_stdout(kl1_stream *requests, const kl1_term *args)
{
    return open_standard(requests, STDOUT_FILENO, args[0]);
}

static kl1_term serve_stderr(kl1_stream *requests, const kl1_term *args)
{
    return open_standard(requests, STDERR_FILENO, args[0]);
}

static kl1_term serve_stdio(kl1_stream *requests, const kl1_term *args)
{
    kl1_term stream = kl1_serve_new(requests->opens, kl1_standard_channel(STDIN_FILENO),
                                    kl1_standard_channel(STDOUT_FILENO));

    return kl1_reply(args[0], KL1_STRUCT("normal", stream));
}

bool kl1_open_pipe(kl1_channel **input, kl1_channel **output)
{
    int ends[2];

    if (pipe2(ends, OWN_FLAGS) != 0)
        return false;
    *input = kl1_adopt_descriptor(ends[0], KL1_READS, "a pipe");
    *output = kl1_adopt_descriptor(ends[1], KL1_WRITES, "a pipe");
    return true;
}

static kl1_term serve_pipe(kl1_stream *requests, const kl1_term *args)
{
    kl1_channel *input, *output;

    if (!kl1_open_pipe(&input, &output))
        return kl1_reply(args[0], KL1_ATOM("abnormal"));
    kl1_term streams[] = {kl1_open_stream(requests, input, KL1_READS),
                          kl1_open_stream(requests, output, KL1_WRITES)};

    return kl1_reply(args[0], kl1_struct(KL1_FUNCTOR("normal", 2), streams));
}

static kl1_term serve_cd(kl1_stream *requests, const kl1_term *args)
{
    (void) requests;
    return kl1_reply(args[1], kl1_small(chdir(path_of(args[0]))));
}

static kl1_term serve_unlink(kl1_stream *requests, const kl1_term *args)
{
    (void) requests;
    return kl1_reply(args[1], kl1_small(unlink(path_of(args[0]))));
}

static kl1_term serve_access(kl1_stream *requests, const kl1_term *args)
{
    int64_t mode = kl1_small_value(args[1]);

    (void) requests;
    return kl1_reply(
        args[2], kl1_small(mode < 0 || mode > INT_MAX ? -1 : access(path_of(args[0]), (int) mode)));
}

static kl1_term serve_chmod(kl1_stream *requests, const kl1_term *args)
{
    mode_t mode = (mode_t) (kl1_small_value(args[1]) & PERMISSION_BITS);

    (void) requests;
    return kl1_reply(args[2], kl1_small(chmod(path_of(args[0]), mode)));
}

static kl1_term serve_mktemp(kl1_stream *requests, const kl1_term *args)
{
    const char *prefix = kl1_c_string(args[0]);
    kl1_text name = {0};

    (void) requests;
    kl1_text_printf(&name, "%sXXXXXX", prefix ? prefix : "");
    int descriptor = prefix ? mkstemp(name.bytes) : -1;
    kl1_term string = kl1_string(name.bytes, descriptor < 0 ? 0 : name.length);

    if (descriptor >= 0)
        close(descriptor);
    kl1_text_free(&name);
    return kl1_reply(args[1], string);
}

static kl1_term serve_get_umask(kl1_stream *requests, const kl1_term *args)
{
    mode_t mask = umask(0);

    (void) requests;
    umask(mask);
    return kl1_reply(args[0], kl1_small(mask));
}

static kl1_term serve_set_umask(kl1_stream *requests, const kl1_term *args)
{
    (void) requests;
    return kl1_reply(args[0],
                     kl1_small(umask((mode_t) (kl1_small_value(args[1]) & PERMISSION_BITS))));
}

const kl1_message kl1_file_requests[] = {
    {"stdin", "-", serve_stdin, 0},
    {"stdout", "-", serve_stdout, 0},
    {"stderr", "-", serve_stderr, 0},
    {"stdio", "-", serve_stdio, 0},
    {"read_open", "+-", serve_read_open, 0},
    {"write_open", "+-", serve_write_open, 0},
    {"append_open", "+-", serve_append_open, 0},
    {"update_open", "+-", serve_update_open, 0},
    {"pipe", "-", serve_pipe, 0},
    {"cd", "s-", serve_cd, 0},
    {"unlink", "s-", serve_unlink, 0},
    {"access", "si-", serve_access, 0},
    {"chmod", "si-", serve_chmod, 0},
    {"mktemp", "s-", serve_mktemp, 0},
    {"umask", "-", serve_get_umask, 0},
    {"umask", "-i", serve_set_umask, 0},
    {"sync", "-", kl1_serve_sync, 0},
    {0},
};
