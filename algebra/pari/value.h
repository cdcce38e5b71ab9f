/* value.h: PARI values as KL1 objects, and the ways between them and other terms.
 *
 * Invariant: an object holds a simplified clone that never changes.  Except for the hooks and
 * kl1_pari_value, these functions are for use in a task.  A GEN that they give is on PARI's stack
 * or belongs to an object.
 */
#ifndef KL1_PARI_VALUE_H
#define KL1_PARI_VALUE_H

#include "algebra/pari/engine.h"

/* value.c */
extern const kl1_class kl1_pari_class;
GEN kl1_pari_value(const kl1_object *object);
kl1_term kl1_pari_object(GEN value);

/* methods.c */
extern const kl1_method kl1_pari_constructors[], kl1_pari_methods[];

/* arithmetic.c */
kl1_term kl1_pari_arithmetic(kl1_operator op, kl1_term left, kl1_term right);
GEN kl1_pari_operate(kl1_operator op, GEN a, GEN b); /* B is null for a unary operator */

/* from_term.c: terms are ground, and ARGUMENTS is a list. */
GEN kl1_pari_from_term(kl1_term term);
GEN kl1_pari_call(kl1_term function, kl1_term arguments);

/* to_term.c */
kl1_term kl1_pari_to_term(GEN value);

/* integers.c */
GEN kl1_pari_from_integer(kl1_term integer);
kl1_term kl1_pari_to_integer(GEN integer);

/* bridge.c: the algebra classes. */
bool kl1_pari_is_algebra_value(kl1_term term);
GEN kl1_pari_from_algebra(kl1_term term);
void kl1_pari_convert(kl1_object *self, kl1_term *args);

#endif
