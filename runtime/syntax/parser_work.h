/* parser_work.h: the state that parser.c and lookahead.c share while a clause is read. */
#ifndef KL1_SYNTAX_PARSER_WORK_H
#define KL1_SYNTAX_PARSER_WORK_H

#include "runtime/syntax/parser.h"

typedef enum {
    FRAME_PREFIX,
    FRAME_INFIX,
    /* The rest end at a token of their own. */
    FRAME_CLAUSE,
    FRAME_PARENTHESES,
    FRAME_ARGUMENTS,
    FRAME_ELEMENTS,
    FRAME_TAIL,
    FRAME_VECTOR
} frame_kind;

/* A term that is waiting for an operand. */
typedef struct {
    frame_kind kind;
    int limit;     /* the highest priority that the operand may have */
    int priority;  /* of the finished term */
    kl1_node node; /* its COUNT includes that operand */
} parser_frame;

/* How the tokens from some point on can be read, if priorities are left aside. */
typedef struct {
    bool as_operand, after_operand;
} token_readings;

typedef struct kl1_parser_work {
    kl1_parser *parser;
    const char *text;
    const kl1_op_table *operators;
    const kl1_token *tokens;
    size_t next;
    int priority; /* of the operand that was read last */
    KL1_STACK(parser_frame) frames;
    kl1_text names; /* has room for the whole clause, so nodes can point into it */
    kl1_name_index variables;
    KL1_STACK(size_t) variable_numbers; /* by number in VARIABLES */
    KL1_STACK(token_readings) readings; /* of the tokens before READINGS_END, the last first */
    size_t readings_end;
} parser_work;

static inline bool is_atom_token(const kl1_token *token)
{
    return token->kind == KL1_TOKEN_ATOM || token->kind == KL1_TOKEN_QUOTED_ATOM;
}

/* Whether TOKEN, which is not the last, touches an opening parenthesis. */
static inline bool touches_parenthesis(const kl1_token *token)
{
    return token[1].kind == KL1_TOKEN_OPEN_PAREN && token[1].start == token->end;
}

static inline bool is_symbol(const parser_work *work, const kl1_token *token, char symbol)
{
    return token->kind == KL1_TOKEN_ATOM && token->end == token->start + 1 &&
           work->text[token->start] == symbol;
}

static inline bool is_negative_number(const parser_work *work, const kl1_token *token)
{
    return is_symbol(work, token, '-') &&
           (token[1].kind == KL1_TOKEN_INTEGER || token[1].kind == KL1_TOKEN_FLOAT);
}

/* Null if the token is not the name of an operator. */
const kl1_op_entry *kl1_operator_at(parser_work *work, size_t index);
/* Whether the atom at INDEX, where an operand of priority LIMIT is due, is a prefix operator. */
const kl1_op *kl1_prefix_reading(parser_work *work, size_t index, int limit);
/* Whether ENTRY, the operator at INDEX after an operand, is postfix rather than infix. */
bool kl1_reads_as_postfix(parser_work *work, size_t index, const kl1_op_entry *entry);

#endif
