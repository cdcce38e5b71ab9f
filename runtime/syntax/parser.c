/* parser.c: operator-precedence parsing on an explicit stack.
 *
 * The parser is in one of two states: an operand is due, or one has just been
 * read.  Each step takes a token or a few, and returns the next state.
 */
#include "runtime/syntax/literals.h"
#include "runtime/syntax/parser_work.h"

#include <stdlib.h>

typedef enum { OPERAND_DUE, OPERAND_READ, FINISHED, FAILED } state;

const char kl1_operator_expected[] = "operator expected";

static const struct {
    kl1_token_kind token;
    const char *when_missing;
} closers[] = {
    [FRAME_CLAUSE] = {KL1_TOKEN_FULL_STOP, "closing bracket without an opening one"},
    [FRAME_PARENTHESES] = {KL1_TOKEN_CLOSE_PAREN, "')' expected"},
    [FRAME_ARGUMENTS] = {KL1_TOKEN_CLOSE_PAREN, "',' or ')' expected"},
    [FRAME_ELEMENTS] = {KL1_TOKEN_CLOSE_BRACKET, "',', '|' or ']' expected"},
    [FRAME_TAIL] = {KL1_TOKEN_CLOSE_BRACKET, "']' expected after the tail of a list"},
    [FRAME_VECTOR] = {KL1_TOKEN_CLOSE_BRACE, "',' or '}' expected"},
};

static const kl1_token *current(const parser_work *work)
{
    return &work->tokens[work->next];
}

static parser_frame *top(const parser_work *work)
{
    return &work->frames.items[work->frames.count - 1];
}

static state fail_at(parser_work *work, size_t offset, const char *reason)
{
    work->parser->error = (kl1_syntax_error){reason, work->next, offset};
    return FAILED;
}

/* At the end of the text, that is the better reason to give. */
static state fail(parser_work *work, const char *reason)
{
    const kl1_token *token = current(work);

    if (token->kind == KL1_TOKEN_END_OF_TEXT)
        return fail_at(work, token[-1].end, "the text ends before the full stop");
    if (token->kind == KL1_TOKEN_UNCLOSED)
        reason = work->text[token->start] == '/' ? "comment is never closed"
                                                 : "quotation is never closed";
    return fail_at(work, token->start, reason);
}

static state add_node(parser_work *work, kl1_node node, int priority)
{
    if (node.kind == KL1_NODE_STRUCTURE && node.count == 2 && node.length == 1 && *node.name == '.')
        node.kind = KL1_NODE_LIST;
    KL1_PUSH(work->parser->nodes, node);
    work->priority = priority;
    return OPERAND_READ;
}

static state open_frame(parser_work *work, frame_kind kind, int limit, kl1_node node)
{
    node.count = 1;
    KL1_PUSH(work->frames, (parser_frame){.kind = kind, .limit = limit, .node = node});
    work->next++;
    return OPERAND_DUE;
}

static state close_frame(parser_work *work)
{
    const parser_frame *frame = &KL1_POP(work->frames);

    return add_node(work, frame->node, frame->priority);
}

/* Takes the current token as the name of NODE, and joins adjacent strings. */
static bool take_name(parser_work *work, kl1_node *node)
{
    const kl1_token *token = current(work);
    size_t start = work->names.length, fault = 0;

    node->offset = token->start;
    if (token->kind != KL1_TOKEN_QUOTED_ATOM && token->kind != KL1_TOKEN_STRING) {
        node->name = work->text + token->start;
        node->length = token->end - token->start;
        work->next++;
        return true;
    }
    do {
        const char *reason = kl1_unquote(work->text, current(work), &work->names, &fault);

        if (reason) {
            fail_at(work, fault, reason);
            return false;
        }
        work->next++;
    } while (token->kind == KL1_TOKEN_STRING && current(work)->kind == KL1_TOKEN_STRING);
    node->name = work->names.bytes + start;
    node->length = work->names.length - start;
    return true;
}

static state read_number(parser_work *work, bool is_negative)
{
    kl1_node node = {.offset = current(work)->start};

    work->next += is_negative;
    const char *reason =
        kl1_number_value(work->text, current(work), is_negative, &work->names, &node);
    if (reason)
        return fail(work, reason);
    work->next++;
    return add_node(work, node, 0);
}

