/* terms.h: small tests on terms, and their description in messages. */
#ifndef COMPILER_FRONT_TERMS_H
#define COMPILER_FRONT_TERMS_H

#include "compiler/new_terms.h"
#include "runtime/base/memory.h"

typedef KL1_STACK(term *) term_stack;

static inline bool is_callable(const term *given)
{
    return given->kind == TERM_ATOM || given->kind == TERM_STRUCTURE;
}

static inline bool is_anonymous(const term *variable)
{
    return spells(variable->name, "_");
}

/* Arity 0 asks for an atom. */
static inline bool has_functor(const term *given, const char *text, size_t arity)
{
    return is_callable(given) && given->count == arity && spells(given->name, text);
}

/* Whether WRITTEN is PREFIX:Anything. */
static inline bool has_prefix(const term *written, const char *prefix)
{
    return has_functor(written, ":", 2) && has_functor(written->args[0], prefix, 0);
}

static inline bool is_same_place(position a, position b)
{
    return a.line == b.line && a.column == b.column;
}

/* Where the text of a term begins; its AT is that of the operator, if it has one. */
position start_of(const term *given);

/* Whether two terms that are not variables agree in all but their arguments. */
bool have_same_top(const term *a, const term *b);

/* Pushes the operands of a tree of SEPARATOR/2 in text order.  Stops after LIMIT of them. */
void flatten_operands(term *tree, const char *separator, size_t limit, term_stack *operands);

/* For messages: "foo/2", "'Odd name'/0"; "the variable X", "a string". */
const char *functor_text(arena *memory, const name *called, size_t arity);
const char *term_description(arena *memory, const term *given);

#endif
