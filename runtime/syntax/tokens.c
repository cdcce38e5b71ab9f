/* tokens.c: the text of atoms, numbers, variables and objects, and the spaces between. */
#include "runtime/syntax/tokens.h"
#include "runtime/syntax/characters.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BRIEF_TOKEN_BYTES = 120, BRIEF_LIMBS = 5 };

static bool would_join(const kl1_writer *writer, int first)
{
    int last = writer->last_byte;

    if (writer->options.style == KL1_STYLE_PRINT)
        return false;
    if (kl1_is_name_byte(last)) /* 2'a' would start a number in radix 2 */
        return kl1_is_name_byte(first) || (writer->options.style == KL1_STYLE_EXACT &&
                                           kl1_is_digit_byte(last) && first == '\'');
    return last == '\'' ? first == '\'' : kl1_is_symbol_byte(last) && kl1_is_symbol_byte(first);
}

/* What must come before a token that starts with FIRST, or 0.  A prefix - would make a number
 * negative, so its operand is then enclosed. */
static char separator(kl1_writer *writer, int first)
{
    size_t minus_height = writer->minus_height;
    bool needs_space = would_join(writer, first) || (writer->after_prefix && first == '(');

    writer->after_prefix = false;
    writer->minus_height = 0;
    if (minus_height > 0 && kl1_is_digit_byte(first)) {
        writer->frames.items[minus_height - 1].parentheses++;
        return '(';
    }
    return needs_space ? ' ' : 0;
}

static void end_token(kl1_writer *writer, kl1_text *out, size_t start)
{
    if (writer->is_brief && out->length - start > BRIEF_TOKEN_BYTES) {
        out->length = start + BRIEF_TOKEN_BYTES;
        kl1_text_puts(out, "...");
    }
    writer->last_byte = (uint8_t) out->bytes[out->length - 1];
}

/* Returns room for LENGTH bytes. */
static char *begin_token(kl1_writer *writer, kl1_text *out, char first, size_t length)
{
    char *room = kl1_room_in(out, length + 1);

    *room = separator(writer, (unsigned char) first);
    out->length += *room != 0;
    return out->bytes + out->length;
}

void kl1_put_token(kl1_writer *writer, kl1_text *out, const char *bytes, size_t length)
{
    memcpy(begin_token(writer, out, bytes[0], length), bytes, length);
    out->length += length;
    end_token(writer, out, out->length - length);
}

static bool consists_of(const char *text, size_t length, bool (*is_member)(int byte))
{
    for (size_t i = 0; i < length; i++)
        if (!is_member((unsigned char) text[i]))
            return false;
    return true;
}

static bool needs_quotes(const kl1_atom_data *atom, kl1_style style)
{
    const char *name = atom->name;

    if (kl1_is_lower_byte((unsigned char) name[0]))
        return !consists_of(name, atom->length, kl1_is_name_byte);
    if (atom == &kl1_nil_data || (atom->length == 1 && name[0] == '!'))
        return false;
    if (atom->length == 0 || (atom->length == 1 && name[0] == '.'))
        return true;
    return !consists_of(name, atom->length, kl1_is_symbol_byte) ||
           (style == KL1_STYLE_EXACT && name[0] == '/' && name[1] == '*');
}

static void put_quoted(kl1_writer *writer, kl1_text *out, const kl1_atom_data *atom)
{
    char *end = begin_token(writer, out, '\'', 2 * (size_t) atom->length + 2);
    size_t start = out->length;

    *end++ = '\'';
    for (size_t i = 0; i < atom->length; i++) {
        if (atom->name[i] == '\'' || atom->name[i] == '\\')
            *end++ = atom->name[i];
        *end++ = atom->name[i];
    }
    *end++ = '\'';
    out->length = (size_t) (end - out->bytes);
    end_token(writer, out, start);
}

