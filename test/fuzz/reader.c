/* reader.c: the scanner and parser, as a term stream uses them.
 *
 * Text that arrives in pieces must give the tokens that it gives when whole, and
 * a clause must become one tree or an error within it, under any operators.
 */
#include "runtime/syntax/parser.h"
#include "test/fuzz/fuzz.h"

#include <string.h>

enum { LONGEST_PIECE = 7 };

/* Every name here is in several classes at once, which the standard table avoids. */
static void define_odd_operators(kl1_op_table *table)
{
    static const struct {
        const char *name;
        kl1_op_type type;
        int priority;
    } definitions[] = {{"a", KL1_FY, 200},  {"a", KL1_XFY, 200},  {"a", KL1_YF, 200},
                       {"b", KL1_FX, 1200}, {"b", KL1_YFX, 999},  {"b", KL1_XF, 1},
                       {"-", KL1_XF, 500},  {",", KL1_XFX, 100},  {".", KL1_XFY, 600},
                       {"", KL1_FY, 700},   {"[]", KL1_XFX, 700}, {"=", KL1_XFX, 0}};

    for (size_t i = 0; i < sizeof definitions / sizeof *definitions; i++)
        kl1_op_define(table, definitions[i].name, strlen(definitions[i].name), definitions[i].type,
                      definitions[i].priority);
}

static void check_tree(const kl1_parser *parser, size_t length)
{
    size_t operands = 0;

    for (size_t i = 0; i < parser->nodes.count; i++) {
        const kl1_node *node = &parser->nodes.items[i];
        size_t children = node->kind >= KL1_NODE_LIST ? node->count : 0;

        REQUIRE(node->offset < length && children <= operands);
        REQUIRE(node->kind != KL1_NODE_VARIABLE || node->number < parser->variable_count);
        REQUIRE(node->kind != KL1_NODE_LIST || children >= 2);
        REQUIRE(node->kind != KL1_NODE_STRUCTURE || children >= 1);
        REQUIRE(node->kind != KL1_NODE_BIGNUM || strlen(node->name) == node->length);
        operands = operands - children + 1;
    }
    REQUIRE(operands == 1);
}

static void check_parse(kl1_parser *parser, const kl1_scanner *scanner, const char *text,
                        size_t length, const kl1_op_table *operators)
{
    kl1_text report = {0};

    if (kl1_parse(parser, scanner, text, operators)) {
        check_tree(parser, length);
        return;
    }
    REQUIRE(parser->error.token < scanner->tokens.count && parser->error.offset <= length);
    kl1_report_syntax_error(parser, scanner, text, 1, 1, &report);
    kl1_text_free(&report);
}

/* OFFERED is how much of the text has arrived.  The sizes of the pieces come from the text. */
static kl1_scan_result scan_in_pieces(kl1_scanner *scanner, const char *text, size_t length,
                                      size_t *offered)
{
    kl1_scan_result result = kl1_scan(scanner, text, *offered, false);

    while (result == KL1_SCAN_MORE && *offered < length) {
        size_t piece = 1 + (unsigned char) text[*offered] % LONGEST_PIECE;

        *offered = piece < length - *offered ? *offered + piece : length;
        result = kl1_scan(scanner, text, *offered, false);
    }
    return result == KL1_SCAN_MORE ? kl1_scan(scanner, text, length, true) : result;
}

static void check_same_tokens(const kl1_scanner *a, const kl1_scanner *b)
{
    REQUIRE(a->offset == b->offset && a->tokens.count == b->tokens.count);
    for (size_t i = 0; i < a->tokens.count; i++) {
        const kl1_token *x = &a->tokens.items[i], *y = &b->tokens.items[i];

        REQUIRE(x->kind == y->kind && x->start == y->start && x->end == y->end);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *) data;
    kl1_op_table standard = {0}, odd = {0};
    kl1_scanner whole = {0}, pieces = {0};
    kl1_parser parser = {0};
    size_t offered = 0;

    define_odd_operators(&odd);
    while (kl1_scan(&whole, text, size, true) == KL1_SCAN_CLAUSE) {
        REQUIRE(scan_in_pieces(&pieces, text, size, &offered) == KL1_SCAN_CLAUSE);
        check_same_tokens(&whole, &pieces);
        check_parse(&parser, &whole, text, size, &standard);
        check_parse(&parser, &whole, text, size, &odd);
        kl1_scanner_restart(&whole, whole.offset);
        kl1_scanner_restart(&pieces, pieces.offset);
    }
    REQUIRE(scan_in_pieces(&pieces, text, size, &offered) == KL1_SCAN_END);
    kl1_parser_free(&parser);
    kl1_scanner_free(&whole);
    kl1_scanner_free(&pieces);
    kl1_op_table_free(&odd);
    return 0;
}
