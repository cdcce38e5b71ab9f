/* arrays.h: what vectors and strings have in common.  <kl1/private/versions.h> has their layout.
 *
 * Below, TYPE is the class vector or string, and an ARRAY is a dereferenced term of one.
 */
#ifndef KL1_DATA_ARRAYS_H
#define KL1_DATA_ARRAYS_H

#include <kl1/private/builtins.h>

/* Room for a store of SIZE elements and then SPARE_WORDS; a kl1_error if that is too much. */
kl1_term *kl1_allocate_store(const kl1_class *type, size_t size, size_t spare_words);

KL1_INLINE size_t kl1_store_words(const kl1_class *type, size_t size)
{
    return sizeof(kl1_element_store) / sizeof(kl1_term) +
           (type == &kl1_vector_class ? size : size / sizeof(kl1_term) + 1);
}

/* The elements are not set.  The version follows the store in the same block. */
KL1_INLINE kl1_term kl1_blank_array(const kl1_class *type, size_t size)
{
    enum { UNTESTED_SIZE = 64, VERSION_WORDS = sizeof(kl1_version) / sizeof(kl1_term) };
    size_t words = kl1_store_words(type, size);
    kl1_term *block =
        kl1_likely(size <= UNTESTED_SIZE && (uintptr_t) kl1_machine.top <= kl1_machine.limit)
            ? kl1_take(words + VERSION_WORDS)
            : kl1_allocate_store(type, size, VERSION_WORDS);
    kl1_element_store *store = (kl1_element_store *) block;
    kl1_version *version = (kl1_version *) (block + words);

    *store = (kl1_element_store){
        {type == &kl1_vector_class ? &kl1_term_store_class : &kl1_byte_store_class},
        (uint32_t) size,
        0};
    if (type == &kl1_string_class)
        kl1_store_bytes(store)[size] = '\0';
    *version =
        (kl1_version){{type}, kl1_object_term(store), store->size, KL1_CURRENT, kl1_small(0)};
    return kl1_object_term(version);
}

/* Makes VERSION, a difference, current, without changing any store that exists. */
kl1_element_store *kl1_version_detach(kl1_version *version);

/* As kl1_current_store, but pointers into other stores stay good. */
KL1_INLINE kl1_element_store *kl1_stable_store(kl1_term array)
{
    kl1_version *version = kl1_version_of(array);

    return version->index == KL1_CURRENT ? kl1_store_of(version) : kl1_version_detach(version);
}

KL1_INLINE size_t kl1_element_bytes(const kl1_class *type)
{
    return type == &kl1_vector_class ? sizeof(kl1_term) : 1;
}

void kl1_trace_version(kl1_object *self);

/* A kl1_error unless TERM, dereferenced, is of TYPE. */
kl1_term kl1_expect_array(const kl1_class *type, kl1_term term);
/* A kl1_error unless INDEX is that of an element. */
size_t kl1_expect_index(kl1_term array, kl1_term index);
/* The size that the first argument of a constructor asks for: an integer, or a list's length. */
size_t kl1_requested_size(kl1_term size_or_list);

/* The methods of both classes. */
void kl1_array_size(kl1_object *self, kl1_term *args);
void kl1_array_element(kl1_object *self, kl1_term *args);
void kl1_array_set_element(kl1_object *self, kl1_term *args);
void kl1_array_exchange_element(kl1_object *self, kl1_term *args);
void kl1_array_split(kl1_object *self, kl1_term *args);
void kl1_array_join(kl1_object *self, kl1_term *args);
bool kl1_array_test_size(kl1_object *self, kl1_term *args);
bool kl1_array_test_element(kl1_object *self, kl1_term *args);

#endif
