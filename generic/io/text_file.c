/* text_file.c: reading a whole text file at once, for commands that take one as their input. */
#include "generic/library/singleton.h"
#include "runtime/syntax/encoding.h"

#include <kl1/string.h>

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16, MAX_BYTES = 1 << 28 };

/* Returns 0, or the error number. */
static int read_all(int descriptor, kl1_text *text)
{
    while (text->length <= MAX_BYTES) {
        ssize_t count = read(descriptor, kl1_text_reserve(text, CHUNK_BYTES), CHUNK_BYTES);

        if (count < 0 && errno != EINTR)
            return errno;
        if (count == 0)
            return 0;
        text->length += count > 0 ? (size_t) count : 0;
    }
    return EFBIG;
}

static int read_path(const char *path, kl1_text *text)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);

    if (descriptor < 0)
        return errno;
    int error = read_all(descriptor, text);

    close(descriptor);
    return error;
}

/* UTF-16 that has no mark shows itself by the zero half of its first character. */
static const char *missing_mark(const kl1_text *text)
{
    if (text->length < 2 || (text->bytes[0] == 0) == (text->bytes[1] == 0))
        return "";
    return text->bytes[0] == 0 ? "\xFE\xFF" : "\xFF\xFE";
}

static kl1_term fault_at(int64_t line, const char *cause)
{
    return KL1_STRUCT("abnormal", kl1_small(line), kl1_string(cause, strlen(cause)));
}

static kl1_term decoded(const kl1_text *raw)
{
    kl1_text text = {0};
    int64_t line = 1;

    kl1_text_puts(&text, missing_mark(raw));
    kl1_text_add(&text, raw->bytes, raw->length);
    const char *fault = kl1_decode_source(&text);
    size_t sound = strnlen(text.bytes, text.length);

    if (sound < text.length)
        fault = "this is not text in UTF-8 or UTF-16: it has a zero byte";
    for (size_t i = 0; fault && i < sound; i++)
        line += text.bytes[i] == '\n';
    kl1_term result =
        fault ? fault_at(line, fault) : KL1_STRUCT("normal", kl1_string(text.bytes, text.length));

    kl1_text_free(&text);
    return result;
}

/* read(+Source, -Result): Source is a path or stdin.  Result is normal(Text), with UTF-16 turned
 * into UTF-8 and \n line ends, or abnormal(Line, Cause), where line 0 is the whole file. */
static void read_file(kl1_object *self, kl1_term *args)
{
    kl1_text raw = {0};
    int error = args[0] == KL1_ATOM("stdin") ? read_all(STDIN_FILENO, &raw)
                                             : read_path(kl1_expect_string(args[0], NULL), &raw);

    (void) self;
    args[1] = error ? fault_at(0, strerror(error)) : decoded(&raw);
    kl1_text_free(&raw);
}

/* is_terminal(+Descriptor, -Answer): yes or no. */
static void is_terminal(kl1_object *self, kl1_term *args)
{
    int descriptor = (int) kl1_expect_range(args[0], STDIN_FILENO, STDERR_FILENO);

    (void) self;
    args[1] = isatty(descriptor) ? KL1_ATOM("yes") : KL1_ATOM("no");
}

static const kl1_method methods[] = {
    {.name = "read", .modes = "+-", .run = read_file, .ordered = true},
    {.name = "is_terminal", .modes = "+-", .run = is_terminal},
    {0},
};

KL1_SINGLETON_CLASS(text_file, methods);
