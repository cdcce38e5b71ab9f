/* array_builtins.c: the body builtins on vectors and strings, where <kl1/builtins.h> has no
 * fast path or it did not apply.  Each is a method, but for one class only. */
#include "generic/data/arrays.h"

/* Runs METHOD on the first argument.  If SAME is not 0, the object is also the result there. */
#define ARRAY_BUILTIN(name, arity, modes, class, method, same)                            \
    static void run_##name##_##arity(kl1_object *self, kl1_term *args)                    \
    {                                                                                     \
        (void) self;                                                                      \
        method(kl1_object_of(kl1_expect_array(&kl1_##class##_class, args[0])), args + 1); \
        args[same] = args[0];                                                             \
    }                                                                                     \
    const kl1_method kl1_builtin_##name##_##arity = {#name, modes, run_##name##_##arity, false}

static void describe_string(kl1_object *self, kl1_term *args)
{
    kl1_guard_string_3(kl1_object_term(self), &args[0], &args[1]);
}

ARRAY_BUILTIN(vector, 3, "+--", vector, kl1_array_size, 2);
ARRAY_BUILTIN(vector_element, 3, "++-", vector, kl1_array_element, 0);
ARRAY_BUILTIN(vector_element, 4, "++--", vector, kl1_array_element, 3);
ARRAY_BUILTIN(set_vector_element, 4, "++?-", vector, kl1_array_set_element, 0);
ARRAY_BUILTIN(set_vector_element, 5, "++-?-", vector, kl1_array_exchange_element, 0);
ARRAY_BUILTIN(string, 4, "+---", string, describe_string, 3);
ARRAY_BUILTIN(string_element, 3, "++-", string, kl1_array_element, 0);
ARRAY_BUILTIN(string_element, 4, "++--", string, kl1_array_element, 3);
ARRAY_BUILTIN(set_string_element, 4, "+++-", string, kl1_array_set_element, 0);
