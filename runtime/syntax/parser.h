/* parser.h: from the tokens of one clause to its syntax tree.
 *
 * The tree is an array in postfix order: each node follows its children, and
 * the root is last.  So one loop and a stack of values turn it into anything
 * else, at any depth.  The parser does not recurse or backtrack either.
 */
#ifndef KL1_SYNTAX_PARSER_H
#define KL1_SYNTAX_PARSER_H

#include "runtime/syntax/operators.h"
#include "runtime/syntax/scanner.h"

typedef enum {
    KL1_NODE_VARIABLE,  /* NAME, and NUMBER from 0 by first occurrence; each `_` has its own */
    KL1_NODE_INTEGER,   /* INTEGER, from KL1_SMALL_MIN to KL1_SMALL_MAX */
    KL1_NODE_BIGNUM,    /* any other integer: NAME and RADIX, as mpz_set_str takes them */
    KL1_NODE_FLOAT,     /* REAL */
    KL1_NODE_ATOM,      /* NAME; also [] */
    KL1_NODE_STRING,    /* NAME */
    KL1_NODE_LIST,      /* COUNT children: one or more elements, then the tail */
    KL1_NODE_STRUCTURE, /* NAME, and COUNT children; never '.'/2, which is a list */
    KL1_NODE_VECTOR     /* COUNT children */
} kl1_node_kind;

typedef struct {
    kl1_node_kind kind;
    size_t offset;    /* in the text; of the operator, for a term in operator form */
    const char *name; /* in the text or the parser; only a bignum's ends with a zero byte */
    size_t length;
    union {
        size_t count, number;
        int64_t integer;
        double real;
        int radix;
    };
} kl1_node;

typedef struct {
    const char *reason; /* such as "operator expected" */
    size_t token;       /* the index of the token at fault */
    size_t offset;      /* of the fault in the text */
} kl1_syntax_error;

/* The REASON when an operand follows an operand. */
extern const char kl1_operator_expected[];

/* Starts as {0}.  Reuse it: its memory is kept from clause to clause. */
typedef struct {
    KL1_STACK(kl1_node) nodes;
    size_t variable_count;
    kl1_syntax_error error;
    struct kl1_parser_work *work;
} kl1_parser;

/* Parses the clause that SCANNER found in TEXT.  Sets NODES, or ERROR if it returns false. */
bool kl1_parse(kl1_parser *parser, const kl1_scanner *scanner, const char *text,
               const kl1_op_table *operators);
void kl1_parser_free(kl1_parser *parser);

/* Appends the five lines that a term stream prints after kl1_parse has failed. */
void kl1_report_syntax_error(const kl1_parser *parser, const kl1_scanner *scanner, const char *text,
                             size_t first_line, size_t last_line, kl1_text *out);

#endif
