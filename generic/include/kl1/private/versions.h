/* versions.h: how vectors and strings are laid out, for the inline builtins.
 *
 * Not for hand-written classes: it changes along with the compiler.
 *
 * A vector or string term is a version.  The current version of a family links
 * to a store, which holds the elements.  Any other version is a difference: it
 * equals the version that it links to, but for one element.  An update writes
 * to the store and turns the version that it started from into a difference.
 */
#ifndef KL1_VERSIONS_H
#define KL1_VERSIONS_H

#include <kl1/private/machine.h>
#include <kl1/string.h>
#include <kl1/vector.h>

typedef struct {
    kl1_object header;
    kl1_term link;
    uint32_t bound; /* the size if this version is current, otherwise 0 */
    uint32_t index; /* of the element that differs, or KL1_CURRENT */
    kl1_term element;
} kl1_version;

/* The elements follow: terms, or bytes and then a zero byte. */
typedef struct {
    kl1_object header;
    uint32_t size;
    uint32_t debt; /* differences undone since it was made or copied, or KL1_LITERAL */
} kl1_element_store;

#define KL1_CURRENT UINT32_MAX
#define KL1_LITERAL UINT32_MAX
#define KL1_MAX_ELEMENTS (UINT32_MAX - 1)

extern const kl1_class kl1_term_store_class, kl1_byte_store_class;

#define kl1_version_of(term) ((kl1_version *) kl1_object_of(term))
#define kl1_store_of(current) ((kl1_element_store *) kl1_object_of((current)->link))
#define kl1_store_terms(store) ((kl1_term *) ((store) + 1))
#define kl1_store_bytes(store) ((unsigned char *) ((store) + 1))

/* The value of a small integer from 0 up.  Any other term gives 2^60 or more, so that one
 * comparison checks the type and both bounds. */
#define kl1_as_index(term) ((term) >> KL1_TAG_BITS | (term) << (64 - KL1_TAG_BITS))

/* These take any terms, and give KL1_NONE unless ARRAY is a TYPE and INDEX lies within it. */
kl1_term kl1_version_element(const kl1_class *type, kl1_term array, kl1_term index);
kl1_term kl1_version_update(const kl1_class *type, kl1_term array, kl1_term index, kl1_term *old,
                            kl1_term element);

/* Makes VERSION the current one. */
kl1_element_store *kl1_version_restore(kl1_version *version);

KL1_INLINE kl1_element_store *kl1_current_store(kl1_term array)
{
    kl1_version *version = kl1_version_of(array);

    return kl1_likely(version->bound) ? kl1_store_of(version) : kl1_version_restore(version);
}

KL1_INLINE bool kl1_is_in_store(const kl1_class *type, kl1_term array, kl1_term index)
{
    return kl1_is_instance(array, type) && kl1_as_index(index) < kl1_version_of(array)->bound;
}

/* Turns CURRENT into a difference, and returns the version that takes its place.  The caller
 * sees to the store, and to the write barrier. */
KL1_INLINE kl1_term kl1_supersede(kl1_version *current, size_t index, kl1_term old)
{
    kl1_version *next = (kl1_version *) kl1_take(sizeof *next / sizeof(kl1_term));

    next->header = current->header;
    next->link = current->link;
    next->bound = current->bound;
    next->index = KL1_CURRENT;
    next->element = kl1_small(0);
    current->link = kl1_object_term(next);
    current->bound = 0;
    current->index = (uint32_t) index;
    current->element = old;
    return kl1_object_term(next);
}

#define KL1_STATIC_VERSION(id, class, count) \
    static kl1_version id = {                \
        {&(class)}, (kl1_term) &id##_store + KL1_TAG_OBJECT, count, KL1_CURRENT, 0}

#define KL1_STATIC_STRING(id, bytes, length)                                \
    static struct {                                                         \
        kl1_element_store store;                                            \
        char elements[(length) + 1];                                        \
    } id##_store = {{{&kl1_byte_store_class}, length, KL1_LITERAL}, bytes}; \
    KL1_STATIC_VERSION(id, kl1_string_class, length)

#define KL1_STATIC_VECTOR(id, count, ...)                                          \
    static struct {                                                                \
        kl1_element_store store;                                                   \
        kl1_term elements[(count) + !(count)];                                     \
    } id##_store = {{{&kl1_term_store_class}, count, KL1_LITERAL}, {__VA_ARGS__}}; \
    KL1_STATIC_VERSION(id, kl1_vector_class, count)

#endif
