/* builtins.h: the builtins of compiler/builtins.c, as generated C calls them.
 *
 * Not for hand-written classes: it changes along with the compiler.  It and
 * the headers it includes declare no name without the kl1_ prefix, and include
 * nothing from the C library that <kl1/term.h> does not.
 *
 * Arguments keep their KL1 order; an output is a kl1_term pointer.
 *
 *   kl1_verdict kl1_guard_NAME_ARITY(...)
 *       A guard builtin.  Its + inputs are dereferenced and bound.
 *   extern const kl1_method kl1_builtin_NAME_ARITY
 *       A body builtin, run with SELF null.
 *   bool kl1_try_NAME_ARITY(...)
 *       Its fast path.  Inputs are not dereferenced.  If it does not apply it
 *       changes nothing and is false, and the method is called instead.
 *   bool kl1_try_method_NAME_ARITY(...)
 *       The same for a generic: call, when the object is a vector or a string.
 *
 * Literals are static objects outside the heap.  Each macro defines the C
 * variable ID, whose address plus KL1_TAG_OBJECT is the term:
 *
 *   KL1_STATIC_STRING(id, "bytes", length);
 *   KL1_STATIC_VECTOR(id, count, elements...);    with one 0 when COUNT is 0
 *   KL1_STATIC_PREDICATE(id, &predicate);
 *   KL1_STATIC_MODULE(id, name_atom);
 *
 * kl1_term kl1_new_vector(size_t count, kl1_term **slots) makes a vector for
 * the caller to fill, and kl1_verdict kl1_differ(left, right) is \= on two
 * bound terms.
 */
#ifndef KL1_BUILTINS_H
#define KL1_BUILTINS_H

#include <kl1/private/versions.h>

extern const kl1_class kl1_module_class, kl1_predicate_class;

typedef struct {
    kl1_object header;
    kl1_term name;
} kl1_module_object;

typedef struct {
    kl1_object header;
    const kl1_predicate *predicate;
} kl1_predicate_object;

#define KL1_STATIC_MODULE(id, name) static kl1_module_object id = {{&kl1_module_class}, name}
#define KL1_STATIC_PREDICATE(id, predicate) \
    static kl1_predicate_object id = {{&kl1_predicate_class}, predicate}

extern const kl1_method kl1_builtin_functor_3, kl1_builtin_functor_4, kl1_builtin_arg_3,
    kl1_builtin_arg_4, kl1_builtin_new_functor_3, kl1_builtin_setarg_4, kl1_builtin_setarg_5,
    kl1_builtin_new_vector_2, kl1_builtin_new_string_3, kl1_builtin_merge_2,
    kl1_builtin_vector_element_3, kl1_builtin_vector_element_4, kl1_builtin_string_element_3,
    kl1_builtin_string_element_4, kl1_builtin_set_vector_element_4,
    kl1_builtin_set_vector_element_5, kl1_builtin_set_string_element_4, kl1_builtin_vector_3,
    kl1_builtin_string_4, kl1_builtin_apply_2, kl1_builtin_current_node_2, kl1_builtin_unbound_2;

kl1_term kl1_new_vector(size_t count, kl1_term **slots);
bool kl1_objects_differ(const kl1_object *left, const kl1_object *right);

kl1_verdict kl1_guard_hash_2(kl1_term term, kl1_term *hash);
kl1_verdict kl1_guard_hash_3(kl1_term term, kl1_term depth, kl1_term *hash);
kl1_verdict kl1_guard_functor_3(kl1_term term, kl1_term *name, kl1_term *arity);
kl1_verdict kl1_guard_string_less_than_2(kl1_term left, kl1_term right);
kl1_verdict kl1_guard_string_not_less_than_2(kl1_term left, kl1_term right);
kl1_verdict kl1_guard_module_2(kl1_term term, kl1_term *name);
kl1_verdict kl1_guard_code_4(kl1_term term, kl1_term *module, kl1_term *name, kl1_term *arity);
kl1_verdict kl1_guard_display_console_1(kl1_term term);
#define kl1_guard_put_console_1 kl1_guard_display_console_1

