/* string.c: the class string: any bytes, of 8 bits each. */
#include "generic/data/arrays.h"
#include "runtime/core/variable.h"
#include "runtime/syntax/writer.h"

#include <string.h>

enum { ELEMENT_BITS = 8, ASCII_DELETE = 127 };

#define stable_store(object) kl1_stable_store(kl1_object_term(object))

kl1_term kl1_string(const void *bytes, size_t length)
{
    kl1_term string = kl1_blank_array(&kl1_string_class, length);

    if (length > 0)
        memcpy(kl1_store_bytes(kl1_current_store(string)), bytes, length);
    return string;
}

const char *kl1_expect_string(kl1_term term, size_t *length)
{
    const kl1_element_store *store = kl1_stable_store(kl1_expect_array(&kl1_string_class, term));

    if (length)
        *length = store->size;
    return (const char *) kl1_store_bytes(store);
}

static void new_string(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (args[2] != kl1_small(ELEMENT_BITS))
        kl1_error("the elements of a string have 8 bits, not %s", kl1_show(args[2]));
    size_t size = kl1_requested_size(args[1]);

    args[0] = kl1_blank_array(&kl1_string_class, size);
    unsigned char *bytes = memset(kl1_store_bytes(kl1_current_store(args[0])), 0, size);
    for (kl1_term rest = args[1]; kl1_is_list(rest); rest = kl1_deref(kl1_tail(rest))) {
        kl1_term byte = kl1_deref(kl1_head(rest));

        if (kl1_is_ref(byte)) {
            kl1_retry_when_bound(kl1_await_ground(rest));
            return;
        }
        if (kl1_as_index(byte) > UINT8_MAX)
            kl1_error("expected a byte from 0 to 255, found %s", kl1_show(byte));
        *bytes++ = (unsigned char) kl1_as_index(byte);
    }
}

/* The size of the result is one more than the index of the first difference, or than the
 * longer length if one string is a proper prefix of the other. */
static int64_t string_compare(const kl1_object *self, const kl1_object *other)
{
    const kl1_element_store *a = stable_store(self), *b = stable_store(other);
    const unsigned char *left = kl1_store_bytes(a), *right = kl1_store_bytes(b);
    int64_t common = a->size < b->size ? a->size : b->size, i = 0;

    while (i + 8 <= common && memcmp(left + i, right + i, 8) == 0)
        i += 8;
    for (; i < common; i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 - i : 1 + i;
    if (a->size == b->size)
        return 0;
    return a->size < b->size ? -1 - (int64_t) b->size : 1 + (int64_t) a->size;
}

static bool string_equal(const kl1_object *self, const kl1_object *other)
{
    const kl1_element_store *a = stable_store(self), *b = stable_store(other);

    return a->size == b->size && memcmp(a + 1, b + 1, a->size) == 0;
}

/* The language fixes this formula. */
static uint64_t string_hash(const kl1_object *self)
{
    const kl1_element_store *store = stable_store(self);
    const unsigned char *bytes = kl1_store_bytes(store);
    size_t size = store->size;

    return size == 0 ? 0 : 2067U * bytes[0] + 1061U * bytes[size / 2] + 969U * bytes[size - 1];
}

static void put_escape(kl1_text *out, unsigned byte, kl1_style style)
{
    static const char digits[] = "01234567";

    if (byte == '"' || byte == '\\')
        kl1_text_add(out, (char[]){'\\', (char) byte}, 2);
    else if (byte == '\n' && style != KL1_STYLE_PRINT)
        kl1_text_puts(out, "\\n");
    else
        kl1_text_add(out,
                     (char[]){'\\', digits[byte >> 6], digits[byte >> 3 & 7], digits[byte & 7]}, 4);
}

static void string_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    const kl1_element_store *store = stable_store(self);
    const unsigned char *bytes = kl1_store_bytes(store);
    unsigned highest_plain = style == KL1_STYLE_PRINT ? ASCII_DELETE - 1 : UINT8_MAX;
    size_t wanted = kl1_wanted_length(out), size = store->size < wanted ? store->size : wanted;
    size_t written = 0;

    kl1_text_putc(out, '"');
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] >= ' ' && bytes[i] <= highest_plain && bytes[i] != '"' && bytes[i] != '\\')
            continue;
        kl1_text_add(out, bytes + written, i - written);
        put_escape(out, bytes[i], style);
        written = i + 1;
    }
    kl1_text_add(out, bytes + written, size - written);
    kl1_text_putc(out, '"');
}

