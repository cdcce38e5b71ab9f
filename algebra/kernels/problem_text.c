/* problem_text.c: cutting the text of a problem into headers and rows, for kl1lib/problem.kl1. */
#include "algebra/kernels/kernel.h"

#include <kl1/string.h>

#include <string.h>
#include <strings.h>

#define SPACES " \t\r\v\f"

/* What a word processor or a web page puts in place of plain characters. */
static const struct {
    const char *typeset, *plain;
} spellings[] = {
    {"\u00a0", " "}, {"\u2009", " "}, {"\u202f", " "}, {"\u3000", " "}, {"\u200b", ""},
    {"\ufeff", ""},  {"\u2212", "-"}, {"\u2013", "-"}, {"\u00d7", "*"}, {"\u00b7", "*"},
    {"\u22c5", "*"}, {"\uff1a", ":"}, {"\uff0c", ","},
};

typedef struct {
    kl1_term names; /* of the headers that may occur */
    int64_t line;
    kl1_list_builder headers, rows;
} problem_reader;

/* Adds the plain form of the character at NEXT, and returns how many bytes that was. */
static size_t add_plain(kl1_text *out, const char *next)
{
    for (size_t i = 0; (*next & 0x80) && i < sizeof spellings / sizeof *spellings; i++) {
        size_t length = strlen(spellings[i].typeset);

        if (strncmp(next, spellings[i].typeset, length) == 0) {
            kl1_text_puts(out, spellings[i].plain);
            return length;
        }
    }
    kl1_text_putc(out, *next);
    return 1;
}

static void trim_end(char *text, const char *unwanted)
{
    for (size_t length = strlen(text); length > 0 && strchr(unwanted, text[length - 1]);)
        text[--length] = '\0';
}

static kl1_term string_of(const char *text)
{
    return kl1_string(text, strlen(text));
}

static void read_row(problem_reader *reader, const char *line)
{
    const char *separator = strchr(line, ',') ? "," : ";";
    kl1_list_builder cells = {0};

    for (const char *cell = line;; cell++) {
        size_t length = strcspn(cell, separator);

        kl1_append(&cells, KL1_STRUCT("cell", kl1_small(cell - line), kl1_string(cell, length)));
        cell += length;
        if (!*cell)
            break;
    }
    kl1_append(&reader->rows, KL1_STRUCT("row", kl1_small(reader->line), kl1_built_list(&cells)));
}

static kl1_problem add_header(problem_reader *reader, kl1_term name, const char *value)
{
    for (kl1_term earlier = kl1_built_list(&reader->headers); earlier != KL1_NIL;) {
        kl1_term header = kl1_take_first(&earlier);

        if (kl1_arg(header, 0) == name)
            return kl1_format_problem("the header '%s:' was already given on line %lld",
                                      kl1_atom_of(name)->name,
                                      (long long) kl1_small_value(kl1_arg(header, 1)));
    }
    kl1_append(&reader->headers,
               KL1_STRUCT("header", name, kl1_small(reader->line), string_of(value)));
    return NULL;
}

static kl1_problem read_header(problem_reader *reader, char *name)
{
    char *value = strchr(name, ':');
    kl1_text known = {0};

    *value++ = '\0';
    trim_end(name, SPACES);
    for (kl1_term names = reader->names; names != KL1_NIL;) {
        kl1_term candidate = kl1_take_first(&names);

        if (strcasecmp(name, kl1_expect_atom(candidate)->name) == 0)
            return add_header(reader, candidate, value + strspn(value, SPACES));
    }
    for (kl1_term names = reader->names; names != KL1_NIL;)
        kl1_text_printf(&known, " '%s:'", kl1_atom_of(kl1_take_first(&names))->name);
    kl1_problem problem =
        kl1_format_problem("unknown header '%.40s:'; this program takes%s", name, known.bytes);

    kl1_text_free(&known);
    return problem;
}

/* Reads the LENGTH bytes at TEXT, which hold no comment. */
static kl1_problem read_line(problem_reader *reader, const char *text, size_t length)
{
    kl1_problem problem = NULL;
    kl1_text line = {0};

    if (length == 0)
        return NULL;
    kl1_text_puts(&line, "");
    for (size_t i = 0; i < length;)
        i += add_plain(&line, text + i);
    trim_end(line.bytes, SPACES ";,");
    if (strchr(line.bytes, ':'))
        problem = read_header(reader, line.bytes + strspn(line.bytes, SPACES));
    else if (*line.bytes)
        read_row(reader, line.bytes);
    kl1_text_free(&line);
    return problem;
}

/* lines(+Text, +Names, -Result): normal(Headers, Rows), or abnormal(Line, Cause).  A header is
 * header(Name, Line, Value), and a row is row(Line, Cells), each cell(Offset, Text). */
static void lines(kl1_object *self, kl1_term *args)
{
    problem_reader reader = {.names = args[1]};
    size_t length;
    const char *next = kl1_expect_string(args[0], &length), *const end = next + length;

    (void) self;
    kl1_expect_list(reader.names);
    for (; next < end; next += length + 1) {
        reader.line++;
        length = strcspn(next, "\n");
        kl1_problem problem = next + length < end && next[length] == '\0'
                                  ? "the text has a zero byte"
                                  : read_line(&reader, next, strcspn(next, "#\n"));

        if (problem) {
            args[2] = KL1_STRUCT("abnormal", kl1_small(reader.line), string_of(problem));
            return;
        }
    }
    args[2] = KL1_STRUCT("normal", kl1_built_list(&reader.headers), kl1_built_list(&reader.rows));
}

/* variables(+Text, -Result): normal(Names) for the value of `vars:`, or abnormal(Cause). */
static void variables(kl1_object *self, kl1_term *args)
{
    size_t length, count = 0;
    const char *next = kl1_expect_string(args[0], &length);
    kl1_term *names = kl1_new_array(length + 1, sizeof *names);

    (void) self;
    for (; *(next += strspn(next, SPACES ",;")); next += length) {
        length = strcspn(next, SPACES ",;");
        names[count++] = kl1_atom_from_bytes(next, length);
    }
    kl1_problem problem = kl1_check_variables(names, (slong) count);

    args[1] = problem ? KL1_STRUCT("abnormal", string_of(problem))
                      : KL1_STRUCT("normal", kl1_list(names, count));
}

static const kl1_method methods[] = {
    KL1_METHOD("lines", "+*-", lines), KL1_METHOD("variables", "+-", variables), {0}};

KL1_STATELESS_KERNEL(problem_text, methods)
