/* builtins.h: the builtins that C implements, beyond arithmetic and type tests.
 *
 * Guard builtin p/2 is the function kl1_guard_p_2 of <kl1/private/builtins.h>.  Body
 * builtin p/2 is the kl1_method kl1_builtin_p_2, tried first as kl1_try_p_2 if
 * it has a fast path.
 */
#ifndef COMPILER_BUILTINS_H
#define COMPILER_BUILTINS_H

#include "compiler/program.h"

/* Each ends with a null name. */
extern const builtin guard_builtins[], body_builtins[];

/* Null if there is none. */
const builtin *find_guard_builtin(const name *called, size_t arity);
const builtin *find_body_builtin(const name *called, size_t arity);

/* A method of vectors and strings, to be compiled as a builtin.  Its modes are only a guess, so
 * it still reaches any other class that has a method of that name.  Its fast path is
 * kl1_try_method_p_2. */
const builtin *find_familiar_method(const name *called, size_t arity);

#endif
