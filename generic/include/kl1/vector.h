/* vector.h: KL1 vectors, for classes that take or give them. */
#ifndef KL1_VECTOR_H
#define KL1_VECTOR_H

#include <kl1/object.h>

extern const kl1_class kl1_vector_class;

#define kl1_is_vector(term) kl1_is_instance(term, &kl1_vector_class)

/* With ELEMENTS null, every element is 0. */
kl1_term kl1_vector(const kl1_term *elements, size_t count);

/* Each dereferences VECTOR; another term, or an index out of range, is a kl1_error. */
size_t kl1_vector_size(kl1_term vector);
kl1_term kl1_vector_element(kl1_term vector, size_t index);

#endif
