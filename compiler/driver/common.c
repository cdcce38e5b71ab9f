/* common.c: messages, and the splitting of commands into words. */
#include "compiler/driver/common.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

arena *driver_memory(void)
{
    static arena *memory;

    if (memory == NULL)
        memory = arena_new();
    return memory;
}

static void print_error(const char *format, va_list args)
{
    kl1_text message = {0};

    kl1_text_puts(&message, "kl1cc: error: ");
    kl1_text_vprintf(&message, format, args);
    kl1_text_putc(&message, '\n');
    show_messages(&message);
}

void complain(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    print_error(format, args);
    va_end(args);
}

void fail(int status, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    print_error(format, args);
    va_end(args);
    exit(status);
}

void show_messages(kl1_text *messages)
{
    if (messages->length > 0)
        fwrite(messages->bytes, 1, messages->length, stderr);
    kl1_text_free(messages);
}

const char *environment(const char *variable)
{
    const char *value = getenv(variable);

    return value != NULL && *value != '\0' ? value : NULL;
}

void add_word(words *list, const char *word)
{
    ARENA_PUSH(driver_memory(), list->items, list->count, word);
}

void add_words(words *list, const words *more)
{
    for (size_t i = 0; i < more->count; i++)
        add_word(list, more->items[i]);
}

/* Copies the word at *TEXT to OUT without its quoting, and returns the end of the copy. */
static char *unquote_word(const char **text, char *out)
{
    const char *next = *text;
    char quote = '\0';

    for (; *next != '\0' && (quote != '\0' || !isspace((unsigned char) *next)); next++) {
        bool escapes = *next == '\\' && next[1] != '\0' &&
                       (quote == '\0' || (quote == '"' && strchr("\"\\$`", next[1]) != NULL));
        if (escapes)
            *out++ = *++next;
        else if (*next == quote)
            quote = '\0';
        else if (quote == '\0' && (*next == '\'' || *next == '"'))
            quote = *next;
        else
            *out++ = *next;
    }
    if (quote != '\0')
        fail(STATUS_USAGE, "a quote is not closed in: %s", *text);
    *text = next;
    return out;
}

void add_split(words *list, const char *text)
{
    if (text == NULL)
        return;
    char *word = ARENA_ARRAY(driver_memory(), char, strlen(text) + 1);
    while (*text != '\0') {
        if (isspace((unsigned char) *text)) {
            text++;
            continue;
        }
        add_word(list, word);
        word = unquote_word(&text, word) + 1;
    }
}

char *const *argument_vector(const words *list)
{
    char **vector = ARENA_ARRAY(driver_memory(), char *, list->count + 1);

    for (size_t i = 0; i < list->count; i++)
        vector[i] = (char *) list->items[i];
    return vector;
}
