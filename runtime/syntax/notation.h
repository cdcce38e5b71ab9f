/* notation.h: whether a term is written with an operator, and whether in parentheses.
 *
 * The rules are KLIC's.  Exact notation adds parentheses where those rules give
 * text that a reader would take for another term.
 */
#ifndef KL1_SYNTAX_NOTATION_H
#define KL1_SYNTAX_NOTATION_H

#include "runtime/syntax/writer.h"

typedef struct {
    const kl1_op_table *operators; /* null for none */
    bool is_exact;
} kl1_notation;

typedef struct {
    enum { KL1_AS_FUNCTOR, KL1_AS_PREFIX, KL1_AS_INFIX, KL1_AS_POSTFIX } fixity;
    bool is_enclosed;
    kl1_write_place left, right; /* of the operands on each side of the operator */
} kl1_layout;

/* Whether the name of ATOM is that one byte. */
KL1_INLINE bool kl1_is_named(kl1_term atom, char byte)
{
    return kl1_atom_of(atom)->length == 1 && kl1_atom_of(atom)->name[0] == byte;
}

kl1_layout kl1_lay_out(kl1_notation notation, const kl1_functor *functor, kl1_write_place place);

/* A bare operator that stands before another could be read as applying to it, unless the text
 * that follows rules that out: ask kl1_settles_reading. */
typedef enum { KL1_ATOM_BARE, KL1_ATOM_ENCLOSED, KL1_ATOM_DOUBTFUL } kl1_atom_layout;

kl1_atom_layout kl1_lay_out_atom(kl1_notation notation, kl1_term atom, kl1_write_place place,
                                 bool is_operand, bool after_prefix);
/* Whether the operator INFIX can only be read as such when the term RIGHT follows, at PLACE. */
bool kl1_settles_reading(kl1_notation notation, kl1_term infix, kl1_term right,
                         kl1_write_place place);

#endif
