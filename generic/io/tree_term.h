/* tree_term.h: the term that a syntax tree stands for. */
#ifndef KL1_IO_TREE_TERM_H
#define KL1_IO_TREE_TERM_H

#include "runtime/syntax/parser.h"

#include <kl1/term.h>

/* The clause that PARSER has just read, as gett gives it or, if IS_WRAPPED, as getwt does. */
kl1_term kl1_term_of_tree(const kl1_parser *parser, bool is_wrapped);

#endif
