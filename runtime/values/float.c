/* float.c: IEEE doubles as objects.
 *
 * As terms, 0.0 equals -0.0, and every NaN is one value that comes after all
 * others.  The arithmetic comparisons follow IEEE instead.
 */
#include "runtime/values/float.h"
#include "runtime/values/arithmetic.h"

#include <endian.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PUTT_DIGITS = 16 };

#define value_of(object) (((const kl1_float_object *) (object))->value)

kl1_term kl1_float(double value)
{
    kl1_float_object *box = (kl1_float_object *) kl1_allocate(sizeof *box / sizeof(kl1_term));

    *box = (kl1_float_object){{&kl1_float_class}, value};
    return kl1_object_term(box);
}

double kl1_expect_float(kl1_term term)
{
    term = kl1_deref(term);
    if (!kl1_is_float(term))
        kl1_error("expected a float, found %s", kl1_show(term));
    return kl1_float_value(term);
}

static double (*const functions[128])(double) = {
    [KL1_OP_SIN] = sin,   [KL1_OP_COS] = cos,    [KL1_OP_TAN] = tan,   [KL1_OP_ASIN] = asin,
    [KL1_OP_ACOS] = acos, [KL1_OP_ATAN] = atan,  [KL1_OP_SINH] = sinh, [KL1_OP_COSH] = cosh,
    [KL1_OP_TANH] = tanh, [KL1_OP_EXP] = exp,    [KL1_OP_LOG] = log,   [KL1_OP_SQRT] = sqrt,
    [KL1_OP_CEIL] = ceil, [KL1_OP_FLOOR] = floor};

kl1_term kl1_float_arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    double a = kl1_float_value(left), b = right == KL1_NONE ? 0 : kl1_float_value(right);

    switch (op) {
    case KL1_OP_ADD:
        return kl1_float(a + b);
    case KL1_OP_SUBTRACT:
        return kl1_float(a - b);
    case KL1_OP_MULTIPLY:
        return kl1_float(a * b);
    case KL1_OP_DIVIDE:
        return kl1_float(a / b);
    case KL1_OP_POW:
    case KL1_OP_POWER:
        return kl1_float(pow(a, b));
    case KL1_OP_PLUS:
        return left;
    case KL1_OP_NEGATE:
        return kl1_float(-a);
    case KL1_OP_TO_INTEGER:
        return isfinite(a) ? kl1_integer_from_double(a) : KL1_NOT_FINITE;
    case KL1_OP_EQUAL:
        return kl1_small(a == b);
    case KL1_OP_COMPARE:
        return isunordered(a, b) ? KL1_UNORDERED : kl1_small((a > b) - (a < b));
    default:
        return functions[op] ? kl1_float(functions[op](a)) : KL1_NONE;
    }
}

static int64_t float_compare(const kl1_object *self, const kl1_object *other)
{
    double a = value_of(self), b = value_of(other);

    return isunordered(a, b) ? (isnan(a) != 0) - (isnan(b) != 0) : (a > b) - (a < b);
}

static bool float_equal(const kl1_object *self, const kl1_object *other)
{
    return float_compare(self, other) == 0;
}

static uint64_t float_hash(const kl1_object *self)
{
    double value = value_of(self);

    return value == 0 || isnan(value) ? 0 : kl1_hash_bytes(&value, sizeof value);
}

void kl1_write_float(kl1_text *out, double value, int least_digits, int most_digits)
{
    char digits[sizeof "-1.2345678901234567e-308"];

    if (!isfinite(value)) {
        kl1_text_puts(out, isnan(value) ? "nan" : value < 0 ? "-inf" : "inf");
        return;
    }
    do
        (void) snprintf(digits, sizeof digits, "%.*g", least_digits, value);
    while (least_digits++ < most_digits && strtod(digits, NULL) != value);
    size_t mantissa = strcspn(digits, "e");

    kl1_text_add(out, digits, mantissa);
    if (!strchr(digits, '.'))
        kl1_text_puts(out, ".0");
    kl1_text_puts(out, digits + mantissa);
}

static void float_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    double value = value_of(self);

    if (style == KL1_STYLE_PRINT && isfinite(value))
        kl1_text_printf(out, "%f", value);
    else
        kl1_write_float(out, value, PUTT_DIGITS,
                        style == KL1_STYLE_EXACT ? DBL_DECIMAL_DIG : PUTT_DIGITS);
}

/* The eight bytes of the double, least significant first. */
static void float_encode(const kl1_object *self, kl1_encoder *encoder)
{
    uint64_t bits;

    memcpy(&bits, &value_of(self), sizeof bits);
    bits = htole64(bits);
    kl1_encode_bytes(encoder, &bits, sizeof bits);
}

static kl1_term float_decode(kl1_decoder *decoder)
{
    size_t length;
    const void *bytes = kl1_decode_bytes(decoder, &length);
    uint64_t bits;
    double value;

    if (length != sizeof bits)
        return KL1_NONE;
    memcpy(&bits, bytes, sizeof bits);
    bits = le64toh(bits);
    memcpy(&value, &bits, sizeof value);
    return kl1_float(value);
}

const kl1_class kl1_float_class = {
    .name = "float",
    .size = sizeof(double),
    .constructors = kl1_float_constructors,
    .methods = kl1_float_methods,
    .guard_methods = kl1_float_guard_methods,
    .encode = float_encode,
    .decode = float_decode,
    .equal = float_equal,
    .compare = float_compare,
    .hash = float_hash,
    .print = float_print,
};
KL1_REGISTER_CLASS(float)