static state read_variable(parser_work *work)
{
    kl1_node node = {.kind = KL1_NODE_VARIABLE, .number = work->parser->variable_count};

    take_name(work, &node);
    if (node.length > 1 || *node.name != '_') {
        size_t known = kl1_name_add(&work->variables, node.name, node.length);

        if (known == work->variable_numbers.count)
            KL1_PUSH(work->variable_numbers, node.number);
        node.number = work->variable_numbers.items[known];
    }
    work->parser->variable_count += node.number == work->parser->variable_count;
    return add_node(work, node, 0);
}

/* NODE has its name, whose last token was just taken. */
static state finish_atom(parser_work *work, kl1_node node)
{
    if (!touches_parenthesis(current(work) - 1)) {
        node.kind = KL1_NODE_ATOM;
        return add_node(work, node, 0);
    }
    node.kind = KL1_NODE_STRUCTURE;
    return open_frame(work, FRAME_ARGUMENTS, KL1_ARGUMENT_PRIORITY, node);
}

static int lesser(int a, int b)
{
    return a < b ? a : b;
}

/* Takes the current token as OP, which still lacks its right operand. */
static state open_operator(parser_work *work, frame_kind kind, const kl1_op *op)
{
    parser_frame frame = {
        .kind = kind,
        .limit = lesser(op->right, top(work)->limit),
        .priority = lesser(op->priority, top(work)->limit),
        .node = {.kind = KL1_NODE_STRUCTURE, .count = kind == FRAME_INFIX ? 2 : 1}};

    take_name(work, &frame.node);
    KL1_PUSH(work->frames, frame);
    return OPERAND_DUE;
}

static state read_atom(parser_work *work)
{
    const kl1_token *token = current(work);
    kl1_node node = {0};

    if (is_negative_number(work, token))
        return read_number(work, true);
    if (!touches_parenthesis(token)) {
        const kl1_op *prefix = kl1_prefix_reading(work, work->next, top(work)->limit);

        if (prefix)
            return open_operator(work, FRAME_PREFIX, prefix);
    }
    return take_name(work, &node) ? finish_atom(work, node) : FAILED;
}

static state read_operand(parser_work *work)
{
    const kl1_token *token = current(work);
    kl1_node node = {.offset = token->start};

    switch (token->kind) {
    case KL1_TOKEN_ATOM:
    case KL1_TOKEN_QUOTED_ATOM:
    case KL1_TOKEN_BAR:
        return read_atom(work);
    case KL1_TOKEN_VARIABLE:
        return read_variable(work);
    case KL1_TOKEN_INTEGER:
    case KL1_TOKEN_FLOAT:
        return read_number(work, false);
    case KL1_TOKEN_STRING:
        node.kind = KL1_NODE_STRING;
        return take_name(work, &node) ? add_node(work, node, 0) : FAILED;
    case KL1_TOKEN_OPEN_PAREN:
        return open_frame(work, FRAME_PARENTHESES, KL1_TERM_PRIORITY, node);
    case KL1_TOKEN_OPEN_BRACKET:
        node.kind = KL1_NODE_LIST;
        if (token[1].kind != KL1_TOKEN_CLOSE_BRACKET)
            return open_frame(work, FRAME_ELEMENTS, KL1_ARGUMENT_PRIORITY, node);
        work->next += 2;
        return finish_atom(work, (kl1_node){.offset = token->start, .name = "[]", .length = 2});
    case KL1_TOKEN_OPEN_BRACE:
        node.kind = KL1_NODE_VECTOR;
        if (token[1].kind != KL1_TOKEN_CLOSE_BRACE)
            return open_frame(work, FRAME_VECTOR, KL1_ARGUMENT_PRIORITY, node);
        work->next += 2;
        return add_node(work, node, 0);
    default:
        return fail(work, "term expected");
    }
}

/* Finishes the pending operators whose operand cannot hold a term of PRIORITY. */
static void reduce_below(parser_work *work, int priority)
{
    while (top(work)->kind <= FRAME_INFIX && top(work)->limit < priority)
        close_frame(work);
}

static state read_separator(parser_work *work)
{
    parser_frame *frame = top(work);
    bool is_bar = current(work)->kind == KL1_TOKEN_BAR;

    if (frame->kind == FRAME_TAIL || (is_bar && frame->kind != FRAME_ELEMENTS))
        return fail(work, closers[frame->kind].when_missing);
    if (is_bar)
        frame->kind = FRAME_TAIL;
    frame->node.count++;
    work->next++;
    return OPERAND_DUE;
}

