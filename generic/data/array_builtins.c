/* array_builtins.c: the body builtins on vectors and strings, where <kl1/builtins.h> has no
 * fast path or it did not apply.  Each stands for a method, so the names do not matter:
 * vector_element/3 reads a string too. */
#include "generic/data/arrays.h"

static kl1_object *either_array(kl1_term term)
{
    if (!kl1_is_vector(term) && !kl1_is_string(term))
        kl1_error("expected a vector or a string, found %s", kl1_show(term));
    return kl1_object_of(term);
}

static void size_and_array(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_array_size(either_array(args[0]), args + 1);
    args[2] = args[0];
}

static void size_bits_and_string(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[3] = kl1_expect_array(&kl1_string_class, args[0]);
    kl1_guard_string_3(args[0], &args[1], &args[2]);
}

static void element(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_array_element(either_array(args[0]), args + 1);
}

static void element_and_array(kl1_object *self, kl1_term *args)
{
    element(self, args);
    args[3] = args[0];
}

static void set_element(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_array_set_element(either_array(args[0]), args + 1);
}

static void exchange_element(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_array_exchange_element(either_array(args[0]), args + 1);
}

#define BUILTIN(name, arity, modes, run) \
    const kl1_method kl1_builtin_##name##_##arity = {#name, modes, run, false}

BUILTIN(vector, 3, "+--", size_and_array);
BUILTIN(vector_element, 3, "++-", element);
BUILTIN(vector_element, 4, "++--", element_and_array);
BUILTIN(set_vector_element, 4, "++?-", set_element);
BUILTIN(set_vector_element, 5, "++-?-", exchange_element);
BUILTIN(string, 4, "+---", size_bits_and_string);
BUILTIN(string_element, 3, "++-", element);
BUILTIN(string_element, 4, "++--", element_and_array);
BUILTIN(set_string_element, 4, "+++-", set_element);
