/* literals.c: digits to numbers, and escapes to bytes. */
#include "runtime/syntax/literals.h"

#include "runtime/syntax/characters.h"

#include <kl1/term.h>

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Appends the number's text as a C string, and returns that. */
static const char *add_signed(kl1_text *names, bool is_negative, const char *digits,
                              const char *end)
{
    size_t start = names->length;

    if (is_negative)
        kl1_text_putc(names, '-');
    kl1_text_add(names, digits, (size_t) (end - digits));
    kl1_text_putc(names, '\0');
    return names->bytes + start;
}

/* Reads digits up to END, or to the first byte that is none.  A value above the range of small
 * integers is not exact. */
static uint64_t read_digits(const char **cursor, const char *end, int radix)
{
    uint64_t value = 0;

    for (; *cursor < end && kl1_digit_value(**cursor) < radix; ++*cursor) {
        if (__builtin_mul_overflow(value, (uint64_t) radix, &value) ||
            __builtin_add_overflow(value, (uint64_t) kl1_digit_value(**cursor), &value))
            value = UINT64_MAX;
    }
    return value;
}

static void read_integer(const char *digits, const char *end, bool is_negative, kl1_text *names,
                         kl1_node *node)
{
    const char *cursor = digits;
    int radix = 10;
    uint64_t value = read_digits(&cursor, end, radix);

    if (cursor < end) { /* at a quote */
        radix = (int) value;
        digits = ++cursor;
        value = radix == 0 ? (unsigned char) *cursor : read_digits(&cursor, end, radix);
    }
    if (value <= (uint64_t) KL1_SMALL_MAX + is_negative) {
        node->kind = KL1_NODE_INTEGER;
        node->integer = is_negative ? -(int64_t) value : (int64_t) value;
        return;
    }
    node->kind = KL1_NODE_BIGNUM;
    node->name = add_signed(names, is_negative, digits, end);
    node->length = (size_t) (end - digits) + is_negative;
    node->radix = radix;
}

const char *kl1_number_value(const char *text, const kl1_token *token, bool is_negative,
                             kl1_text *names, kl1_node *node)
{
    const char *start = text + token->start, *end = text + token->end;

    if (token->kind == KL1_TOKEN_INTEGER) {
        read_integer(start, end, is_negative, names, node);
        return NULL;
    }
    node->kind = KL1_NODE_FLOAT;
    node->real = strtod(add_signed(names, is_negative, start, end), NULL);
    return isinf(node->real) ? "float too large" : NULL;
}

enum { NO_BYTE = -1, BAD_ESCAPE = -2, MAX_OCTAL_DIGITS = 3 };

static int numeric_escape(const char **cursor, const char *end, int radix)
{
    uint64_t value = read_digits(cursor, end, radix);

    return value > UCHAR_MAX ? BAD_ESCAPE : (int) value;
}

/* *CURSOR is just after a backslash, and END at the closing quote. */
static int read_escape(const char **cursor, const char *end)
{
    static const char letters[] = "abtnvfr"; /* in the order of their codes */
    int first = (unsigned char) **cursor;

    if (kl1_digit_value(first) < 8)
        return numeric_escape(
            cursor, end - *cursor > MAX_OCTAL_DIGITS ? *cursor + MAX_OCTAL_DIGITS : end, 8);
    ++*cursor;
    if (first == 'x' && kl1_digit_value(**cursor) < 16)
        return numeric_escape(cursor, end, 16);
    const char *letter = memchr(letters, first, sizeof letters - 1);
    if (letter)
        return '\a' + (int) (letter - letters);
    return first == '\n' ? NO_BYTE : first;
}

const char *kl1_unquote(const char *text, const kl1_token *token, kl1_text *out, size_t *fault)
{
    const char *cursor = text + token->start + 1, *end = text + token->end - 1;
    char *room = kl1_text_reserve(out, (size_t) (end - cursor));

    while (cursor < end) {
        const char *start = cursor++;
        int byte = (unsigned char) *start;

        if (byte == '\\')
            byte = read_escape(&cursor, end);
        else if (byte == *end)
            cursor++;
        if (byte == BAD_ESCAPE) {
            *fault = (size_t) (start - text);
            return "escape for a code above 255";
        }
        if (byte != NO_BYTE)
            *room++ = (char) byte;
    }
    *room = '\0';
    out->length = (size_t) (room - out->bytes);
    return NULL;
}
