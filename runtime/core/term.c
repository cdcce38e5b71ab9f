/* term.c: building terms from C, and checking the ones that a method is given. */
#include "runtime/core/internal.h"
#include "runtime/core/parts.h"

kl1_term kl1_new_variable(void)
{
    kl1_term *cell = kl1_allocate(1);

    *cell = KL1_UNBOUND;
    return (kl1_term) cell + KL1_TAG_REF;
}

kl1_term kl1_cons(kl1_term head, kl1_term tail)
{
    kl1_term *cell = kl1_allocate(2);

    cell[0] = head;
    cell[1] = tail;
    return (kl1_term) cell + KL1_TAG_LIST;
}

kl1_term kl1_list(const kl1_term *elements, size_t count)
{
    kl1_term list = KL1_NIL;

    while (count > 0)
        list = kl1_cons(elements[--count], list);
    return list;
}

kl1_term kl1_struct(const kl1_functor *functor, const kl1_term *args)
{
    kl1_term *block = kl1_allocate(1 + (size_t) functor->arity);

    block[0] = (kl1_term) functor;
    for (size_t i = 0; i < functor->arity; i++)
        block[1 + i] = args ? args[i] : kl1_small(0);
    return (kl1_term) block + KL1_TAG_STRUCT;
}

void *kl1_expect_payload(kl1_term term, const kl1_class *type)
{
    term = kl1_deref(term);
    if (!kl1_is_instance(term, type))
        kl1_error("expected an object of class %s, found %s", type->name, kl1_show(term));
    return kl1_payload(kl1_object_of(term));
}

const kl1_atom_data *kl1_expect_atom(kl1_term term)
{
    term = kl1_deref(term);
    if (!kl1_is_atom(term))
        kl1_error("expected an atom, found %s", kl1_show(term));
    return kl1_atom_of(term);
}

size_t kl1_expect_list(kl1_term term)
{
    size_t length;

    if (kl1_list_end(term, &length) != KL1_NIL)
        kl1_error("expected a list, found %s", kl1_show(term));
    return length;
}

/* Brent's method: a cycle brings the walk back to the cell marked at the last power of two. */
kl1_term kl1_list_end(kl1_term list, size_t *length)
{
    kl1_term mark = KL1_NONE;
    size_t count = 0;

    for (list = kl1_deref(list); kl1_is_list(list) && list != mark; count++) {
        if ((count & (count - 1)) == 0)
            mark = list;
        list = kl1_deref(kl1_tail(list));
    }
    *length = count;
    return list;
}