static state read_operator(parser_work *work, const kl1_op *op)
{
    kl1_node node = {.kind = KL1_NODE_STRUCTURE, .count = 1};

    reduce_below(work, op->priority);
    if (op->priority > top(work)->limit && !is_atom_token(current(work)))
        return read_separator(work);
    if (op->priority > top(work)->limit)
        return fail(work, "this operator needs parentheses around its term here");
    if (work->priority > op->left)
        return fail(work, "operator priorities clash; parentheses are needed");
    if (op->type != KL1_XF && op->type != KL1_YF)
        return open_operator(work, FRAME_INFIX, op);
    take_name(work, &node);
    return add_node(work, node, op->priority);
}

static state read_closer(parser_work *work)
{
    const kl1_token *token = current(work);

    while (top(work)->kind <= FRAME_INFIX)
        close_frame(work);
    frame_kind kind = top(work)->kind;
    if (token->kind != closers[kind].token)
        return fail(work, closers[kind].when_missing);
    if (kind == FRAME_CLAUSE)
        return FINISHED;
    work->next++;
    if (kind == FRAME_PARENTHESES) {
        work->frames.count--;
        work->priority = 0;
        return OPERAND_READ;
    }
    if (kind == FRAME_ELEMENTS) {
        kl1_node nil = {.kind = KL1_NODE_ATOM, .offset = token->start, .name = "[]", .length = 2};

        add_node(work, nil, 0);
        top(work)->node.count++;
    }
    return close_frame(work);
}

/* An operand follows an operand.  The first may be a prefix operator that was too high. */
static state fail_for_lack_of_operator(parser_work *work)
{
    const kl1_op_entry *before = kl1_operator_at(work, work->next - 1);

    if (!before || before->prefix.priority <= top(work)->limit)
        return fail(work, kl1_operator_expected);
    work->next--;
    return fail(work, "this operator needs parentheses around its term here");
}

static state read_after_operand(parser_work *work)
{
    kl1_token_kind kind = current(work)->kind;

    if (kind == KL1_TOKEN_COMMA || kind == KL1_TOKEN_BAR)
        return read_operator(work, kind == KL1_TOKEN_COMMA ? &kl1_comma_operator.infix
                                                           : &kl1_bar_operator.infix);
    if (kind == KL1_TOKEN_CLOSE_PAREN || kind == KL1_TOKEN_CLOSE_BRACKET ||
        kind == KL1_TOKEN_CLOSE_BRACE || kind >= KL1_TOKEN_FULL_STOP)
        return read_closer(work);

    const kl1_op_entry *entry = kl1_operator_at(work, work->next);
    if (entry && kl1_reads_as_postfix(work, work->next, entry))
        return read_operator(work, &entry->postfix);
    if (entry && entry->infix.priority)
        return read_operator(work, &entry->infix);
    return fail_for_lack_of_operator(work);
}

static parser_work *start_clause(kl1_parser *parser, const kl1_scanner *scanner)
{
    if (!parser->work)
        parser->work = kl1_calloc(1, sizeof(parser_work));
    parser_work *work = parser->work;

    parser->nodes.count = parser->variable_count = 0;
    work->parser = parser;
    work->tokens = scanner->tokens.items;
    work->next = work->readings_end = 0;
    work->frames.count = work->variable_numbers.count = work->names.length = 0;
    kl1_name_index_clear(&work->variables);
    kl1_text_reserve(&work->names, scanner->offset - work->tokens->start + scanner->tokens.count);
    KL1_PUSH(work->frames, (parser_frame){.kind = FRAME_CLAUSE, .limit = KL1_TERM_PRIORITY});
    return work;
}

bool kl1_parse(kl1_parser *parser, const kl1_scanner *scanner, const char *text,
               const kl1_op_table *operators)
{
    parser_work *work = start_clause(parser, scanner);
    state now = OPERAND_DUE;

    work->text = text;
    work->operators = operators;
    while (now == OPERAND_DUE || now == OPERAND_READ)
        now = now == OPERAND_DUE ? read_operand(work) : read_after_operand(work);
    return now == FINISHED;
}

void kl1_parser_free(kl1_parser *parser)
{
    parser_work *work = parser->work;

    if (work) {
        free(work->frames.items);
        free(work->variable_numbers.items);
        free(work->readings.items);
        kl1_text_free(&work->names);
        kl1_name_index_free(&work->variables);
        free(work);
    }
    free(parser->nodes.items);
    *parser = (kl1_parser){0};
}
