/* reader.h: the clauses and directives of a file, as terms with positions.
 *
 * These terms are as written, and may nest to any depth.  A variable has its
 * NAME, and its number within the clause.
 */
#ifndef COMPILER_FRONT_READER_H
#define COMPILER_FRONT_READER_H

#include "compiler/front/diagnostics.h"
#include "compiler/front/terms.h"
#include "runtime/syntax/parser.h"

typedef struct {
    term *root;             /* null after an error */
    const name *first_atom; /* after an error: the atom that it began with, if any */
    position at;
    term_stack occurrences; /* of variables, in text order */
    size_t variable_count, node_count;
    term *const *lent; /* its first variables, if `with` names bring any; see constants.h */
    size_t lent_count;
} source_clause;

/* Starts with the first three fields set, and the rest zero. */
typedef struct {
    arena *memory;
    diagnostics *log;
    const kl1_text *source;
    source_clause clause;
    kl1_op_table operators; /* the standard ones */
    kl1_scanner scanner;
    kl1_parser parser;
    term_stack operands;
    size_t rescan_count;
    bool has_given_up; /* the rest of the file was not read */
} clause_reader;

/* Sets CLAUSE and reports its errors.  False at the end of the file. */
bool read_next_clause(clause_reader *reader);
void clause_reader_free(clause_reader *reader);

#endif
