/* numerals.c: numbers as text, for the module conversions. */
#include <gmp.h>

#include "generic/library/singleton.h"
#include "runtime/values/float.h"

#include <kl1/string.h>

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DECIMAL = 10, MAX_RADIX = 36, MAX_DECIMALS = DBL_MANT_DIG - DBL_MIN_EXP };

static kl1_term string_from_text(kl1_text *text)
{
    kl1_term string = kl1_string(text->bytes, text->length);

    kl1_text_free(text);
    return string;
}

static kl1_term write_integer(kl1_term integer, int radix)
{
    kl1_mpz_view view;
    mpz_srcptr value = kl1_expect_mpz(integer, &view);
    kl1_text text = {0};
    char *digits = kl1_text_reserve(&text, mpz_sizeinbase(value, radix) + sizeof "-");

    text.length = strlen(mpz_get_str(digits, radix, value));
    return string_from_text(&text);
}

/* With the fewest digits that read back. */
static kl1_term write_float(double value)
{
    kl1_text text = {0};

    kl1_write_float(&text, value, isnormal(value) ? DBL_DIG : 1, DBL_DECIMAL_DIG);
    return string_from_text(&text);
}

static void number_to_string(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (kl1_is_float(args[0]))
        args[1] = write_float(kl1_float_value(args[0]));
    else if (kl1_is_integer(args[0]))
        args[1] = write_integer(args[0], DECIMAL);
    else
        kl1_error("expected a number, found %s", kl1_show(args[0]));
}

static void integer_to_string(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[2] = write_integer(args[0], (int) kl1_expect_range(args[1], 2, MAX_RADIX));
}

static void float_to_string(kl1_object *self, kl1_term *args)
{
    double value = kl1_expect_float(args[0]);
    int decimals = (int) kl1_expect_range(args[1], 0, MAX_DECIMALS);
    kl1_text text = {0};

    (void) self;
    if (!isfinite(value)) {
        args[2] = write_float(value);
        return;
    }
    kl1_text_printf(&text, "%.*f", decimals, value);
    args[2] = string_from_text(&text);
}

static const char *skip_sign(const char *text)
{
    return text + (*text == '+' || *text == '-');
}

static bool is_digit(unsigned char byte, int radix)
{
    if (isdigit(byte))
        return byte - '0' < radix;
    return tolower(byte) >= 'a' && tolower(byte) - 'a' + DECIMAL < radix;
}

/* Null unless there is at least one. */
static const char *skip_digits(const char *text, int radix)
{
    const char *end = text;

    while (is_digit((unsigned char) *end, radix))
        end++;
    return end > text ? end : NULL;
}

static void string_to_integer(kl1_object *self, kl1_term *args)
{
    int radix = (int) kl1_expect_range(args[1], 2, MAX_RADIX);
    size_t length;
    const char *text = kl1_expect_string(args[0], &length);
    mpz_t value;

    (void) self;
    args[2] = KL1_ATOM("abnormal");
    if (skip_digits(skip_sign(text), radix) != text + length)
        return;
    mpz_init_set_str(value, text + (*text == '+'), radix);
    args[2] = KL1_STRUCT("normal", kl1_integer_from_mpz(value));
    mpz_clear(value);
}

/* [sign] digits [. digits] [e [sign] digits]; null if the text does not start so. */
static const char *skip_decimal(const char *text)
{
    text = skip_digits(skip_sign(text), DECIMAL);
    if (text && *text == '.')
        text = skip_digits(text + 1, DECIMAL);
    if (text && (*text == 'e' || *text == 'E'))
        text = skip_digits(skip_sign(text + 1), DECIMAL);
    return text;
}

/* Digits that are too large for a float are refused, not read as infinity. */
static void string_to_float(kl1_object *self, kl1_term *args)
{
    size_t length;
    const char *text = kl1_expect_string(args[0], &length);
    double value = strtod(text, NULL);
    bool is_word =
        strlen(text) == length && (strcmp(skip_sign(text), "inf") == 0 || strcmp(text, "nan") == 0);

    (void) self;
    if (is_word || (skip_decimal(text) == text + length && isfinite(value)))
        args[1] = KL1_STRUCT("normal", kl1_float(value));
    else
        args[1] = KL1_ATOM("abnormal");
}

static const kl1_method methods[] = {{"number_to_string", "+-", number_to_string, false},
                                     {"integer_to_string", "++-", integer_to_string, false},
                                     {"float_to_string", "++-", float_to_string, false},
                                     {"string_to_integer", "++-", string_to_integer, false},
                                     {"string_to_float", "+-", string_to_float, false},
                                     {0}};

KL1_SINGLETON_CLASS(numerals, methods);
