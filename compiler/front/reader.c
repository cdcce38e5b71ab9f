/* reader.c: drives the scanner and parser over a file, and turns their nodes into terms. */
#include "compiler/front/reader.h"

#include "compiler/front/limits.h"
#include "compiler/front/recovery.h"

#include <stdlib.h>

/* The text is scanned in steps, so that an endless clause is refused before it fills memory. */
enum { SCAN_STEP_BYTES = 1 << 20 };

/* Reading on from within a faulty clause scans text again, so it is done only so often. */
enum { MAX_RESCANS = 50 };

static const term_kind kind_of_node[] = {
    [KL1_NODE_VARIABLE] = TERM_VARIABLE,   [KL1_NODE_INTEGER] = TERM_INTEGER,
    [KL1_NODE_BIGNUM] = TERM_BIGNUM,       [KL1_NODE_FLOAT] = TERM_FLOAT,
    [KL1_NODE_ATOM] = TERM_ATOM,           [KL1_NODE_STRING] = TERM_STRING,
    [KL1_NODE_LIST] = TERM_LIST,           [KL1_NODE_VECTOR] = TERM_VECTOR,
    [KL1_NODE_STRUCTURE] = TERM_STRUCTURE,
};

static void take_operands(clause_reader *reader, size_t count, term *parent)
{
    parent->count = count;
    parent->args = ARENA_ARRAY(reader->memory, term *, count);
    while (count > 0)
        parent->args[--count] = KL1_POP(reader->operands);
}

static term *term_of_node(clause_reader *reader, const kl1_node *node, position at)
{
    if (node->kind == KL1_NODE_BIGNUM)
        return term_from_digits(reader->memory, at, node->name, node->radix);

    term *made = copy_term(reader->memory, (term){.kind = kind_of_node[node->kind], .at = at});
    if (node->name && node->kind != KL1_NODE_LIST)
        made->name = intern(reader->memory, node->name, node->length);
    if (node->kind == KL1_NODE_VARIABLE) {
        made->variable = node->number;
        KL1_PUSH(reader->clause.occurrences, made);
    } else if (node->kind == KL1_NODE_INTEGER) {
        made->integer = node->integer;
    } else if (node->kind == KL1_NODE_FLOAT) {
        made->real = node->real;
    } else if (node->kind >= KL1_NODE_LIST) {
        take_operands(reader, node->count, made);
    }
    return made;
}

static bool is_within_limits(diagnostics *log, const kl1_node *node, position at)
{
    if (node->length > MAX_LITERAL_BYTES)
        report_error(log, at, "this literal is longer than the limit of %d bytes",
                     MAX_LITERAL_BYTES);
    else if (node->kind == KL1_NODE_STRUCTURE && node->count > MAX_STRUCTURE_ARITY)
        report_error(log, at, "this structure has more arguments than the limit of %d",
                     MAX_STRUCTURE_ARITY);
    else
        return true;
    return false;
}

static term *build_tree(clause_reader *reader)
{
    reader->operands.count = 0;
    reader->clause.variable_count = reader->parser.variable_count;
    reader->clause.node_count = reader->parser.nodes.count;
    for (size_t i = 0; i < reader->parser.nodes.count; i++) {
        const kl1_node *node = &reader->parser.nodes.items[i];
        position at = position_of(reader->log, node->offset);

        if (!is_within_limits(reader->log, node, at))
            return NULL;
        term *made = term_of_node(reader, node, at);
        KL1_PUSH(reader->operands, made);
    }
    return KL1_POP(reader->operands);
}

static void report_syntax_error(clause_reader *reader)
{
    const kl1_syntax_error *error = &reader->parser.error;
    kl1_scanner *scanner = &reader->scanner;
    recovery plan = plan_recovery(reader);

    report_error(reader->log, position_of(reader->log, error->offset), "syntax error: %s%s",
                 error->reason, plan.hint);
    if (plan.next_clause != scanner->offset && reader->rescan_count++ < MAX_RESCANS)
        scanner->offset = plan.next_clause;
    else
        reader->has_given_up =
            scanner->tokens.items[scanner->tokens.count - 1].kind == KL1_TOKEN_UNCLOSED;
}

static void parse_clause(clause_reader *reader)
{
    const char *text = reader->source->bytes;
    const kl1_token *first = reader->scanner.tokens.items;
    source_clause *read = &reader->clause;

    if (kl1_parse(&reader->parser, &reader->scanner, text, &reader->operators))
        read->root = build_tree(reader);
    else
        report_syntax_error(reader);
    if (!read->root && first->kind == KL1_TOKEN_ATOM)
        read->first_atom = intern(reader->memory, text + first->start, first->end - first->start);
}

static kl1_scan_result scan_clause(clause_reader *reader)
{
    kl1_scanner *scanner = &reader->scanner;
    size_t length = reader->source->length, offered = scanner->offset;
    kl1_scan_result result = KL1_SCAN_MORE;

    kl1_scanner_restart(scanner, scanner->offset);
    while (result == KL1_SCAN_MORE && scanner->tokens.count <= MAX_CLAUSE_TOKENS) {
        offered = length - offered > SCAN_STEP_BYTES ? offered + SCAN_STEP_BYTES : length;
        result = kl1_scan(scanner, reader->source->bytes, offered, offered == length);
    }
    return result;
}

bool read_next_clause(clause_reader *reader)
{
    source_clause *read = &reader->clause;

    if (scan_clause(reader) == KL1_SCAN_END)
        return false;
    read->root = NULL;
    read->first_atom = NULL;
    read->occurrences.count = read->lent_count = 0;
    read->at = position_of(reader->log, reader->scanner.tokens.items[0].start);
    if (reader->scanner.tokens.count > MAX_CLAUSE_TOKENS) {
        report_error(reader->log, read->at, "this clause is longer than the limit of %d tokens",
                     MAX_CLAUSE_TOKENS);
        reader->has_given_up = true;
        return false;
    }
    parse_clause(reader);
    return true;
}

void clause_reader_free(clause_reader *reader)
{
    kl1_scanner_free(&reader->scanner);
    kl1_parser_free(&reader->parser);
    free(reader->operands.items);
    free(reader->clause.occurrences.items);
}
