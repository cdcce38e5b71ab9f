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
#include "runtime/core/heap.h"

#include <string.h>

enum {
    COPY_OVERHEAD = 8, /* the cost of a copy besides its elements, in steps */
    COPIED_STORE_WORDS = 34,
    SURELY_FITTING_WORDS = 1 << 20
};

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
    kl1_version *version = (kl1_version *) self;

    kl1_trace(&version->link);
    if (!kl1_is_small(version->element))
        kl1_trace(&version->element);
}

#define holds_terms(store) ((store)->header.type == &kl1_term_store_class)

kl1_term *kl1_allocate_store(const kl1_class *type, size_t size, size_t spare_words)
{
    size_t words = kl1_store_words(type, size) + spare_words;

    if (size > KL1_MAX_ELEMENTS)
        kl1_error("a %s cannot have %zu elements: the limit is %u", type->name, size,
                  KL1_MAX_ELEMENTS);
    if (words > SURELY_FITTING_WORDS && words > kl1_memory_budget_words())
        kl1_error("out of memory: a %s of %zu elements does not fit in this process", type->name,
                  size);
    return kl1_allocate(words);
}

/* An array that is equal to CURRENT, and shares no store with it. */
static kl1_version *duplicate(const kl1_version *current)
{
    const kl1_element_store *store = kl1_store_of(current);
    kl1_version *copy = kl1_version_of(kl1_blank_array(current->header.type, store->size));

    memcpy(kl1_store_of(copy) + 1, store + 1,
           store->size * kl1_element_bytes(current->header.type));
    return copy;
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
        store->debt = 0;
        store = kl1_store_of(duplicate(current));
        exchange_element(store, version->index, version->element);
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

kl1_element_store *kl1_version_detach(kl1_version *version)
{
    return restore(version, true);
}

/* Null unless *ARRAY is a TYPE and *INDEX lies within it.  Dereferences both. */
KL1_INLINE kl1_element_store *store_holding(const kl1_class *type, kl1_term *array, kl1_term *index)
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

/* A minor collection takes an old version to be alive, and with it every difference that is
 * made from then on. */
static bool is_cheaper_to_copy(const kl1_version *current)
{
    return !kl1_is_young(current) &&
           kl1_store_words(current->header.type, current->bound) <= COPIED_STORE_WORDS;
}

kl1_term kl1_version_update(const kl1_class *type, kl1_term array, kl1_term index, kl1_term *old,
                            kl1_term element)
{
    kl1_element_store *store = store_holding(type, &array, &index);

    element = kl1_deref(element);
    if (!store || (!holds_terms(store) && kl1_as_index(element) > UINT8_MAX))
        return KL1_NONE;
    kl1_version *version = kl1_version_of(array);

    if (store->debt == KL1_LITERAL || is_cheaper_to_copy(version)) {
        kl1_version *copy = duplicate(version);

        *old = exchange_element(kl1_store_of(copy), kl1_as_index(index), element);
        return kl1_object_term(copy);
    }
    *old = exchange_element(store, kl1_as_index(index), element);
    kl1_term updated = kl1_supersede(version, kl1_as_index(index), *old);
    kl1_store(&version->link, updated);
    kl1_store(&version->element, *old);
    return updated;
}
