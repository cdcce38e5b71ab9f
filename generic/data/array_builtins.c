/* array_builtins.c: the body builtins on vectors and strings, and the fast paths that are not
 * inline.  Each builtin stands for a method, so vector_element/3 reads a string too. */
#include "generic/data/arrays.h"

#define is_array(term) (kl1_is_vector(term) || kl1_is_string(term))

/* Anything larger may be refused, which a fast path cannot report. */
enum { LARGEST_QUICK_SIZE = 1 << 16 };

bool kl1_try_new_vector_2(kl1_term *vector, kl1_term size)
{
    size_t count = kl1_as_index(kl1_deref(size));

    return count <= LARGEST_QUICK_SIZE && kl1_give(vector, kl1_vector(NULL, count));
}

bool kl1_try_method_size_2(kl1_term array, kl1_term *size)
{
    array = kl1_deref(array);
    return is_array(array) && kl1_give(size, kl1_small(kl1_current_store(array)->size));
}

bool kl1_try_method_element_3(kl1_term array, kl1_term index, kl1_term *element)
{
    array = kl1_deref(array);
    return kl1_is_string(array) ? kl1_try_string_element_3(array, index, element)
                                : kl1_try_vector_element_3(array, index, element);
}

bool kl1_try_method_set_element_4(kl1_term array, kl1_term index, kl1_term element,
                                  kl1_term *updated)
{
    array = kl1_deref(array);
    return kl1_is_string(array) ? kl1_try_set_string_element_4(array, index, element, updated)
                                : kl1_try_set_vector_element_4(array, index, element, updated);
}

bool kl1_try_method_set_element_5(kl1_term array, kl1_term index, kl1_term *old, kl1_term element,
                                  kl1_term *updated)
{
    return kl1_try_set_vector_element_5(kl1_deref(array), index, old, element, updated);
}

bool kl1_try_method_join_3(kl1_term front, kl1_term back, kl1_term *whole)
{
    kl1_term args[] = {kl1_deref(back), KL1_NONE};

    front = kl1_deref(front);
    if (!is_array(front) || !kl1_is_instance(args[0], kl1_object_of(front)->type) ||
        (size_t) kl1_stable_store(front)->size + kl1_stable_store(args[0])->size >
            LARGEST_QUICK_SIZE)
        return false;
    kl1_array_join(kl1_object_of(front), args);
    return kl1_give(whole, args[1]);
}

static kl1_object *either_array(kl1_term term)
{
    if (!is_array(term))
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