static void string_encode(const kl1_object *self, kl1_encoder *encoder)
{
    const kl1_element_store *store = stable_store(self);

    kl1_encode_bytes(encoder, kl1_store_bytes(store), store->size);
}

static kl1_term string_decode(kl1_decoder *decoder)
{
    size_t length;
    const void *bytes = kl1_decode_bytes(decoder, &length);

    return kl1_decode_failed(decoder) || length > KL1_MAX_ELEMENTS ? KL1_NONE
                                                                   : kl1_string(bytes, length);
}

static void element_size(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_small(ELEMENT_BITS);
}

static bool test_string(kl1_object *self, kl1_term *args)
{
    kl1_array_size(self, args);
    element_size(self, args + 1);
    return true;
}

static void describe(kl1_object *self, kl1_term *args)
{
    test_string(self, args);
}

static void search_character(kl1_object *self, kl1_term *args)
{
    size_t from = kl1_expect_index(kl1_object_term(self), args[0]);
    size_t to = kl1_expect_index(kl1_object_term(self), args[1]);
    const unsigned char *bytes = kl1_store_bytes(kl1_current_store(kl1_object_term(self)));
    int wanted = (int) kl1_expect_range(args[2], 0, UINT8_MAX);
    const unsigned char *found = from <= to ? memchr(bytes + from, wanted, to - from + 1)
                                            : memrchr(bytes + to, wanted, from - to + 1);

    args[3] = kl1_small(found ? found - bytes : -1);
}

kl1_verdict kl1_guard_string_less_than_2(kl1_term left, kl1_term right)
{
    return kl1_verdict_of(kl1_is_string(left) && kl1_is_string(right) &&
                          string_compare(kl1_object_of(left), kl1_object_of(right)) < 0);
}

kl1_verdict kl1_guard_string_not_less_than_2(kl1_term left, kl1_term right)
{
    return kl1_verdict_of(kl1_is_string(left) && kl1_is_string(right) &&
                          string_compare(kl1_object_of(left), kl1_object_of(right)) >= 0);
}

static bool test_less_than(kl1_object *self, kl1_term *args)
{
    return kl1_guard_string_less_than_2(kl1_object_term(self), args[0]) == KL1_HOLDS;
}

static bool test_not_less_than(kl1_object *self, kl1_term *args)
{
    return kl1_guard_string_not_less_than_2(kl1_object_term(self), args[0]) == KL1_HOLDS;
}

const kl1_class kl1_string_class = {
    .name = "string",
    .size = sizeof(kl1_version) - sizeof(kl1_object),
    .constructors = (const kl1_method[]){{"new", "-l+", new_string, false}, {0}},
    .methods = (const kl1_method[]){{"size", "-", kl1_array_size, false},
                                    {"element_size", "-", element_size, false},
                                    {"string", "--", describe, false},
                                    {"element", "+-", kl1_array_element, false},
                                    {"set_element", "++-", kl1_array_set_element, false},
                                    {"split", "+--", kl1_array_split, false},
                                    {"join", "+-", kl1_array_join, false},
                                    {"search_character", "+++-", search_character, false},
                                    {0}},
    .guard_methods = (const kl1_guard_method[]){{"string", "--", test_string},
                                                {"element", "+-", kl1_array_test_element},
                                                {"less_than", "+", test_less_than},
                                                {"not_less_than", "+", test_not_less_than},
                                                {0}},
    .gc = kl1_trace_version,
    .encode = string_encode,
    .decode = string_decode,
    .equal = string_equal,
    .compare = string_compare,
    .hash = string_hash,
    .print = string_print,
};
KL1_REGISTER_CLASS(string)

const kl1_method kl1_builtin_new_string_3 = {"new_string", "-l+", new_string, false};
