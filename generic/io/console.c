/* console.c: the standard files without a stream, for builtin:print and its kin. */
#include "generic/io/console.h"

#include "generic/io/channel.h"
#include "generic/library/singleton.h"

#include "runtime/syntax/writer.h"

#include <stdlib.h>
#include <string.h>

static kl1_channel *begin_output(void)
{
    kl1_channel *out = kl1_standard_channel(STDOUT_FILENO);

    kl1_begin_standard_output();
    return out;
}

void kl1_print_line(kl1_term term)
{
    kl1_channel *out = begin_output();

    kl1_format_term(&out->output, term, KL1_STYLE_PRINT);
    kl1_text_putc(&out->output, '\n');
    kl1_end_standard_output(out);
}

void kl1_print_text(const char *bytes, size_t length)
{
    kl1_channel *out = begin_output();

    kl1_text_add(&out->output, bytes, length);
    kl1_end_standard_output(out);
}

static void print_line(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_print_line(args[0]);
}

static void print(kl1_object *self, kl1_term *args)
{
    kl1_channel *out = begin_output();

    (void) self;
    kl1_format_term(&out->output, args[0], KL1_STYLE_PRINT);
    kl1_end_standard_output(out);
    args[1] = KL1_NIL;
}

static void put_byte(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_print_text(&(char){(char) kl1_expect_int64(args[0])}, 1);
    args[1] = KL1_NIL;
}

static void prompt(kl1_object *self, kl1_term *args)
{
    kl1_channel *errors = kl1_standard_channel(STDERR_FILENO);

    (void) self;
    kl1_text_puts(&errors->output, "> ");
    kl1_end_standard_output(errors);
    args[0] = KL1_NIL;
}

/* The length of the first unread line with its newline, or of what is left at the end.
 * False if the line is still to come. */
static bool find_line(kl1_channel *in, size_t *length)
{
    for (*length = 0;; ++*length) {
        while (*length == kl1_unread(in) && !in->has_ended)
            if (!kl1_channel_fill(in))
                return false;
        if (*length == kl1_unread(in))
            return true;
        if (kl1_unread_bytes(in)[*length] == '\n') {
            ++*length;
            return true;
        }
    }
}

static void read_integer(kl1_object *self, kl1_term *args)
{
    kl1_channel *in = kl1_standard_channel(STDIN_FILENO);
    kl1_text line = {0};
    size_t length;

    (void) self;
    if (!find_line(in, &length)) {
        kl1_retry_when_bound(kl1_when_readable(in->descriptor));
        return;
    }
    kl1_text_add(&line, kl1_unread_bytes(in), length);
    in->taken += length;
    in->last_reader = NULL;
    args[0] = kl1_integer(strtoll(line.bytes, NULL, 10));
    kl1_text_free(&line);
}

static const kl1_method methods[] = {{"print_line", "?", print_line, true},
                                     {"print", "?-", print, true},
                                     {"putc", "+-", put_byte, true},
                                     {"prompt", "-", prompt, true},
                                     {"read_integer", "-", read_integer, false},
                                     {0}};

KL1_SINGLETON_CLASS(console, methods);
