/* diagnostics.c: collects messages, and prints each with its source line and a caret. */
#include "compiler/front/diagnostics.h"

#include "runtime/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_MESSAGES = 1000, /* of each severity; more would only bury the first */
    MAX_MESSAGE_BYTES = 1000,
    CONTEXT_BYTES = 120 /* how much of a long line is quoted on each side of the caret */
};

typedef struct {
    position at;
    bool is_error;
    char *text;
} message;

struct diagnostics {
    const char *path;
    const kl1_text *source;
    diagnostic_options options;
    KL1_STACK(size_t) line_starts; /* filled when first needed */
    size_t last_line;              /* found by position_of, whose calls are mostly near it */
    KL1_STACK(message) messages;
    size_t error_count, warning_count, fault_count;
};

diagnostics *diagnostics_new(const char *path, const kl1_text *source,
                             const diagnostic_options *options)
{
    diagnostics *log = kl1_malloc(sizeof *log);

    *log = (diagnostics){.path = path, .source = source, .options = *options};
    return log;
}

static void find_lines(diagnostics *log)
{
    if (log->line_starts.count > 0)
        return;
    KL1_PUSH(log->line_starts, 0);
    for (size_t i = 0; i < log->source->length; i++)
        if (log->source->bytes[i] == '\n')
            KL1_PUSH(log->line_starts, i + 1);
}

/* The offset of the newline or the end of text that ends LINE, which counts from 0. */
static size_t line_end(const diagnostics *log, size_t line)
{
    return line + 1 < log->line_starts.count ? log->line_starts.items[line + 1] - 1
                                             : log->source->length;
}

position position_of(diagnostics *log, size_t offset)
{
    find_lines(log);
    const size_t *starts = log->line_starts.items;
    size_t low = log->last_line;

    if (offset < starts[low] || offset > line_end(log, low)) {
        low = 0;
        for (size_t high = log->line_starts.count; high - low > 1;) {
            size_t middle = low + (high - low) / 2;

            *(starts[middle] <= offset ? &low : &high) = middle;
        }
        log->last_line = low;
    }
    return (position){(uint32_t) low + 1, (uint32_t) (offset - starts[low] + 1)};
}

/* Copies of a clause repeat its faults. */
static bool is_repeated(const diagnostics *log, position at, const char *text)
{
    for (size_t i = log->messages.count; i-- > 0;) {
        const message *earlier = &log->messages.items[i];

        if (earlier->at.line == at.line && earlier->at.column == at.column &&
            strcmp(earlier->text, text) == 0)
            return true;
    }
    return false;
}

static void record(diagnostics *log, bool is_error, position at, const char *format, va_list args)
{
    size_t *count = is_error ? &log->error_count : &log->warning_count;
    char text[MAX_MESSAGE_BYTES];

    if (*count >= MAX_MESSAGES) {
        ++*count;
        return;
    }
    vsnprintf(text, sizeof text, format, args);
    if (is_repeated(log, at, text))
        return;
    char *copy = memcpy(kl1_malloc(strlen(text) + 1), text, strlen(text) + 1);
    KL1_PUSH(log->messages, (message){at, is_error, copy});
    ++*count;
}

void report_error(diagnostics *log, position at, const char *format, ...)
{
    va_list args;

    log->fault_count++;
    va_start(args, format);
    record(log, true, at, format, args);
    va_end(args);
}

void report_warning(diagnostics *log, position at, const char *format, ...)
{
    va_list args;

    if (log->options.warnings == WARNINGS_OFF)
        return;
    va_start(args, format);
    record(log, log->options.warnings == WARNINGS_AS_ERRORS, at, format, args);
    va_end(args);
}

bool wants_warnings(const diagnostics *log)
{
    size_t given =
        log->options.warnings == WARNINGS_AS_ERRORS ? log->error_count : log->warning_count;

    return log->options.warnings != WARNINGS_OFF && given <= MAX_MESSAGES;
}

size_t fault_count(const diagnostics *log)
{
    return log->fault_count;
}

static void set_style(const diagnostics *log, const char *code, kl1_text *out)
{
    if (log->options.use_color)
        kl1_text_printf(out, "\033[%sm", code);
}

