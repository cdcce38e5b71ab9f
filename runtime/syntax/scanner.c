/* scanner.c: finds where tokens begin and end; literals.c gives them values.
 *
 * A token that touches the end of an unfinished text is not taken.  The search
 * through a quotation or comment goes on from EXAMINED.  Any other token is
 * scanned afresh, but only once a byte has come that could end the clause.
 */
#include "runtime/syntax/scanner.h"

#include "runtime/syntax/characters.h"

#include <stdlib.h>
#include <string.h>

enum { ESCAPE = 27 };

typedef struct {
    const unsigned char *text;
    size_t length;
    bool is_last;
    bool is_starved; /* the token depends on a byte that has not come yet */
} window;

static inline int peek(window *in, size_t offset)
{
    if (offset < in->length)
        return in->text[offset];
    in->is_starved = !in->is_last;
    return -1;
}

static size_t skip_digits(window *in, size_t offset, int radix)
{
    while (kl1_digit_value(peek(in, offset)) < radix)
        offset++;
    return offset;
}

/* The end of R'digits or 0'c, or QUOTE itself if the text there is neither. */
static size_t skip_radix_form(window *in, size_t start, size_t quote)
{
    int radix = 0;

    for (size_t i = start; i < quote && radix <= KL1_MAX_RADIX; i++)
        radix = 10 * radix + kl1_digit_value(in->text[i]);
    if (radix == 0)
        return peek(in, quote + 1) < 0 ? quote : quote + 2;
    if (radix < KL1_MIN_RADIX || radix > KL1_MAX_RADIX)
        return quote;
    size_t end = skip_digits(in, quote + 1, radix);
    return end > quote + 1 ? end : quote;
}

static size_t skip_exponent(window *in, size_t offset)
{
    if (peek(in, offset) != 'e' && peek(in, offset) != 'E')
        return offset;
    int sign = peek(in, offset + 1);
    size_t digits = offset + (sign == '+' || sign == '-' ? 2 : 1);
    return kl1_is_digit_byte(peek(in, digits)) ? skip_digits(in, digits, 10) : offset;
}

static kl1_token scan_number(window *in, size_t start)
{
    size_t end = skip_digits(in, start, 10);

    if (peek(in, end) == '\'')
        return (kl1_token){KL1_TOKEN_INTEGER, start, skip_radix_form(in, start, end)};
    if (peek(in, end) != '.' || !kl1_is_digit_byte(peek(in, end + 1)))
        return (kl1_token){KL1_TOKEN_INTEGER, start, end};
    return (kl1_token){KL1_TOKEN_FLOAT, start, skip_exponent(in, skip_digits(in, end + 1, 10))};
}

static size_t resume_from(const kl1_scanner *scanner, size_t earliest)
{
    return scanner->examined > earliest ? scanner->examined : earliest;
}

static kl1_token scan_quoted(kl1_scanner *scanner, window *in, size_t start, kl1_token_kind kind)
{
    int quote = in->text[start];

    for (size_t i = resume_from(scanner, start + 1);; i++) {
        int byte = peek(in, i);

        if (byte >= 0 && byte != quote && byte != '\\')
            continue;
        int next = peek(in, i + 1);
        scanner->examined = i;
        if (byte == quote && next != quote)
            return (kl1_token){kind, start, i + 1};
        if (next < 0)
            return (kl1_token){KL1_TOKEN_UNCLOSED, start, in->length};
        i++;
    }
}

static kl1_token scan_symbols(window *in, size_t start)
{
    size_t end = start + 1;
    int next = peek(in, end);

    if (in->text[start] == '.' && (next < 0 || next == '%' || kl1_is_layout_byte(next)))
        return (kl1_token){KL1_TOKEN_FULL_STOP, start, end};
    while (kl1_is_symbol_byte(peek(in, end)))
        end++;
    return (kl1_token){KL1_TOKEN_ATOM, start, end};
}

static kl1_token_kind kind_of_single(int byte)
{
    switch (byte) {
    case '(':
        return KL1_TOKEN_OPEN_PAREN;
    case ')':
        return KL1_TOKEN_CLOSE_PAREN;
    case '[':
        return KL1_TOKEN_OPEN_BRACKET;
    case ']':
        return KL1_TOKEN_CLOSE_BRACKET;
    case '{':
        return KL1_TOKEN_OPEN_BRACE;
    case '}':
        return KL1_TOKEN_CLOSE_BRACE;
    case ',':
        return KL1_TOKEN_COMMA;
    case '|':
        return KL1_TOKEN_BAR;
    default:
        return KL1_TOKEN_ATOM; /* ! and ; */
    }
}

