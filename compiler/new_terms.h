/* new_terms.h: terms that a pass makes, rather than reads. */
#ifndef COMPILER_NEW_TERMS_H
#define COMPILER_NEW_TERMS_H

#include "compiler/arena.h"

/* The arguments are shared with MODEL. */
term *copy_term(arena *memory, term model);
term *integer_term(arena *memory, position at, int64_t value);
/* DIGITS is as mpz_set_str takes it, and known to be valid. */
term *term_from_digits(arena *memory, position at, const char *digits, int radix);
term *variable_term(arena *memory, size_t variable);

/* An array of arguments.  SECOND is null if there is only one. */
term **two_terms(arena *memory, term *first, term *second);

#endif
