/* vector.c: the class vector.  Being a container, it needs no hooks for
 * equality, printing or encoding. */
#include "generic/data/arrays.h"

#include <string.h>

kl1_term kl1_new_vector(size_t count, kl1_term **slots)
{
    kl1_term vector = kl1_blank_array(&kl1_vector_class, count);

    *slots = kl1_store_terms(kl1_store_of(kl1_version_of(vector)));
    return vector;
}

kl1_term kl1_vector(const kl1_term *elements, size_t count)
{
    kl1_term *slots, vector = kl1_new_vector(count, &slots);

    if (elements)
        memcpy(slots, elements, count * sizeof *slots);
    else
        memset(slots, 0, count * sizeof *slots);
    return vector;
}

size_t kl1_vector_size(kl1_term vector)
{
    return kl1_current_store(kl1_expect_array(&kl1_vector_class, vector))->size;
}

static size_t vector_element_count(kl1_object *self)
{
    return kl1_current_store(kl1_object_term(self))->size;
}

static kl1_term vector_element(kl1_object *self, size_t index)
{
    return kl1_store_terms(kl1_current_store(kl1_object_term(self)))[index];
}

kl1_term kl1_vector_element(kl1_term vector, size_t index)
{
    vector = kl1_expect_array(&kl1_vector_class, vector);
    return vector_element(kl1_object_of(vector), kl1_expect_index(vector, kl1_unsigned(index)));
}

static void new_vector(kl1_object *self, kl1_term *args)
{
    size_t size = kl1_requested_size(args[1]);
    kl1_term *slots;

    (void) self;
    if (!kl1_is_list(args[1])) {
        args[0] = kl1_vector(NULL, size);
        return;
    }
    args[0] = kl1_new_vector(size, &slots);
    for (kl1_term rest = args[1]; rest != KL1_NIL; rest = kl1_deref(kl1_tail(rest)))
        *slots++ = kl1_head(rest);
}

const kl1_class kl1_vector_class = {
    .name = "vector",
    .size = sizeof(kl1_version) - sizeof(kl1_object),
    .constructors = (const kl1_method[]){{"new", "-l", new_vector, false}, {0}},
    .methods = (const kl1_method[]){{"size", "-", kl1_array_size, false},
                                    {"element", "+-", kl1_array_element, false},
                                    {"set_element", "+?-", kl1_array_set_element, false},
                                    {"set_element", "+-?-", kl1_array_exchange_element, false},
                                    {"split", "+--", kl1_array_split, false},
                                    {"join", "+-", kl1_array_join, false},
                                    {0}},
    .guard_methods = (const kl1_guard_method[]){{"vector", "-", kl1_array_test_size},
                                                {"element", "+-", kl1_array_test_element},
                                                {0}},
    .gc = kl1_trace_version,
    .element_count = vector_element_count,
    .element = vector_element,
    .new_container = kl1_new_vector,
};
KL1_REGISTER_CLASS(vector)

const kl1_method kl1_builtin_new_vector_2 = {"new_vector", "-l", new_vector, false};
