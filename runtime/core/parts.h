/* parts.h: list cells, structures and containers, seen alike.  Terms are dereferenced. */
#ifndef KL1_CORE_PARTS_H
#define KL1_CORE_PARTS_H

#include <kl1/object.h>

KL1_INLINE bool kl1_is_container(kl1_term term)
{
    return kl1_is_object(term) && kl1_object_of(term)->type->element_count;
}

/* 0 for a term of any other kind. */
KL1_INLINE size_t kl1_part_count(kl1_term term)
{
    if (kl1_is_list(term))
        return 2;
    if (kl1_is_struct(term))
        return kl1_functor_of(term)->arity;
    return kl1_is_container(term) ? kl1_object_of(term)->type->element_count(kl1_object_of(term))
                                  : 0;
}

KL1_INLINE kl1_term kl1_part(kl1_term compound, size_t index)
{
    if (kl1_is_list(compound))
        return (&kl1_head(compound))[index];
    if (kl1_is_struct(compound))
        return kl1_arg(compound, index);
    return kl1_object_of(compound)->type->element(kl1_object_of(compound), index);
}

/* What follows the last cell of LIST; a list cell if there is no last one.  *LENGTH is then at
 * least the number of different cells. */
kl1_term kl1_list_end(kl1_term list, size_t *length);

#endif
