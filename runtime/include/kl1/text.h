/* text.h: growing byte buffers, and malloc that does not return null. */
#ifndef KL1_TEXT_H
#define KL1_TEXT_H

#include <stdarg.h>
#include <stddef.h>

#define KL1_PRINTF(format_index) \
    __attribute__((__format__(__printf__, format_index, (format_index) + 1)))

/* Starts as {0}.  Once anything is added, a zero byte follows the last one. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} kl1_text;

void kl1_text_add(kl1_text *text, const void *bytes, size_t length);
void kl1_text_putc(kl1_text *text, int byte);
void kl1_text_puts(kl1_text *text, const char *string);
void kl1_text_printf(kl1_text *text, const char *format, ...) KL1_PRINTF(2);
void kl1_text_vprintf(kl1_text *text, const char *format, va_list args);
/* Makes room for LENGTH more bytes and returns it; the caller raises text->length. */
char *kl1_text_reserve(kl1_text *text, size_t length);
void kl1_text_free(kl1_text *text);

/* These end the program with a message when memory runs out.  Release with free. */
void *kl1_malloc(size_t bytes) __attribute__((returns_nonnull));
void *kl1_calloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *kl1_realloc(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

#endif