bool kl1_try_functor_3(kl1_term term, kl1_term *name, kl1_term *arity);
bool kl1_try_new_functor_3(kl1_term *term, kl1_term name, kl1_term arity);
bool kl1_try_unbound_2(kl1_term term, kl1_term *reply);
bool kl1_try_arg_3(kl1_term index, kl1_term term, kl1_term *arg);
bool kl1_try_setarg_4(kl1_term index, kl1_term term, kl1_term arg, kl1_term *copy);
bool kl1_try_setarg_5(kl1_term index, kl1_term term, kl1_term *old, kl1_term arg, kl1_term *copy);

#define kl1_verdict_of(holds) ((holds) ? KL1_HOLDS : KL1_FAILS)

/* Sets *OUTPUT unless VALUE is KL1_NONE. */
KL1_INLINE bool kl1_give(kl1_term *output, kl1_term value)
{
    if (value == KL1_NONE)
        return false;
    *output = value;
    return true;
}

KL1_INLINE kl1_verdict kl1_differ(kl1_term left, kl1_term right)
{
    if (kl1_tag(left) != kl1_tag(right))
        return KL1_HOLDS;
    if (kl1_is_struct(left))
        return kl1_verdict_of(kl1_functor_of(left) != kl1_functor_of(right));
    if (kl1_is_object(left))
        return kl1_verdict_of(kl1_objects_differ(kl1_object_of(left), kl1_object_of(right)));
    return kl1_verdict_of(left != right && !kl1_is_list(left));
}

/* kl1_compare, whose error names the line of SITE. */
kl1_verdict kl1_compare_at(kl1_term left, kl1_term right, int64_t *order,
                           const kl1_predicate *site);

KL1_INLINE kl1_verdict kl1_guard_compare_3(kl1_term left, kl1_term right, kl1_term *result,
                                           const kl1_predicate *site)
{
    if (kl1_is_small(left | right)) {
        *result =
            kl1_small(((int64_t) left > (int64_t) right) - ((int64_t) left < (int64_t) right));
        return KL1_HOLDS;
    }
    int64_t order = 0;
    kl1_verdict verdict = kl1_compare_at(left, right, &order, site);

    *result = kl1_small(order);
    return verdict;
}

KL1_INLINE kl1_verdict kl1_guard_arg_3(kl1_term index, kl1_term term, kl1_term *arg)
{
    size_t offset = kl1_as_index(index) - 1;

    if (kl1_is_struct(term) && offset < kl1_functor_of(term)->arity)
        *arg = kl1_arg(term, offset);
    else if (kl1_is_list(term) && offset < 2)
        *arg = (&kl1_head(term))[offset];
    else
        return KL1_FAILS;
    return KL1_HOLDS;
}

KL1_INLINE kl1_verdict kl1_guard_current_priority_1(kl1_term *priority)
{
    *priority = kl1_small(kl1_machine.priority);
    return KL1_HOLDS;
}

KL1_INLINE kl1_verdict kl1_guard_vector_2(kl1_term vector, kl1_term *size)
{
    return kl1_verdict_of(kl1_is_vector(vector) &&
                          kl1_give(size, kl1_small(kl1_current_store(vector)->size)));
}

KL1_INLINE kl1_verdict kl1_guard_string_2(kl1_term string, kl1_term *size)
{
    return kl1_verdict_of(kl1_is_string(string) &&
                          kl1_give(size, kl1_small(kl1_current_store(string)->size)));
}

KL1_INLINE kl1_verdict kl1_guard_string_3(kl1_term string, kl1_term *size, kl1_term *bits)
{
    *bits = kl1_small(8);
    return kl1_guard_string_2(string, size);
}

KL1_INLINE bool kl1_try_vector_element_3(kl1_term vector, kl1_term index, kl1_term *element)
{
    if (kl1_unlikely(!kl1_is_in_store(&kl1_vector_class, vector, index)))
        return kl1_give(element, kl1_version_element(&kl1_vector_class, vector, index));
    *element = kl1_store_terms(kl1_store_of(kl1_version_of(vector)))[kl1_as_index(index)];
    return true;
}

