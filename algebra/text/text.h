/* text.h: values to and from infix, written as text or as a KL1 term. */
#ifndef KL1_ALGEBRA_TEXT_H
#define KL1_ALGEBRA_TEXT_H

#include "algebra/problem.h"
#include "algebra/ring.h"

void kl1_print_value(kl1_text *out, const kl1_ring *ring, const kl1_value *a);
kl1_term kl1_value_as_infix(const kl1_ring *ring, const kl1_value *a);

/* A text that is followed by a zero byte.  After a problem, NEXT is where it lies. */
typedef struct {
    const char *start, *next, *end;
} kl1_infix_text;

/* Reads the longest expression that is there, and the spaces after it. */
kl1_problem kl1_parse_prefix(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out);
/* The expression must be all that is left. */
kl1_problem kl1_parse_value(kl1_infix_text *text, const kl1_ring *ring, kl1_value *out);
void kl1_skip_spaces(kl1_infix_text *text);
/* Skips spaces, then reads SYMBOL if it is next. */
bool kl1_accept_symbol(kl1_infix_text *text, char symbol);
/* The problem that EXPECTED is not what comes next. */
kl1_problem kl1_unexpected(const kl1_infix_text *text, const char *expected);

/* For a KL1 string. */
kl1_infix_text kl1_open_infix(kl1_term string);
/* PROBLEM, which may be null, with its column. */
kl1_problem kl1_locate_problem(const kl1_infix_text *text, kl1_problem problem);
/* The variable names in TEXT, as a list of atoms in order of first use. */
kl1_term kl1_names_in(const kl1_infix_text *text);

/* SOURCE is ground: a string, an infix term, an integer or an algebra value. */
kl1_problem kl1_read_source(const kl1_ring *ring, kl1_value *out, kl1_term source);

#endif
