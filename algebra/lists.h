/* lists.h: KL1 lists, as the arguments and results of methods. */
#ifndef KL1_ALGEBRA_LISTS_H
#define KL1_ALGEBRA_LISTS_H

#include "algebra/ring.h"

/* Builds a list from its first element on. */
typedef struct {
    kl1_term list, last; /* both start as 0 */
} kl1_list_builder;

void kl1_append(kl1_list_builder *builder, kl1_term element);
kl1_term kl1_built_list(const kl1_list_builder *builder);
/* Removes the first element of *LIST, which has one, and returns it dereferenced. */
kl1_term kl1_take_first(kl1_term *list);
kl1_term kl1_word_list(const slong *words, slong count);

#endif
