/* text.c: growing byte buffers. */
#include <kl1/text.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_BYTES = 64 };

char *kl1_text_reserve(kl1_text *text, size_t length)
{
    if (length >= text->capacity - text->length) {
        size_t capacity = 2 * text->length + length + SPARE_BYTES;

        /* If this fails the text must stay sound, as output is still delivered. */
        text->bytes = kl1_realloc(text->bytes, capacity, 1);
        text->capacity = capacity;
    }
    text->bytes[text->length + length] = '\0';
    return text->bytes + text->length;
}

void kl1_text_add(kl1_text *text, const void *bytes, size_t length)
{
    char *room = kl1_text_reserve(text, length);

    if (length > 0)
        memcpy(room, bytes, length);
    text->length += length;
}

void kl1_text_putc(kl1_text *text, int byte)
{
    *kl1_text_reserve(text, 1) = (char) byte;
    text->length++;
}

void kl1_text_puts(kl1_text *text, const char *string)
{
    kl1_text_add(text, string, strlen(string));
}

void kl1_text_vprintf(kl1_text *text, const char *format, va_list args)
{
    char *room = kl1_text_reserve(text, SPARE_BYTES);
    size_t available = text->capacity - text->length;
    va_list again;

    va_copy(again, args);
    int printed = vsnprintf(room, available, format, args);
    size_t length = printed < 0 ? 0 : (size_t) printed;
    if (length >= available)
        vsnprintf(kl1_text_reserve(text, length), length + 1, format, again);
    va_end(again);
    text->length += length;
}

void kl1_text_printf(kl1_text *text, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    kl1_text_vprintf(text, format, args);
    va_end(args);
}

void kl1_text_free(kl1_text *text)
{
    free(text->bytes);
    *text = (kl1_text){0};
}
