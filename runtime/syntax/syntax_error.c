/* syntax_error.c: the report of a term that could not be read. */
#include "runtime/syntax/characters.h"
#include "runtime/syntax/parser.h"

/* A report stays short whatever the size of the term. */
enum { MAX_TOKENS_SHOWN = 100, MAX_TOKEN_BYTES_SHOWN = 200 };

static void show_token(const kl1_token *token, const char *text, kl1_text *out)
{
    for (size_t i = token->start; i < token->end; i++) {
        if (i - token->start == MAX_TOKEN_BYTES_SHOWN) {
            kl1_text_puts(out, "...");
            return;
        }
        kl1_text_putc(out, kl1_is_layout_byte((unsigned char) text[i]) ? ' ' : text[i]);
    }
}

static void show_tokens(const kl1_token *tokens, size_t count, const char *text, kl1_text *out)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && tokens[i].start > tokens[i - 1].end && tokens[i].end > tokens[i].start)
            kl1_text_putc(out, ' ');
        show_token(&tokens[i], text, out);
    }
}

void kl1_report_syntax_error(const kl1_parser *parser, const kl1_scanner *scanner, const char *text,
                             size_t first_line, size_t last_line, kl1_text *out)
{
    const kl1_token *fault = &scanner->tokens.items[parser->error.token];
    size_t before = parser->error.token, after = scanner->tokens.count - before;

    kl1_text_printf(out, "{SYNTAX ERROR: in lines %zu-%zu}\n** %s **\n", first_line, last_line,
                    parser->error.reason);
    if (before > MAX_TOKENS_SHOWN) {
        kl1_text_puts(out, "... ");
        before = MAX_TOKENS_SHOWN;
    }
    show_tokens(fault - before, before, text, out);
    kl1_text_puts(out, "\n** here **\n");
    show_tokens(fault, after > MAX_TOKENS_SHOWN ? MAX_TOKENS_SHOWN : after, text, out);
    kl1_text_puts(out, after > MAX_TOKENS_SHOWN ? " ...\n" : "\n");
}