KL1_INLINE bool kl1_try_string_element_3(kl1_term string, kl1_term index, kl1_term *byte)
{
    if (kl1_unlikely(!kl1_is_in_store(&kl1_string_class, string, index)))
        return kl1_give(byte, kl1_version_element(&kl1_string_class, string, index));
    *byte = kl1_small(kl1_store_bytes(kl1_store_of(kl1_version_of(string)))[kl1_as_index(index)]);
    return true;
}

#define kl1_guard_vector_element_3(vector, index, element) \
    kl1_verdict_of(kl1_try_vector_element_3(vector, index, element))
#define kl1_guard_string_element_3(string, index, byte) \
    kl1_verdict_of(kl1_try_string_element_3(string, index, byte))

KL1_INLINE bool kl1_try_vector_element_4(kl1_term vector, kl1_term index, kl1_term *element,
                                         kl1_term *same)
{
    return kl1_try_vector_element_3(vector, index, element) && kl1_give(same, vector);
}

KL1_INLINE bool kl1_try_string_element_4(kl1_term string, kl1_term index, kl1_term *byte,
                                         kl1_term *same)
{
    return kl1_try_string_element_3(string, index, byte) && kl1_give(same, string);
}

/* A young version is no literal, and needs no write barrier. */
KL1_INLINE bool kl1_try_set_vector_element_5(kl1_term vector, kl1_term index, kl1_term *old,
                                             kl1_term element, kl1_term *updated)
{
    if (kl1_unlikely(!kl1_is_in_store(&kl1_vector_class, vector, index) || !kl1_is_young(vector))) {
        kl1_term was = KL1_NONE;

        return kl1_give(updated,
                        kl1_version_update(&kl1_vector_class, vector, index, &was, element)) &&
               kl1_give(old, was);
    }
    kl1_term *slot = kl1_store_terms(kl1_store_of(kl1_version_of(vector))) + kl1_as_index(index);
    kl1_term was = *slot;

    *slot = element;
    *updated = kl1_supersede(kl1_version_of(vector), kl1_as_index(index), was);
    *old = was;
    if (!kl1_is_small(element) && kl1_is_young(element) && !kl1_is_young(slot))
        kl1_remember(slot);
    return true;
}

KL1_INLINE bool kl1_try_set_vector_element_4(kl1_term vector, kl1_term index, kl1_term element,
                                             kl1_term *updated)
{
    kl1_term old;

    return kl1_try_set_vector_element_5(vector, index, &old, element, updated);
}

KL1_INLINE bool kl1_try_set_string_element_4(kl1_term string, kl1_term index, kl1_term byte,
                                             kl1_term *updated)
{
    if (kl1_unlikely(!kl1_is_in_store(&kl1_string_class, string, index) || !kl1_is_young(string) ||
                     kl1_as_index(byte) > UINT8_MAX)) {
        kl1_term old;

        return kl1_give(updated, kl1_version_update(&kl1_string_class, string, index, &old, byte));
    }
    unsigned char *slot =
        kl1_store_bytes(kl1_store_of(kl1_version_of(string))) + kl1_as_index(index);

    *updated = kl1_supersede(kl1_version_of(string), kl1_as_index(index), kl1_small(*slot));
    *slot = (unsigned char) kl1_as_index(byte);
    return true;
}

#define kl1_try_vector_3(vector, size, same) \
    (kl1_try_method_size_2(vector, size) && kl1_give(same, vector))

bool kl1_try_new_vector_2(kl1_term *vector, kl1_term size);
bool kl1_try_method_size_2(kl1_term array, kl1_term *size);
bool kl1_try_method_element_3(kl1_term array, kl1_term index, kl1_term *element);
bool kl1_try_method_set_element_4(kl1_term array, kl1_term index, kl1_term element,
                                  kl1_term *updated);
bool kl1_try_method_set_element_5(kl1_term array, kl1_term index, kl1_term *old, kl1_term element,
                                  kl1_term *updated);
bool kl1_try_method_join_3(kl1_term front, kl1_term back, kl1_term *whole);

#endif
