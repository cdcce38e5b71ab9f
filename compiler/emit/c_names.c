/* c_names.c: just enough of a C scanner to see a #define, a typedef of bool, or an enum. */
#include "compiler/emit/c_names.h"

#include <ctype.h>

static bool is_word_byte(char byte)
{
    return isalnum((unsigned char) byte) || byte == '_';
}

/* The end of the white space and comments at NEXT. */
static const char *skip_layout(const char *next)
{
    for (;;) {
        if (isspace((unsigned char) *next)) {
            next++;
        } else if (strncmp(next, "//", 2) == 0) {
            next += strcspn(next, "\n");
        } else if (strncmp(next, "/*", 2) == 0) {
            const char *close = strstr(next + 2, "*/");

            next = close ? close + 2 : next + strlen(next);
        } else {
            return next;
        }
    }
}

/* A token is a word, a quotation or any other one byte. */
static const char *skip_token(const char *next)
{
    char first = *next++;

    if (first == '"' || first == '\'') {
        while (*next != '\0' && *next != first && *next != '\n')
            next += next[0] == '\\' && next[1] != '\0' ? 2 : 1;
        return next + (*next == first);
    }
    while (is_word_byte(first) && is_word_byte(*next))
        next++;
    return next;
}

/* No use of these three names can stand in such a place. */
static bool is_declared(const name *before, const name *token, const char *after, bool is_in_enum)
{
    if (spells(token, "bool"))
        return *after == ';';
    if (!spells(token, "true") && !spells(token, "false"))
        return false;
    return (after[0] == '=' && after[1] != '=') ||
           (is_in_enum && (spells(before, "{") || spells(before, ",")));
}

void find_c_names(arena *memory, const name *text, c_names *found)
{
    const name *before = intern(memory, "", 0);
    bool is_in_enum = false, is_in_define = false;

    for (const char *next = skip_layout(text->bytes); *next != '\0';) {
        const char *end = skip_token(next);
        const name *token = intern(memory, next, (size_t) (end - next));

        next = skip_layout(end);
        if (is_in_define ? is_word_byte(token->bytes[0])
                         : is_declared(before, token, next, is_in_enum))
            ARENA_PUSH(memory, found->items, found->count, (c_name){token, is_in_define});
        is_in_define = spells(before, "#") && spells(token, "define");
        is_in_enum = spells(token, "enum") || (is_in_enum && !strchr(";(}", token->bytes[0]));
        before = token;
    }
}
