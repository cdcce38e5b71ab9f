/* lists.c: building KL1 lists and taking them apart. */
#include "algebra/lists.h"

void kl1_append(kl1_list_builder *builder, kl1_term element)
{
    kl1_term cell = kl1_cons(element, KL1_NIL);

    if (builder->list)
        kl1_tail(builder->last) = cell;
    else
        builder->list = cell;
    builder->last = cell;
}

kl1_term kl1_built_list(const kl1_list_builder *builder)
{
    return builder->list ? builder->list : KL1_NIL;
}

kl1_term kl1_take_first(kl1_term *list)
{
    kl1_term cell = kl1_deref(*list);

    *list = kl1_deref(kl1_tail(cell));
    return kl1_deref(kl1_head(cell));
}

kl1_term kl1_word_list(const slong *words, slong count)
{
    kl1_term list = KL1_NIL;

    while (count-- > 0)
        list = kl1_cons(kl1_integer(words[count]), list);
    return list;
}
