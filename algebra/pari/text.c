/* text.c: evaluating GP text. */
#include "algebra/pari/gp.h"

#include "algebra/pari/variables.h"

#include <kl1/string.h>

const char *kl1_pari_expect_text(kl1_term string)
{
    size_t length = 0;
    const char *text = kl1_is_string(string) ? kl1_expect_string(string, &length) : NULL;

    if (!text || strlen(text) != length)
        kl1_pari_expected(text ? "a string with no zero byte" : "a string", string);
    return text;
}

static const char *skip_to(const char *text, const char *closer, const char *what)
{
    const char *end = strstr(text, closer);

    if (!end)
        pari_err(e_MISC, "syntax error, %s is not closed", what);
    return end + strlen(closer);
}

static const char *skip_string(const char *text)
{
    for (text++; *text && *text != '"'; text++)
        text += text[0] == '\\' && text[1];
    return skip_to(text, "\"", "a string");
}

/* Skips a string, a comment, an escaped end of line, or else one byte. */
static const char *skip_piece(const char *text)
{
    if (text[0] == '"')
        return skip_string(text);
    if (text[0] == '/' && text[1] == '*')
        return skip_to(text + 2, "*/", "a comment");
    if (text[0] == '\\' && text[1] == '\\')
        return text + strcspn(text, "\n");
    return text + (text[0] == '\\' && text[1] == '\n' ? 2 : 1);
}

/* A command ends with its line, unless that is inside braces or ends in "=". */
static const char *end_of_command(const char *text)
{
    bool is_in_braces = false, awaits_value = false;

    for (; *text && (*text != '\n' || is_in_braces || awaits_value); text = skip_piece(text)) {
        if (*text == '{' || *text == '}')
            is_in_braces = *text == '{';
        if (!strchr(" \t\r\n\\", *text))
            awaits_value = *text == '=';
    }
    if (is_in_braces)
        pari_err(e_MISC, "syntax error, a brace is not closed");
    return text;
}

GEN kl1_pari_evaluate(kl1_term string)
{
    const char *text = kl1_pari_expect_text(string);

    /* PARI would close an open string or comment, and go on. */
    for (const char *rest = text; *rest;)
        rest = skip_piece(rest);
    text = gp_filter(text);
    if (!*text)
        pari_err(e_MISC, "syntax error, the text is empty");
    kl1_pari_expect_effects();
    return closure_evalres(pari_compile_str(text));
}

GEN kl1_pari_run_lines(kl1_term string, size_t *bytes_done)
{
    const char *whole = kl1_pari_expect_text(string), *text = whole + *bytes_done;
    const pari_sp start = avma;
    GEN result = gnil;

    kl1_pari_allow_restart();
    while (*text) {
        size_t length = (size_t) (end_of_command(text) - text);
        char *command = gp_filter(GSTR(strntoGENstr(text, (long) length)));

        text += length + (text[length] != '\0');
        *bytes_done = (size_t) (text - whole);
        if (!*command)
            continue;
        result = readseq(command);
        if (result == gnil)
            continue;
        result = gerepilecopy(start, simplify_shallow(result));
        kl1_pari_remember(result);
    }
    return result;
}

/* A closure prints as the name of a built-in function, or as (Parameters)->Body. */
GEN kl1_pari_read_closure(const char *text)
{
    const char *code = gp_filter(text), *rest = code;
    long open_parentheses = 0;

    if (kl1_pari_is_name(code, strlen(code)))
        return strtofunction(code);
    while (*rest && (rest == code || open_parentheses > 0)) {
        open_parentheses += (*rest == '(') - (*rest == ')');
        rest = skip_piece(rest);
    }
    if (*code != '(' || strncmp(rest, "->", 2) != 0)
        pari_err(e_MISC, "expected a closure");
    return closure_evalres(pari_compile_str(code));
}