static kl1_token scan_token(kl1_scanner *scanner, window *in, size_t start)
{
    int first = peek(in, start);
    size_t end = start + 1;

    if (kl1_is_digit_byte(first))
        return scan_number(in, start);
    if (kl1_is_name_byte(first)) {
        while (kl1_is_name_byte(peek(in, end)))
            end++;
        return (kl1_token){kl1_is_upper_byte(first) ? KL1_TOKEN_VARIABLE : KL1_TOKEN_ATOM, start,
                           end};
    }
    if (kl1_is_symbol_byte(first))
        return scan_symbols(in, start);
    if (first == '"' || first == '\'')
        return scan_quoted(scanner, in, start,
                           first == '"' ? KL1_TOKEN_STRING : KL1_TOKEN_QUOTED_ATOM);
    if (first < 0)
        return (kl1_token){KL1_TOKEN_END_OF_TEXT, start, start};
    return (kl1_token){kind_of_single(first), start, end};
}

static bool skip_line_comment(kl1_scanner *scanner, window *in)
{
    size_t from = resume_from(scanner, scanner->offset);
    const unsigned char *newline = memchr(in->text + from, '\n', in->length - from);

    scanner->examined = in->length;
    in->is_starved = !newline && !in->is_last;
    if (!in->is_starved)
        scanner->offset = newline ? (size_t) (newline - in->text) : in->length;
    return !in->is_starved;
}

/* Of the Japanese encodings only ISO-2022-JP can spell the closing mark inside a character.  It
 * shifts with ESC $ and ESC ( I, and back with another ESC ( or at the end of the line. */
static bool skip_block_comment(kl1_scanner *scanner, window *in)
{
    for (size_t i = resume_from(scanner, scanner->offset + 2);; i++) {
        int byte = peek(in, i);
        int next = byte == '*' || byte == ESCAPE ? peek(in, i + 1) : 0;
        int third = byte == ESCAPE && next == '(' ? peek(in, i + 2) : 0;

        if (byte < 0 || next < 0 || third < 0) {
            scanner->examined = i;
            return false;
        }
        if (byte == '*' && next == '/' && !scanner->in_kanji) {
            scanner->offset = i + 2;
            return true;
        }
        if (byte == '\n' || (byte == ESCAPE && (next == '$' || next == '(')))
            scanner->in_kanji = next == '$' || third == 'I';
    }
}

/* False if it stops at a comment that has not ended. */
static bool skip_layout(kl1_scanner *scanner, window *in)
{
    for (;;) {
        int byte = peek(in, scanner->offset);

        if (kl1_is_layout_byte(byte)) {
            scanner->offset++;
        } else if (byte == '%') {
            if (!skip_line_comment(scanner, in))
                return false;
        } else if (byte == '/' && peek(in, scanner->offset + 1) == '*') {
            if (!skip_block_comment(scanner, in))
                return false;
        } else {
            return true;
        }
        scanner->examined = 0;
    }
}

/* Whether the pending token is one to scan afresh, and still too early for that. */
static bool is_still_unfinished(kl1_scanner *scanner, window *in)
{
    if (in->is_last || scanner->examined <= scanner->offset)
        return false;
    int first = in->text[scanner->offset];
    if (first == '"' || first == '\'' || first == '%' ||
        (first == '/' && scanner->examined > scanner->offset + 1 &&
         in->text[scanner->offset + 1] == '*'))
        return false;
    for (; scanner->examined < in->length; scanner->examined++) {
        int byte = in->text[scanner->examined];

        if (byte == '%' || kl1_is_layout_byte(byte))
            return false;
    }
    return true;
}

kl1_scan_result kl1_scan(kl1_scanner *scanner, const char *text, size_t length, bool is_last)
{
    window in = {.text = (const unsigned char *) text, .length = length, .is_last = is_last};

    if (is_still_unfinished(scanner, &in))
        return KL1_SCAN_MORE;
    for (;;) {
        kl1_token token = skip_layout(scanner, &in)
                              ? scan_token(scanner, &in, scanner->offset)
                              : (kl1_token){KL1_TOKEN_UNCLOSED, scanner->offset, length};

        if (in.is_starved) {
            if (token.kind < KL1_TOKEN_END_OF_TEXT && token.kind != KL1_TOKEN_STRING &&
                token.kind != KL1_TOKEN_QUOTED_ATOM)
                scanner->examined = length;
            return KL1_SCAN_MORE;
        }
        if (token.kind == KL1_TOKEN_END_OF_TEXT && scanner->tokens.count == 0)
            return KL1_SCAN_END;
        KL1_PUSH(scanner->tokens, token);
        scanner->offset = token.end;
        scanner->examined = 0;
        if (token.kind >= KL1_TOKEN_FULL_STOP) {
            scanner->offset += kl1_is_layout_byte(peek(&in, token.end));
            return KL1_SCAN_CLAUSE;
        }
    }
}

void kl1_scanner_restart(kl1_scanner *scanner, size_t offset)
{
    scanner->tokens.count = 0;
    scanner->offset = offset;
    scanner->examined = 0;
    scanner->in_kanji = false;
}

void kl1_scanner_free(kl1_scanner *scanner)
{
    free(scanner->tokens.items);
    *scanner = (kl1_scanner){0};
}
