/* recovery.c: a missing quote or full stop shows only further on, in the next clause.
 *
 * That clause is found by the habit of starting clauses, and nothing else, in
 * the first column.
 */
#include "compiler/front/recovery.h"

#include "runtime/syntax/characters.h"

enum { LONGEST_JOIN = 8 }; /* of two operators */

static bool looks_like_clause(const kl1_text *source, size_t offset)
{
    const char *text = source->bytes + offset;

    return offset > 0 && text[-1] == '\n' &&
           ((*text >= 'a' && *text <= 'z') || strncmp(text, ":-", 2) == 0);
}

static uint32_t line_of(const clause_reader *reader, size_t offset)
{
    return position_of(reader->log, offset).line;
}

static size_t clause_after(const kl1_text *source, size_t offset)
{
    while (offset < source->length && !looks_like_clause(source, ++offset))
        continue;
    return offset;
}

/* X=-1 holds the atom =-. */
static const char *hint_on_joined_symbols(const clause_reader *reader, const kl1_token *fault)
{
    const char *text = reader->source->bytes + fault->start;
    size_t length = fault->end - fault->start;

    if (fault->kind != KL1_TOKEN_ATOM || !kl1_is_symbol_byte(*text) || length > LONGEST_JOIN)
        return "";
    for (size_t first = length - 1; first > 0; first--)
        if (kl1_op_find(&reader->operators, text, first) &&
            kl1_op_find(&reader->operators, text + first, length - first))
            return arena_printf(reader->memory, " (is a space missing between `%.*s` and `%.*s`?)",
                                (int) first, text, (int) (length - first), text + first);
    return "";
}

/* FAULT follows an operand on the same line. */
static const char *hint_on_neighbours(const clause_reader *reader, const kl1_token *fault)
{
    const char *text = reader->source->bytes + fault->start;
    kl1_token_kind before = fault[-1].kind;
    bool is_touching = fault[-1].end == fault->start;

    if (fault->kind == KL1_TOKEN_OPEN_PAREN && before == KL1_TOKEN_VARIABLE)
        return " (a name before `(` must be an atom, so it cannot start with a capital)";
    if (fault->kind == KL1_TOKEN_OPEN_PAREN && before == KL1_TOKEN_ATOM && !is_touching)
        return " (no space may stand between a name and its `(`)";
    if (before == KL1_TOKEN_INTEGER && is_touching && (*text == 'e' || *text == 'E'))
        return " (a float needs a point, as in 1.0e5)";
    if (before == KL1_TOKEN_INTEGER && is_touching && *text == 'x')
        return " (write a hexadecimal number as 16'ff)";
    if (strncmp(text, "!=", 2) == 0)
        return " (write `=\\=` for integers, or `\\=` for atoms)";
    return hint_on_joined_symbols(reader, fault);
}

/* FAULT is a `:-` that comes too late; its line may begin another clause. */
static recovery recover_at_neck(const clause_reader *reader, const kl1_token *fault)
{
    const kl1_token *first = reader->scanner.tokens.items, *head = fault;
    uint32_t line = line_of(reader, fault->start);

    while (head > first && line_of(reader, head[-1].start) == line)
        head--;
    if (head == first || !looks_like_clause(reader->source, head->start))
        return (recovery){"", reader->scanner.offset};
    return (recovery){arena_printf(reader->memory, " (should line %u end with a full stop?)",
                                   line_of(reader, head[-1].end)),
                      head->start};
}

/* FAULT directly follows an operand. */
static recovery recover_at_operand(const clause_reader *reader, const kl1_token *fault)
{
    uint32_t opened = line_of(reader, fault[-1].start), ended = line_of(reader, fault[-1].end);
    bool starts_clause = looks_like_clause(reader->source, fault->start);

    if (opened < ended)
        return (recovery){
            arena_printf(reader->memory, " (is a closing quote missing on line %u?)", opened),
            clause_after(reader->source, fault[-1].start)};
    if (ended == line_of(reader, fault->start))
        return (recovery){hint_on_neighbours(reader, fault), reader->scanner.offset};
    return (recovery){arena_printf(reader->memory, " (is a %s missing at the end of line %u?)",
                                   starts_clause ? "full stop" : "comma", ended),
                      starts_clause ? fault->start : reader->scanner.offset};
}

recovery plan_recovery(const clause_reader *reader)
{
    const kl1_token *fault = &reader->scanner.tokens.items[reader->parser.error.token];
    const char *text = reader->source->bytes + fault->start;

    if (fault->kind == KL1_TOKEN_UNCLOSED && *text != '/')
        return (recovery){"", clause_after(reader->source, fault->start)};
    if (fault->end - fault->start == 2 && strncmp(text, ":-", 2) == 0)
        return recover_at_neck(reader, fault);
    if (reader->parser.error.reason == kl1_operator_expected)
        return recover_at_operand(reader, fault);
    return (recovery){"", reader->scanner.offset};
}
