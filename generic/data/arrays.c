/* arrays.c: the methods that vectors and strings share. */
#include "generic/data/arrays.h"

#include <string.h>

kl1_term kl1_expect_array(const kl1_class *type, kl1_term term)
{
    term = kl1_deref(term);
    if (!kl1_is_instance(term, type))
        kl1_error("expected a %s, found %s", type->name, kl1_show(term));
    return term;
}

size_t kl1_expect_index(kl1_term array, kl1_term index)
{
    size_t size = kl1_current_store(array)->size;

    if (!kl1_is_integer(index))
        kl1_error("expected an integer as the index, found %s", kl1_show(index));
    if (kl1_as_index(index) >= size)
        kl1_error("index %s is out of range for a %s of size %zu: %s", kl1_show(index),
                  kl1_object_of(array)->type->name, size, kl1_show(array));
    return kl1_as_index(index);
}

size_t kl1_requested_size(kl1_term size_or_list)
{
    if (kl1_is_integer(size_or_list))
        return (size_t) kl1_expect_range(size_or_list, 0, KL1_MAX_ELEMENTS);
    if (!kl1_is_list(size_or_list) && size_or_list != KL1_NIL)
        kl1_error("expected a size or a list, found %s", kl1_show(size_or_list));
    return kl1_expect_list(size_or_list);
}

void kl1_array_size(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(kl1_current_store(kl1_object_term(self))->size);
}

bool kl1_array_test_size(kl1_object *self, kl1_term *args)
{
    kl1_array_size(self, args);
    return true;
}

bool kl1_array_test_element(kl1_object *self, kl1_term *args)
{
    return kl1_give(&args[1], kl1_version_element(self->type, kl1_object_term(self), args[0]));
}

void kl1_array_element(kl1_object *self, kl1_term *args)
{
    if (!kl1_array_test_element(self, args))
        kl1_expect_index(kl1_object_term(self), args[0]);
}

static kl1_term update(kl1_object *self, kl1_term index, kl1_term *old, kl1_term element)
{
    kl1_term updated = kl1_version_update(self->type, kl1_object_term(self), index, old, element);

    if (updated != KL1_NONE)
        return updated;
    kl1_expect_index(kl1_object_term(self), index);
    if (kl1_is_ref(element)) /* set_vector_element on a string has not waited */
        kl1_retry_when_bound(element);
    else
        kl1_expect_range(element, 0, UINT8_MAX);
    return updated;
}

void kl1_array_set_element(kl1_object *self, kl1_term *args)
{
    kl1_term old;

    args[2] = update(self, args[0], &old, args[1]);
}

void kl1_array_exchange_element(kl1_object *self, kl1_term *args)
{
    args[3] = update(self, args[0], &args[1], args[2]);
}

static char *element_address(const kl1_class *type, kl1_element_store *store, size_t index)
{
    return (char *) (store + 1) + index * kl1_element_bytes(type);
}

static kl1_term slice(const kl1_class *type, kl1_element_store *store, size_t start, size_t count)
{
    kl1_term part = kl1_blank_array(type, count);

    memcpy(kl1_current_store(part) + 1, element_address(type, store, start),
           count * kl1_element_bytes(type));
    return part;
}

void kl1_array_split(kl1_object *self, kl1_term *args)
{
    kl1_element_store *store = kl1_current_store(kl1_object_term(self));
    size_t at = (size_t) kl1_expect_range(args[0], 0, store->size);

    args[1] = slice(self->type, store, 0, at);
    args[2] = slice(self->type, store, at, store->size - at);
}

void kl1_array_join(kl1_object *self, kl1_term *args)
{
    const kl1_class *type = self->type;
    const kl1_element_store *front = kl1_current_store(kl1_object_term(self));
    const kl1_element_store *back = kl1_stable_store(kl1_expect_array(type, args[0]));

    args[1] = kl1_blank_array(type, (size_t) front->size + back->size);
    kl1_element_store *whole = kl1_current_store(args[1]);
    memcpy(whole + 1, front + 1, front->size * kl1_element_bytes(type));
    memcpy(element_address(type, whole, front->size), back + 1,
           back->size * kl1_element_bytes(type));
}
