/* builtins.h: the builtins of compiler/builtins.c, as generated C calls them.
 *
 * Not for hand-written classes: it changes along with the compiler.  It and
 * the headers it includes declare no name without the kl1_ prefix, and include
 * nothing from the C library that <kl1/term.h> does not.
 *
 * Arguments keep their KL1 order; an output is a kl1_term pointer.
 *
 *   kl1_verdict kl1_guard_NAME_ARITY(...)
 *       A guard builtin.  Its + inputs are dereferenced and bound.
 *   extern const kl1_method kl1_builtin_NAME_ARITY
 *       A body builtin, run with SELF null.
 *   bool kl1_try_NAME_ARITY(...)
 *       Its fast path.  Inputs are not dereferenced.  If it does not apply it
 *       changes nothing and is false, and the method is called instead.
 *
 * Literals are static objects outside the heap.  Each macro defines the C
 * variable ID, whose address plus KL1_TAG_OBJECT is the term:
 *
 *   KL1_STATIC_STRING(id, "bytes", length);
 *   KL1_STATIC_VECTOR(id, count, elements...);    with one 0 when COUNT is 0
 *   KL1_STATIC_PREDICATE(id, &predicate);
 *   KL1_STATIC_MODULE(id, name_atom);
 *
 * kl1_term kl1_new_vector(size_t count, kl1_term **slots) makes a vector for
 * the caller to fill, and kl1_verdict kl1_differ(left, right) is \= on two
 * bound terms.
 */
#ifndef KL1_BUILTINS_H
#define KL1_BUILTINS_H

#include <kl1/machine.h>
#include <kl1/string.h>
#include <kl1/vector.h>

#endif
