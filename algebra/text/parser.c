/* parser.c: reading a value from text.  Each function sits under the rule that it reads. */
#include "algebra/text/text.h"

#include "algebra/lists.h"
#include "algebra/terms.h"
#include "algebra/text/product.h"
#include "algebra/watch.h"

#include <kl1/string.h>

#include <stdlib.h>
#include <string.h>

enum { WORD_DIGITS = 19 };

static kl1_problem parse_sum(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out, int depth);
static kl1_problem parse_factor(kl1_infix_text *text, kl1_product *product, bool is_divisor,
                                int depth);

void kl1_skip_spaces(kl1_infix_text *text)
{
    while (*text->next == ' ' || (*text->next >= '\t' && *text->next <= '\r'))
        text->next++;
}

static size_t count_digits(const char *text)
{
    size_t count = 0;

    while (text[count] >= '0' && text[count] <= '9')
        count++;
    return count;
}

bool kl1_accept_symbol(kl1_infix_text *text, char symbol)
{
    kl1_skip_spaces(text);
    if (*text->next != symbol)
        return false;
    text->next++;
    return true;
}

kl1_problem kl1_unexpected(const kl1_infix_text *text, const char *expected)
{
    unsigned char found = (unsigned char) *text->next;

    if (text->next == text->end)
        return kl1_format_problem("expected %s, found the end of the text", expected);
    if (found < ' ' || found > '~')
        return kl1_format_problem("expected %s, found the byte 0x%02x", expected, found);
    return kl1_format_problem("expected %s, found '%c'", expected, found);
}

/* A problem with the meaning of something is placed at its START. */
static kl1_problem blame(kl1_infix_text *text, const char *start, kl1_problem problem)
{
    if (problem)
        text->next = start;
    return problem;
}

/* number = digit+ */
static void parse_number(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out)
{
    kl1_text digits = {0};
    fmpq_t number;

    kl1_text_add(&digits, text->next, count_digits(text->next));
    text->next += digits.length;
    fmpq_init(number);
    fmpz_set_str(fmpq_numref(number), digits.bytes, 10);
    kl1_reduce(ring, number);
    kl1_set_constant(ring, out, number);
    fmpq_clear(number);
    kl1_text_free(&digits);
}

/* Reads a number that fits a word and has no exponent, as nearly all do, or else nothing. */
static bool accept_word(kl1_infix_text *text, ulong *word)
{
    size_t length = count_digits(text->next);
    kl1_infix_text after = {text->start, text->next + length, text->end};

    kl1_skip_spaces(&after);
    if (length == 0 || length > WORD_DIGITS || *after.next == '^' ||
        (after.next[0] == '*' && after.next[1] == '*'))
        return false;
    *word = 0;
    for (size_t i = 0; i < length; i++)
        *word = 10 * *word + (ulong) (text->next[i] - '0');
    *text = after;
    return true;
}

/* base = name | number | "(" sum ")"
 * Sets *NAME for a name, and OUT otherwise. */
static kl1_problem parse_base(kl1_infix_text *text, const kl1_ring *ring, kl1_term *name,
                              kl1_value *out, int depth)
{
    size_t length = kl1_name_length(text->next);

    if (length > 0) {
        *name = kl1_atom_from_bytes(text->next, length);
        text->next += length;
        return NULL;
    }
    if (count_digits(text->next) > 0) {
        parse_number(text, ring, out);
        return NULL;
    }
    if (!kl1_accept_symbol(text, '('))
        return kl1_unexpected(text, "a number, a variable or '('");
    kl1_problem problem = parse_sum(text, ring, out, depth + 1);

    if (!problem && !kl1_accept_symbol(text, ')'))
        problem = kl1_unexpected(text, "an operator or ')'");
    return problem;
}

/* exponent = [("^" | "**") factor], over the integers */
static kl1_problem parse_exponent(kl1_infix_text *text, kl1_value *out, int depth)
{
    kl1_product product;
    ulong word;

    kl1_skip_spaces(text);
    if (text->next[0] == '*' && text->next[1] == '*') {
        text->next += 2;
    } else if (!kl1_accept_symbol(text, '^')) {
        fmpz_one(out->fmpz);
        return NULL;
    }
    kl1_skip_spaces(text);
    if (kl1_name_length(text->next) > 0)
        return kl1_unexpected(text, "an integer exponent");
    if (accept_word(text, &word)) {
        fmpz_set_ui(out->fmpz, word);
        return NULL;
    }
    kl1_open_product(&product, kl1_integer_ring());
    kl1_problem problem = parse_factor(text, &product, false, depth + 1);

    if (!problem)
        problem = kl1_end_product(&product, out);
    kl1_close_product(&product);
    return problem;
}