static bool is_utf8_trail(char byte)
{
    return ((unsigned char) byte & 0xC0) == 0x80;
}

/* The length of the printable character at TEXT, which ends with a zero byte, or 0. */
static size_t printable_length(const char *text)
{
    unsigned char first = (unsigned char) *text;
    size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;

    if (first < 0x7F)
        return first >= ' ' || first == '\t';
    if (first < 0xC2 || first > 0xF4 || (first == 0xC2 && (unsigned char) text[1] < 0xA0))
        return 0;
    for (size_t i = 1; i < length; i++)
        if (!is_utf8_trail(text[i]))
            return 0;
    return length;
}

/* Appends TEXT with `?` for each byte that could upset a terminal.  UNDERLAY, unless null, gets
 * blank space of the same width; of the characters from U+3000 up, most are two columns wide. */
static void put_printable(const char *text, size_t length, kl1_text *out, kl1_text *underlay)
{
    for (size_t i = 0; i < length;) {
        size_t size = printable_length(text + i);
        bool is_wide = size > 0 && (unsigned char) text[i] >= 0xE3;

        if (underlay)
            kl1_text_puts(underlay, text[i] == '\t' ? "\t" : is_wide ? "  " : " ");
        kl1_text_add(out, size ? text + i : "?", size ? size : 1);
        i += size ? size : 1;
    }
}

static void quote_line(diagnostics *log, position at, kl1_text *out)
{
    find_lines(log);
    if (at.line == 0 || at.line > log->line_starts.count)
        return;
    const char *line = log->source->bytes + log->line_starts.items[at.line - 1];
    size_t length = (size_t) (log->source->bytes + line_end(log, at.line - 1) - line);
    size_t caret = at.column - 1 < length ? at.column - 1 : length;
    size_t from = caret > CONTEXT_BYTES ? caret - CONTEXT_BYTES : 0;
    size_t to = length - caret > CONTEXT_BYTES ? caret + CONTEXT_BYTES : length;
    kl1_text underlay = {0};

    put_printable("...", from > 0 ? 3 : 0, out, &underlay);
    put_printable(line + from, caret - from, out, &underlay);
    put_printable(line + caret, to - caret, out, NULL);
    kl1_text_puts(out, to < length ? "...\n" : "\n");
    kl1_text_add(out, underlay.bytes, underlay.length);
    set_style(log, "1;32", out);
    kl1_text_putc(out, '^');
    set_style(log, "0", out);
    kl1_text_putc(out, '\n');
    kl1_text_free(&underlay);
}

static void print_message(diagnostics *log, const message *shown, kl1_text *out)
{
    set_style(log, "1", out);
    kl1_text_printf(out, "%s:%u:%u: ", log->path, shown->at.line, shown->at.column);
    set_style(log, shown->is_error ? "1;31" : "1;35", out);
    kl1_text_puts(out, shown->is_error ? "error: " : "warning: ");
    set_style(log, "0", out);
    put_printable(shown->text, strlen(shown->text), out, NULL);
    kl1_text_putc(out, '\n');
    if (log->source)
        quote_line(log, shown->at, out);
}

static int in_text_order(const void *left, const void *right)
{
    const message *a = left, *b = right;

    if (a->at.line != b->at.line)
        return a->at.line < b->at.line ? -1 : 1;
    if (a->at.column != b->at.column)
        return a->at.column < b->at.column ? -1 : 1;
    return a->is_error != b->is_error ? b->is_error - a->is_error : strcmp(a->text, b->text);
}

bool diagnostics_finish(diagnostics *log, kl1_text *out)
{
    size_t left_out = log->error_count + log->warning_count - log->messages.count;
    bool is_clean = log->error_count == 0;

    if (log->messages.count > 1)
        qsort(log->messages.items, log->messages.count, sizeof(message), in_text_order);
    for (size_t i = 0; i < log->messages.count; i++) {
        print_message(log, &log->messages.items[i], out);
        free(log->messages.items[i].text);
    }
    if (left_out > 0)
        kl1_text_printf(out, "%s: further messages are not shown\n", log->path);
    free(log->messages.items);
    free(log->line_starts.items);
    free(log);
    return is_clean;
}
