/* arrays.h: what vectors and strings have in common.  <kl1/versions.h> has their layout.
 *
 * Below, TYPE is the class vector or string, and an ARRAY is a dereferenced term of one.
 */
#ifndef KL1_DATA_ARRAYS_H
#define KL1_DATA_ARRAYS_H

#include <kl1/builtins.h>

/* The elements are not set.  A kl1_error if SIZE is above KL1_MAX_ELEMENTS. */
kl1_term kl1_blank_array(const kl1_class *type, size_t size);

/* As kl1_current_store, but changes no store that exists, so pointers into those stay good. */
kl1_element_store *kl1_stable_store(kl1_term array);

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
