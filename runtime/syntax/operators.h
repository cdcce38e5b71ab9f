/* operators.h: operator tables, for reading and for writing terms.
 *
 * `|` is in no table: it is always infix, xfy 1100.  The parser also takes `,`
 * as xfy 1000 whatever the table says.
 */
#ifndef KL1_SYNTAX_OPERATORS_H
#define KL1_SYNTAX_OPERATORS_H

#include "runtime/syntax/name_index.h"

#include <stdbool.h>

enum {
    KL1_TERM_PRIORITY = 1200,
    KL1_BAR_PRIORITY = 1100,
    KL1_COMMA_PRIORITY = 1000,
    KL1_ARGUMENT_PRIORITY = 999
};

typedef enum { KL1_FX, KL1_FY, KL1_XFX, KL1_XFY, KL1_YFX, KL1_XF, KL1_YF } kl1_op_type;

typedef struct {
    kl1_op_type type;
    int priority;    /* 0 if there is no such definition */
    int left, right; /* the highest priority that an operand on that side may have */
} kl1_op;

typedef struct {
    char *name;
    size_t length;
    kl1_op prefix, infix, postfix;
} kl1_op_entry;

/* What `,` and `|` are to the parser. */
extern const kl1_op_entry kl1_comma_operator, kl1_bar_operator;

/* {0} is the standard table; a table takes memory only once it is changed. */
typedef struct {
    KL1_STACK(kl1_op_entry) entries;
    kl1_name_index index;
} kl1_op_table;

/* Null if the name never was an operator.  Valid until the table changes. */
const kl1_op_entry *kl1_op_find(const kl1_op_table *table, const char *name, size_t length);
/* All entries, in order of first definition. */
const kl1_op_entry *kl1_op_entries(const kl1_op_table *table, size_t *count);

/* Replaces the name's prefix, infix or postfix definition; priority 0 removes it. */
void kl1_op_define(kl1_op_table *table, const char *name, size_t length, kl1_op_type type,
                   int priority);
/* Leaves TABLE with no operators at all. */
void kl1_op_remove_all(kl1_op_table *table);
/* Makes TABLE the standard table again. */
void kl1_op_table_free(kl1_op_table *table);

/* "xfy" and the like; false if NAME is none of them. */
bool kl1_op_type_from_name(const char *name, size_t length, kl1_op_type *type);
const char *kl1_op_type_name(kl1_op_type type);

#endif
