/* types.c: the C types that a signature may name, and their values as terms. */
#include <gmp.h>

#include "generic/ffi/foreign.h"

#include <kl1/string.h>

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* The machine has 64 bits, so that is the size of size_t. */
static const kl1_c_type types[] = {
    {"void", KL1_C_VOID, &ffi_type_void, NULL},
    {"int8", KL1_C_SIGNED, &ffi_type_sint8, NULL},
    {"int16", KL1_C_SIGNED, &ffi_type_sint16, NULL},
    {"int32", KL1_C_SIGNED, &ffi_type_sint32, NULL},
    {"int64", KL1_C_SIGNED, &ffi_type_sint64, NULL},
    {"short", KL1_C_SIGNED, &ffi_type_sshort, NULL},
    {"int", KL1_C_SIGNED, &ffi_type_sint, NULL},
    {"long", KL1_C_SIGNED, &ffi_type_slong, NULL},
    {"ssize_t", KL1_C_SIGNED, &ffi_type_sint64, NULL},
    {"uint8", KL1_C_UNSIGNED, &ffi_type_uint8, NULL},
    {"uint16", KL1_C_UNSIGNED, &ffi_type_uint16, NULL},
    {"uint32", KL1_C_UNSIGNED, &ffi_type_uint32, NULL},
    {"uint64", KL1_C_UNSIGNED, &ffi_type_uint64, NULL},
    {"ushort", KL1_C_UNSIGNED, &ffi_type_ushort, NULL},
    {"uint", KL1_C_UNSIGNED, &ffi_type_uint, NULL},
    {"ulong", KL1_C_UNSIGNED, &ffi_type_ulong, NULL},
    {"size_t", KL1_C_UNSIGNED, &ffi_type_uint64, NULL},
    {"float", KL1_C_FLOAT, &ffi_type_float, NULL},
    {"double", KL1_C_DOUBLE, &ffi_type_double, NULL},
    {"string", KL1_C_STRING, &ffi_type_pointer, NULL},
    {"bytes", KL1_C_BYTES, &ffi_type_pointer, NULL},
    {"pointer", KL1_C_POINTER, &ffi_type_pointer, NULL},
};

kl1_c_type kl1_expect_c_type(kl1_term name)
{
    name = kl1_deref(name);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (name == kl1_atom(types[i].name))
            return types[i];
    kl1_error("expected a C type, such as int, double, string or pointer, found %s",
              kl1_show(name));
}

void kl1_set_c_integer(const kl1_c_type *type, kl1_c_value *out, uint64_t bits)
{
    if (type->layout->size == sizeof(uint32_t))
        out->bits32 = (uint32_t) bits;
    else if (type->layout->size == sizeof(uint64_t))
        out->bits64 = bits;
    else if (type->layout->size == sizeof(uint16_t))
        out->bits16 = (uint16_t) bits;
    else
        out->bits8 = (uint8_t) bits;
}

static uint64_t bits_of(const kl1_c_type *type, const kl1_c_value *value)
{
    size_t size = type->layout->size;

    return size == sizeof(uint32_t)   ? value->bits32
           : size == sizeof(uint64_t) ? value->bits64
           : size == sizeof(uint16_t) ? value->bits16
                                      : value->bits8;
}

/* Drops the bits that TYPE lacks, and extends its sign into their place. */
static uint64_t wrap(const kl1_c_type *type, uint64_t bits)
{
    size_t unused = (sizeof bits - type->layout->size) * CHAR_BIT;

    bits <<= unused;
    return type->kind == KL1_C_SIGNED ? (uint64_t) ((int64_t) bits >> unused) : bits >> unused;
}

static const char *integer_to_c(const kl1_c_type *type, kl1_term term, kl1_c_value *out)
{
    static const char out_of_range[] = "an integer within its range";
    uint64_t bits = (uint64_t) kl1_small_value(term);
    bool is_negative = kl1_small_value(term) < 0;

    if (!kl1_is_small(term)) {
        if (!kl1_is_integer(term))
            return "an integer";
        kl1_mpz_view view;
        mpz_srcptr value = kl1_expect_mpz(term, &view);

        if (mpz_size(value) > 1)
            return out_of_range;
        is_negative = mpz_sgn(value) < 0;
        bits = is_negative ? -mpz_get_ui(value) : mpz_get_ui(value);
    }
    if (wrap(type, bits) != bits || is_negative != (type->kind == KL1_C_SIGNED && bits > INT64_MAX))
        return out_of_range;
    kl1_set_c_integer(type, out, bits);
    return NULL;
}

static const char *float_to_c(const kl1_c_type *type, kl1_term term, kl1_c_value *out)
{
    if (!kl1_is_float(term))
        return "a float";
    double value = kl1_float_value(term);

    if (type->kind == KL1_C_DOUBLE)
        out->real = value;
    else if (isfinite(value) && fabs(value) > FLT_MAX)
        return "a float within its range";
    else
        out->single = (float) value;
    return NULL;
}

/* C gets a copy, for other terms may share the string, and C may not keep to its word. */
static const char *string_to_c(const kl1_c_type *type, kl1_term term, kl1_c_value *out)
{
    size_t length;

    if (!kl1_is_string(term))
        return "a string or null";
    const char *bytes = kl1_expect_string(term, &length);

    if (type->kind == KL1_C_STRING && strlen(bytes) != length)
        return "a string with no zero byte";
    out->address = memcpy(kl1_c_scratch(length + 1), bytes, length + 1);
    return NULL;
}

static const char *pointer_to_c(kl1_term term, kl1_c_value *out)
{
    if (!kl1_is_instance(term, &kl1_ffi_pointer_class))
        return "a pointer or null";
    out->address = ((const kl1_c_pointer *) kl1_payload(kl1_object_of(term)))->address;
    return out->address ? NULL : "a pointer that has not been released";
}

void *kl1_c_scratch(size_t bytes)
{
    /* Nothing refers to the object, so the collector never asks how large it is. */
    static const kl1_class scratch_class = {.name = "ffi_scratch"};

    return kl1_payload(kl1_new_object(&scratch_class, bytes));
}

const char *kl1_to_c(const kl1_c_type *type, kl1_term term, kl1_c_value *out)
{
    if (type->kind == KL1_C_SIGNED || type->kind == KL1_C_UNSIGNED)
        return integer_to_c(type, term, out);
    if (type->kind == KL1_C_FLOAT || type->kind == KL1_C_DOUBLE)
        return float_to_c(type, term, out);
    out->address = NULL;
    if (term == KL1_ATOM("null"))
        return NULL;
    return type->kind == KL1_C_POINTER ? pointer_to_c(term, out) : string_to_c(type, term, out);
}

static kl1_term string_from_c(const kl1_c_type *type, char *text)
{
    if (!text)
        return KL1_ATOM("null");
    kl1_term string = kl1_string(text, strlen(text));

    if (type->finalizer)
        type->finalizer(text);
    return string;
}

kl1_term kl1_from_c(const kl1_c_type *type, const kl1_c_value *value)
{
    switch (type->kind) {
    case KL1_C_SIGNED:
        return kl1_integer((int64_t) wrap(type, bits_of(type, value)));
    case KL1_C_UNSIGNED:
        return kl1_unsigned(bits_of(type, value));
    case KL1_C_FLOAT:
        return kl1_float(value->single);
    case KL1_C_DOUBLE:
        return kl1_float(value->real);
    case KL1_C_STRING:
        return string_from_c(type, value->address);
    case KL1_C_POINTER:
        return kl1_new_c_pointer(value->address, type->finalizer);
    default:
        return KL1_NIL;
    }
}