void kl1_put_atom(kl1_writer *writer, kl1_text *out, kl1_term atom)
{
    const kl1_atom_data *data = kl1_atom_of(atom);

    if (writer->options.style != KL1_STYLE_PRINT && needs_quotes(data, writer->options.style))
        put_quoted(writer, out, data);
    else if (data->length > 0)
        kl1_put_token(writer, out, data->name, data->length);
}

void kl1_put_small(kl1_writer *writer, kl1_text *out, int64_t value)
{
    char digits[sizeof "-1152921504606846976"], *const end = digits + sizeof digits, *first = end;
    uint64_t rest = (uint64_t) labs(value);

    do
        *--first = (char) ('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (value < 0)
        *--first = '-';
    kl1_put_token(writer, out, first, (size_t) (end - first));
}

void kl1_put_variable(kl1_writer *writer, kl1_text *out, kl1_term variable)
{
    char name[sizeof "_18446744073709551615"] = "_";

    if (!writer->is_brief)
        snprintf(name, sizeof name, "_%" PRIX64, (uint64_t) variable >> KL1_TAG_BITS);
    else if (kl1_brief.number_of)
        snprintf(name, sizeof name, "_%zu", kl1_brief.number_of(variable));
    kl1_put_token(writer, out, name, strlen(name));
}

static void insert(kl1_text *out, size_t position, char byte)
{
    kl1_text_reserve(out, 1);
    memmove(out->bytes + position + 1, out->bytes + position, out->length++ - position);
    out->bytes[position] = byte;
}

/* The text from START on is a token whose first byte could not be known beforehand. */
static void adopt_token(kl1_writer *writer, kl1_text *out, size_t start)
{
    if (out->length == start)
        return;
    char before = separator(writer, (unsigned char) out->bytes[start]);

    if (before)
        insert(out, start, before);
    end_token(writer, out, start);
}

/* The digits of a huge integer can take minutes to find. */
static bool abbreviate_bignum(kl1_text *out, const kl1_bignum_object *bignum)
{
    int64_t count = labs(bignum->signed_limb_count);
    const uint64_t *limbs = (const uint64_t *) (bignum + 1);

    if (count > BRIEF_LIMBS)
        kl1_text_printf(out, "<%sinteger of %" PRId64 " bits>",
                        bignum->signed_limb_count < 0 ? "negative " : "",
                        64 * count - __builtin_clzll(limbs[count - 1]));
    return count > BRIEF_LIMBS;
}

/* A word or a list, as opposed to a formula. */
static bool is_primary(const char *text, size_t length)
{
    return (length > 0 && text[0] == '[') || consists_of(text, length, kl1_is_name_byte);
}

void kl1_put_object(kl1_writer *writer, kl1_text *out, const kl1_object *object, bool is_operand)
{
    size_t start = out->length;

    if (!object->type->print)
        kl1_text_printf(out, "<%s>", object->type->name);
    else if (!writer->is_brief || object->type != &kl1_bignum_class ||
             !abbreviate_bignum(out, (const kl1_bignum_object *) object))
        object->type->print(object, out, writer->options.style);
    if (is_operand && object->type->arithmetic &&
        !is_primary(out->bytes + start, out->length - start)) {
        insert(out, start, '(');
        kl1_text_putc(out, ')');
    }
    adopt_token(writer, out, start);
}

/* A string is known here only as an object that is written in double quotes. */
bool kl1_put_variable_name(kl1_writer *writer, kl1_text *out, kl1_term name)
{
    size_t start = out->length;

    if (kl1_is_small(name)) {
        kl1_text_printf(out, "_%" PRId64, kl1_small_value(name));
    } else {
        if (!kl1_is_object(name) || !kl1_object_of(name)->type->print)
            return false;
        kl1_object_of(name)->type->print(kl1_object_of(name), out, KL1_STYLE_PUTT);
        bool is_string = out->length >= start + 2 && out->bytes[start] == '"';

        out->length = is_string ? out->length - 2 : start;
        if (!is_string)
            return false;
        memmove(out->bytes + start, out->bytes + start + 1, out->length - start);
    }
    adopt_token(writer, out, start);
    return true;
}
