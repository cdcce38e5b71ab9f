/* scanner.h: finds the tokens of one clause, in text that may arrive in pieces.
 *
 * The caller keeps the text.  Tokens are offsets into it, so it may move and
 * grow between calls, but what was offered once must stay at its offset until
 * kl1_scanner_restart.  However the text is cut up, the total cost is linear.
 */
#ifndef KL1_SYNTAX_SCANNER_H
#define KL1_SYNTAX_SCANNER_H

#include "runtime/base/memory.h"

#include <stdbool.h>

typedef enum {
    KL1_TOKEN_ATOM,
    KL1_TOKEN_QUOTED_ATOM,
    KL1_TOKEN_VARIABLE,
    KL1_TOKEN_INTEGER,
    KL1_TOKEN_FLOAT,
    KL1_TOKEN_STRING,
    KL1_TOKEN_OPEN_PAREN,
    KL1_TOKEN_CLOSE_PAREN,
    KL1_TOKEN_OPEN_BRACKET,
    KL1_TOKEN_CLOSE_BRACKET,
    KL1_TOKEN_OPEN_BRACE,
    KL1_TOKEN_CLOSE_BRACE,
    KL1_TOKEN_COMMA,
    KL1_TOKEN_BAR,
    /* A clause's last token is one of these, and no other token is. */
    KL1_TOKEN_FULL_STOP,
    KL1_TOKEN_END_OF_TEXT,
    KL1_TOKEN_UNCLOSED /* a quotation or comment that runs to the end of the text */
} kl1_token_kind;

typedef struct {
    kl1_token_kind kind;
    size_t start, end;
} kl1_token;

/* Starts as {0}. */
typedef struct {
    KL1_STACK(kl1_token) tokens;
    size_t offset;   /* all before it is consumed */
    size_t examined; /* how far the unfinished token or comment at OFFSET has been searched */
    bool in_kanji;   /* EXAMINED is within the two-byte text of an ISO-2022-JP comment */
} kl1_scanner;

typedef enum {
    KL1_SCAN_CLAUSE, /* ready for kl1_parse; OFFSET is past the full stop and one layout byte */
    KL1_SCAN_MORE,   /* call again with more text, or with IS_LAST */
    KL1_SCAN_END     /* only layout and comments were left */
} kl1_scan_result;

/* IS_LAST says that no text will follow these LENGTH bytes. */
kl1_scan_result kl1_scan(kl1_scanner *scanner, const char *text, size_t length, bool is_last);
/* Forgets the tokens; the next clause starts at OFFSET. */
void kl1_scanner_restart(kl1_scanner *scanner, size_t offset);
void kl1_scanner_free(kl1_scanner *scanner);

#endif