/* factor = ("+" | "-")* base exponent */
static kl1_problem parse_factor(kl1_infix_text *text, kl1_product *product, bool is_divisor,
                                int depth)
{
    const kl1_ring *ring = product->ring;
    kl1_value base, exponent = {.fmpz = {0}};
    kl1_term name = KL1_NONE;
    ulong word;

    if (depth > KL1_MAX_NESTING)
        return KL1_TOO_DEEP;
    while (kl1_accept_symbol(text, '+') || kl1_accept_symbol(text, '-'))
        if (text->next[-1] == '-')
            kl1_negate_product(product);
    if (!is_divisor && accept_word(text, &word)) {
        kl1_include_word(product, word);
        return NULL;
    }
    const char *start = text->next;

    ring->ops->init(ring, &base);
    kl1_problem problem = parse_base(text, ring, &name, &base, depth);

    if (!problem)
        problem = parse_exponent(text, &exponent, depth);
    if (!problem)
        problem = blame(text, start,
                        name == KL1_NONE
                            ? kl1_include_value(product, &base, exponent.fmpz, is_divisor)
                            : kl1_include_variable(product, name, exponent.fmpz, is_divisor));
    ring->ops->clear(ring, &base);
    fmpz_clear(exponent.fmpz);
    return problem;
}

/* product = factor (("*" | "/") factor)* */
static kl1_problem parse_product(kl1_infix_text *text, kl1_product *product, kl1_value *sum,
                                 int depth)
{
    const char *start = text->next;
    kl1_problem problem = parse_factor(text, product, false, depth);

    while (!problem && (kl1_accept_symbol(text, '*') || kl1_accept_symbol(text, '/')))
        problem = parse_factor(text, product, text->next[-1] == '/', depth);
    return problem ? problem : blame(text, start, kl1_end_product(product, sum));
}

/* sum = product+, where each product but the first starts with a sign */
static kl1_problem parse_sum(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out, int depth)
{
    kl1_product product;
    kl1_problem problem;

    kl1_set_zero(ring, out);
    kl1_open_product(&product, ring);
    do
        problem = parse_product(text, &product, out, depth);
    while (!problem && (*text->next == '+' || *text->next == '-'));
    kl1_close_product(&product);
    kl1_normalise(ring, out);
    return problem;
}

kl1_problem kl1_parse_prefix(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out)
{
    kl1_start_watch();
    kl1_problem problem = parse_sum(text, ring, out, 0);

    kl1_stop_watch();
    return problem;
}

kl1_problem kl1_parse_value(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out)
{
    kl1_problem problem = kl1_parse_prefix(text, ring, out);

    return problem || text->next == text->end ? problem : kl1_unexpected(text, "an operator");
}

kl1_infix_text kl1_open_infix(kl1_term string)
{
    size_t length;
    const char *start = kl1_expect_string(string, &length);

    return (kl1_infix_text){start, start, start + length};
}

kl1_problem kl1_locate_problem(const kl1_infix_text *text, kl1_problem problem)
{
    if (!problem)
        return NULL;
    kl1_text cause = {0};

    kl1_text_puts(&cause, problem);
    problem = kl1_format_problem("column %td: %s", text->next - text->start + 1, cause.bytes);
    kl1_text_free(&cause);
    return problem;
}

kl1_term kl1_names_in(const kl1_infix_text *text)
{
    /* An open hash table of the names so far; it is at most half full. */
    size_t slots = (size_t) (text->end - text->start) + 2;
    kl1_term *seen = kl1_calloc(slots, sizeof *seen);
    kl1_list_builder names = {0};

    for (const char *next = text->start; next < text->end; next++) {
        size_t length = kl1_name_length(next);

        if (length == 0)
            continue;
        kl1_term name = kl1_atom_from_bytes(next, length);
        size_t slot = kl1_atom_of(name)->hash % slots;

        while (seen[slot] && seen[slot] != name)
            slot = (slot + 1) % slots;
        if (!seen[slot]) {
            seen[slot] = name;
            kl1_append(&names, name);
        }
        next += length - 1;
    }
    free(seen);
    return kl1_built_list(&names);
}
