/* term.h: KL1 values as C sees them.
 *
 * A term is one 64-bit word whose low three bits say what it is.  A small
 * integer has tag 0, so sums and comparisons need no untagging.  The other
 * terms point at a variable's cell, a list cell, a structure (its functor,
 * then its arguments), an atom or an object (its class, then its payload).
 * Atoms and functors are unique, so they compare by address.
 *
 * Any term that is read out of another may be a reference to a variable that
 * has since been bound: pass it through kl1_deref before testing it.
 *
 * The collector moves terms, but only between reductions.  C code may hold
 * terms in local variables and allocate freely; a term that must outlive the
 * call goes in a traced object (object.h) or a root (runtime.h).
 */
#ifndef KL1_TERM_H
#define KL1_TERM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uintptr_t kl1_term;
_Static_assert(sizeof(kl1_term) == 8, "kl1cc needs a 64-bit machine");

enum {
    KL1_TAG_SMALL,
    KL1_TAG_REF,
    KL1_TAG_LIST,
    KL1_TAG_STRUCT,
    KL1_TAG_ATOM,
    KL1_TAG_OBJECT,
    KL1_TAG_MARK,    /* not a value: KL1_NONE and its kin */
    KL1_TAG_UNBOUND, /* only inside a variable's cell */
    KL1_TAG_MASK = 7,
    KL1_TAG_BITS = 3
};

#define KL1_INLINE static inline __attribute__((always_inline, unused))
#define KL1_MARK(n) ((kl1_term) (n) << KL1_TAG_BITS | KL1_TAG_MARK)
#define KL1_NONE KL1_MARK(0) /* the absence of a term */
#define KL1_SMALL_MAX ((INT64_C(1) << 60) - 1)
#define KL1_SMALL_MIN (-KL1_SMALL_MAX - 1)
#define KL1_MAX_ARITY (1 << 28)

typedef struct {
    const char *name; /* any bytes, followed by a zero byte */
    uint32_t length;
    uint32_t hash; /* kl1_hash_bytes of the name */
} kl1_atom_data;

typedef struct {
    kl1_term name;
    uint32_t arity;
    uint32_t hash; /* kl1_hash_functor */
} kl1_functor;

extern const kl1_atom_data kl1_nil_data;
#define KL1_NIL ((kl1_term) &kl1_nil_data + KL1_TAG_ATOM)

#define kl1_tag(term) ((term) &KL1_TAG_MASK)
#define kl1_is_small(term) (kl1_tag(term) == KL1_TAG_SMALL)
#define kl1_is_ref(term) (kl1_tag((term) -KL1_TAG_REF) == 0) /* after kl1_deref: unbound */
#define kl1_is_list(term) (kl1_tag((term) -KL1_TAG_LIST) == 0)
#define kl1_is_struct(term) (kl1_tag((term) -KL1_TAG_STRUCT) == 0)
#define kl1_is_atom(term) (kl1_tag((term) -KL1_TAG_ATOM) == 0)
#define kl1_is_object(term) (kl1_tag((term) -KL1_TAG_OBJECT) == 0)

/* Integers from KL1_SMALL_MIN to KL1_SMALL_MAX; number.h has the rest. */
#define kl1_small(value) ((kl1_term) (int64_t) (value) << KL1_TAG_BITS)
#define kl1_small_value(term) ((int64_t) (term) >> KL1_TAG_BITS)

/* These name the slot itself: C may fill in a term that KL1 has not yet seen. */
#define kl1_head(list) (((kl1_term *) ((list) -KL1_TAG_LIST))[0])
#define kl1_tail(list) (((kl1_term *) ((list) -KL1_TAG_LIST))[1])
#define kl1_arg(structure, index) (((kl1_term *) ((structure) -KL1_TAG_STRUCT))[(index) + 1])

#define kl1_functor_of(structure) ((const kl1_functor *) kl1_arg(structure, -1))
#define kl1_atom_of(atom) ((const kl1_atom_data *) ((atom) -KL1_TAG_ATOM))
#define kl1_cell_of(ref) ((kl1_term *) ((ref) -KL1_TAG_REF))

KL1_INLINE bool kl1_has_functor(kl1_term term, const kl1_functor *functor)
{
    return kl1_is_struct(term) && kl1_functor_of(term) == functor;
}

/* Follows bound variables; the result is a reference only if it is unbound. */
KL1_INLINE kl1_term kl1_deref(kl1_term term)
{
    while (kl1_is_ref(term) && kl1_tag(*kl1_cell_of(term)) != KL1_TAG_UNBOUND)
        term = *kl1_cell_of(term);
    return term;
}

/* FNV-1a.  Compiled code has these values built in: never change them. */
KL1_INLINE uint32_t kl1_hash_bytes(const void *bytes, size_t length)
{
    uint32_t hash = 2166136261U;

    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((const unsigned char *) bytes)[i]) * 16777619U;
    return hash;
}

KL1_INLINE uint32_t kl1_hash_functor(uint32_t name_hash, uint32_t arity)
{
    return name_hash + arity * 2654435761U;
}

kl1_term kl1_atom(const char *name);
kl1_term kl1_atom_from_bytes(const char *name, size_t length);
const kl1_functor *kl1_intern_functor(kl1_term name, size_t arity);

/* As kl1_atom and kl1_intern_functor for a literal name, looked up only once. */
#define KL1_ATOM(name)              \
    __extension__({                 \
        static kl1_term atom_;      \
        if (!atom_)                 \
            atom_ = kl1_atom(name); \
        atom_;                      \
    })
#define KL1_FUNCTOR(name, arity)                                  \
    __extension__({                                               \
        static const kl1_functor *functor_;                       \
        if (!functor_)                                            \
            functor_ = kl1_intern_functor(kl1_atom(name), arity); \
        functor_;                                                 \
    })

kl1_term kl1_new_variable(void);
kl1_term kl1_cons(kl1_term head, kl1_term tail);
kl1_term kl1_list(const kl1_term *elements, size_t count);
/* With ARGS null, every argument is 0. */
kl1_term kl1_struct(const kl1_functor *functor, const kl1_term *args);

/* KL1_STRUCT("normal", value) builds normal(Value). */
#define KL1_STRUCT(name, ...)                                                           \
    kl1_struct(KL1_FUNCTOR(name, sizeof((kl1_term[]){__VA_ARGS__}) / sizeof(kl1_term)), \
               (kl1_term[]){__VA_ARGS__})

/* What a test answers: KL1_HOLDS, KL1_FAILS, or the unbound variable that it needs. */
typedef kl1_term kl1_verdict;
#define KL1_HOLDS KL1_MARK(1)
#define KL1_FAILS KL1_MARK(2)

/* Deep equality; the standard order (*ORDER is negative, zero or positive); and a
 * hash from 0 to KL1_SMALL_MAX that looks DEPTH levels below the top. */
kl1_verdict kl1_equal(kl1_term left, kl1_term right);
kl1_verdict kl1_compare(kl1_term left, kl1_term right, int64_t *order);
kl1_verdict kl1_hash(kl1_term term, int64_t depth, int64_t *hash);

#endif
