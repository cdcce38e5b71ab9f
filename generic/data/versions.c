/* versions.c: moving a store from one version of a vector or string to another.
 *
 * To use an old version, the differences that lead to it are undone one by one,
 * and each link on the way is turned round.  Once a store has been through as
 * many of these steps as it has elements, it stays where it is and a copy goes
 * on.  So copying never costs more than the steps did, and a program that keeps
 * switching between versions soon has a store for each.
 */
#include "generic/data/arrays.h"
#include "runtime/base/memory.h"

#include <string.h>

/* The cost of a copy besides its elements, in steps. */
enum { COPY_OVERHEAD = 8 };

static size_t term_store_bytes(const kl1_object *self)
{
    return ((const kl1_element_store *) self)->size * sizeof(kl1_term);
}

static size_t byte_store_bytes(const kl1_object *self)
{
    return (size_t) ((const kl1_element_store *) self)->size + 1;
}

static void trace_term_store(kl1_object *self)
{
    kl1_element_store *store = (kl1_element_store *) self;
    kl1_term *elements = kl1_store_terms(store);

    for (size_t i = store->size; i-- > 0;)
        if (!kl1_is_small(elements[i]))
            kl1_trace(&elements[i]);
}

const kl1_class kl1_term_store_class = {
    .name = "term_store",
    .size = sizeof(kl1_element_store) - sizeof(kl1_object),
    .extra_bytes = term_store_bytes,
    .gc = trace_term_store,
};

const kl1_class kl1_byte_store_class = {
    .name = "byte_store",
    .size = sizeof(kl1_element_store) - sizeof(kl1_object),
    .extra_bytes = byte_store_bytes,
};

void kl1_trace_version(kl1_object *self)
{
    kl1_trace(&((kl1_version *) self)->link);
    kl1_trace(&((kl1_version *) self)->element);
}

#define holds_terms(store) ((store)->header.type == &kl1_term_store_class)

/* Leaves SPARE_WORDS of room after it, at *SPARE. */
KL1_INLINE kl1_element_store *new_store(bool for_terms, size_t size, size_t spare_words,
                                        void **spare)
{
    size_t words = sizeof(kl1_element_store) / sizeof(kl1_term) +
                   (for_terms ? size : size / sizeof(kl1_term) + 1);
    kl1_term *block = kl1_allocate(words + spare_words);
    kl1_element_store *store = (kl1_element_store *) block;

    *store = (kl1_element_store){
        {for_terms ? &kl1_term_store_class : &kl1_byte_store_class}, (uint32_t) size, 0};
    if (!for_terms)
        kl1_store_bytes(store)[size] = '\0';
    *spare = block + words;
    return store;
}

kl1_term kl1_blank_array(const kl1_class *type, size_t size)
{
    void *room;

    if (size > KL1_MAX_ELEMENTS)
        kl1_error("a %s cannot have %zu elements: the limit is %u", type->name, size,
                  KL1_MAX_ELEMENTS);
    kl1_element_store *store =
        new_store(type == &kl1_vector_class, size, sizeof(kl1_version) / sizeof(kl1_term), &room);
    kl1_version *version = room;

    *version =
        (kl1_version){{type}, kl1_object_term(store), (uint32_t) size, KL1_CURRENT, kl1_small(0)};
    return kl1_object_term(version);
}

static void copy_elements(kl1_element_store *to, const kl1_element_store *from)
{
    memcpy(to + 1, from + 1, from->header.type->extra_bytes(&from->header));
}

static kl1_term read_element(const kl1_element_store *store, size_t index)
{
    return holds_terms(store) ? kl1_store_terms(store)[index]
                              : kl1_small(kl1_store_bytes(store)[index]);
}

static kl1_term exchange_element(kl1_element_store *store, size_t index, kl1_term element)
{
    kl1_term old = read_element(store, index);

    if (!holds_terms(store))
        kl1_store_bytes(store)[index] = (unsigned char) kl1_small_value(element);
    else
        kl1_store(kl1_store_terms(store) + index, element);
    return old;
}

/* VERSION is a difference from the current version, and becomes current itself. */
static void undo(kl1_version *version, bool must_copy)
{
    kl1_version *current = kl1_version_of(version->link);
    kl1_element_store *store = kl1_store_of(current);

    if (must_copy || store->debt++ > (size_t) store->size + COPY_OVERHEAD) {
        void *end;
        kl1_element_store *copy = new_store(holds_terms(store), store->size, 0, &end);

        copy_elements(copy, store);
        store->debt = 0;
        store = copy;
        exchange_element(copy, version->index, version->element);
    } else {
        kl1_store(&current->element, exchange_element(store, version->index, version->element));
        kl1_store(&current->link, kl1_object_term(version));
        current->index = version->index;
        current->bound = 0;
    }
    kl1_store(&version->link, kl1_object_term(store));
    version->index = KL1_CURRENT;
    version->bound = store->size;
    version->element = kl1_small(0);
}

static kl1_element_store *restore(kl1_version *version, bool must_copy)
{
    static KL1_STACK(kl1_version *) path;

    for (kl1_version *each = version; each->index != KL1_CURRENT; each = kl1_version_of(each->link))
        KL1_PUSH(path, each);
    for (; path.count > 0; must_copy = false)
        undo(KL1_POP(path), must_copy);
    return kl1_store_of(version);
}

kl1_element_store *kl1_version_restore(kl1_version *version)
{
    return restore(version, false);
}

kl1_element_store *kl1_stable_store(kl1_term array)
{
    kl1_version *version = kl1_version_of(array);

    return version->index == KL1_CURRENT ? kl1_store_of(version) : restore(version, true);
}

/* Null unless *ARRAY is a TYPE and *INDEX lies within it.  Dereferences both. */
static kl1_element_store *store_holding(const kl1_class *type, kl1_term *array, kl1_term *index)
{
    *array = kl1_deref(*array);
    *index = kl1_deref(*index);
    if (!kl1_is_instance(*array, type))
        return NULL;
    kl1_element_store *store = kl1_current_store(*array);

    return kl1_as_index(*index) < store->size ? store : NULL;
}

kl1_term kl1_version_element(const kl1_class *type, kl1_term array, kl1_term index)
{
    const kl1_element_store *store = store_holding(type, &array, &index);

    return store ? read_element(store, kl1_as_index(index)) : KL1_NONE;
}

kl1_term kl1_version_update(const kl1_class *type, kl1_term array, kl1_term index, kl1_term *old,
                            kl1_term element)
{
    kl1_element_store *store = store_holding(type, &array, &index);

    element = kl1_deref(element);
    if (!store || (!holds_terms(store) && kl1_as_index(element) > UINT8_MAX))
        return KL1_NONE;
    if (store->debt == KL1_LITERAL) {
        kl1_term copy = kl1_blank_array(type, store->size);

        copy_elements(kl1_current_store(copy), store);
        *old = exchange_element(kl1_current_store(copy), kl1_as_index(index), element);
        return copy;
    }
    kl1_version *version = kl1_version_of(array);

    *old = exchange_element(store, kl1_as_index(index), element);
    kl1_term updated = kl1_supersede(version, kl1_as_index(index), *old);
    kl1_store(&version->link, updated);
    kl1_store(&version->element, *old);
    return updated;
}
