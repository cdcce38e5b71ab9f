/* encoding.c: byte-order marks, UTF-16 and line ends. */
#include "runtime/syntax/encoding.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_MASK = 0xFC00 };
enum { BYTE_ORDER_MARK = 0xFEFF };

static bool starts_with(const kl1_text *text, const char *mark)
{
    return text->length >= strlen(mark) && memcmp(text->bytes, mark, strlen(mark)) == 0;
}

static void put_utf8(kl1_text *out, uint32_t code)
{
    static const uint32_t lead_bits[] = {0, 0xC0, 0xE0, 0xF0};
    int trail_count = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

    kl1_text_putc(out, (int) (lead_bits[trail_count] | code >> (6 * trail_count)));
    while (trail_count-- > 0)
        kl1_text_putc(out, (int) (0x80 | (code >> (6 * trail_count) & 0x3F)));
}

static uint32_t utf16_unit(const kl1_text *text, size_t offset, bool is_big_endian)
{
    uint32_t first = (unsigned char) text->bytes[offset];
    uint32_t second = (unsigned char) text->bytes[offset + 1];

    return is_big_endian ? first << 8 | second : second << 8 | first;
}

/* Without a mark, two ASCII characters at the start give it away. */
static bool is_utf16(const kl1_text *text, bool is_big_endian)
{
    if (text->length >= 2 && utf16_unit(text, 0, is_big_endian) == BYTE_ORDER_MARK)
        return true;
    for (size_t i = 0; i < 4; i += 2)
        if (text->length < 4 || utf16_unit(text, i, is_big_endian) - 1 >= 0x7F)
            return false;
    return true;
}

static bool is_utf32(const kl1_text *text)
{
    return text->length >= 4 && (memcmp(text->bytes, "\xFF\xFE\0\0", 4) == 0 ||
                                 memcmp(text->bytes, "\0\0\xFE\xFF", 4) == 0);
}

static const char *convert_utf16(const kl1_text *text, kl1_text *out)
{
    bool is_big_endian = is_utf16(text, true);

    for (size_t i = 0; i + 1 < text->length; i += 2) {
        uint32_t code = utf16_unit(text, i, is_big_endian);
        uint32_t next = i + 3 < text->length ? utf16_unit(text, i + 2, is_big_endian) : 0;
        uint32_t range = code & SURROGATE_MASK;

        if (range == HIGH_SURROGATE && (next & SURROGATE_MASK) == LOW_SURROGATE) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            i += 2;
        } else if (range == HIGH_SURROGATE || range == LOW_SURROGATE) {
            return "the UTF-16 text has half of a surrogate pair";
        }
        put_utf8(out, code);
    }
    return text->length % 2 ? "the UTF-16 text ends in the middle of a character" : NULL;
}

/* Also drops the first START bytes. */
static void convert_line_ends(kl1_text *text, size_t start)
{
    char *bytes = text->bytes;
    bool has_line_feed = memchr(bytes, '\n', text->length) != NULL;
    size_t kept = 0;

    for (size_t i = start; i < text->length; i++) {
        if (bytes[i] == '\r' && !has_line_feed)
            bytes[kept++] = '\n';
        else if (bytes[i] != '\r' || bytes[i + 1] != '\n')
            bytes[kept++] = bytes[i];
    }
    text->length = kept;
    bytes[kept] = '\0';
}

const char *kl1_decode_source(kl1_text *text)
{
    static const char utf8_mark[] = "\xEF\xBB\xBF";
    const char *fault = NULL;

    if (is_utf32(text)) {
        fault = "the file is in UTF-32; save it as UTF-8";
        text->length = 0;
    } else if (is_utf16(text, true) || is_utf16(text, false)) {
        kl1_text converted = {0};

        fault = convert_utf16(text, &converted);
        kl1_text_free(text);
        *text = converted;
    }
    kl1_text_reserve(text, 0);
    convert_line_ends(text, starts_with(text, utf8_mark) ? strlen(utf8_mark) : 0);
    return fault;
}
