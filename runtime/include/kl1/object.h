/* object.h: the class interface.
 *
 * A class is one constant table.  `generic:new(point, P, 1, 2)` finds it by name:
 *
 *     const kl1_class kl1_point_class = {.name = "point", ...};
 *     KL1_REGISTER_CLASS(point)
 *
 * A data object is a value with methods.  A consumer hangs on a variable and
 * runs when that is bound; a generator hangs on one and runs when it is read.
 * The collector moves objects bytewise, so nothing may point into a payload.
 * Every hook is optional.
 */
#ifndef KL1_OBJECT_H
#define KL1_OBJECT_H

#include <kl1/codec.h>
#include <kl1/operator.h>
#include <kl1/term.h>
#include <kl1/text.h>

typedef struct kl1_class kl1_class;

typedef struct {
    const kl1_class *type; /* the payload follows, aligned to 8 bytes */
} kl1_object;

/* MODES has one character for each argument after the object.  The runtime does
 * the waiting, and dereferences the top of each input:
 *
 *     +  waits until it is bound        l  waits for the spine of a list
 *     *  waits until it is ground       ?  does not wait
 *     -  an output: the method stores a term in its place in ARGS
 *     .  last only: any number of further ? arguments; KL1_NONE ends ARGS
 *
 * One name may have several entries, of different lengths.  A table of methods
 * ends with {0}. */
typedef struct {
    const char *name;
    const char *modes;
    void (*run)(kl1_object *self, kl1_term *args);
    /* Runs only after the goals written before it and those they woke have had their
     * turn.  For methods that act on the world or look at a variable without waiting. */
    bool ordered;
} kl1_method;

typedef struct {
    const char *name;
    const char *modes; /* outputs come last: generic:name(Object, In):Out */
    bool (*test)(kl1_object *self, kl1_term *args);
} kl1_guard_method;

/* How a term is being written: by builtin:print, by putt, or by puttq. */
typedef enum { KL1_STYLE_PRINT, KL1_STYLE_PUTT, KL1_STYLE_EXACT } kl1_style;

struct kl1_class {
    const char *name; /* written by encode: never rename */
    size_t size;      /* bytes of payload */
    /* Bytes after those, as given to kl1_new_object; constant for each object. */
    size_t (*extra_bytes)(const kl1_object *self);

    /* Methods named "new", run with SELF null; the first argument is the result. */
    const kl1_method *constructors;
    const kl1_method *methods;
    const kl1_guard_method *guard_methods;
    bool pure; /* METHODS have no effects, so guards may call them too */

    /* These three run inside the collector: they make no terms and read none. */
    void (*gc)(kl1_object *self); /* calls kl1_trace on each term held; SELF has moved */
    void (*finalize)(kl1_object *self);
    size_t (*outside_bytes)(const kl1_object *self); /* counts towards the next collection */

    /* Without these an object cannot leave its worker or be saved. */
    void (*encode)(const kl1_object *self, kl1_encoder *encoder);
    kl1_term (*decode)(kl1_decoder *decoder); /* KL1_NONE for malformed input */

    /* Both objects are of this class.  Without EQUAL, only an object equals itself;
     * without COMPARE, ordering two is an error.  Equal objects hash alike. */
    bool (*equal)(const kl1_object *self, const kl1_object *other);
    int64_t (*compare)(const kl1_object *self, const kl1_object *other);
    uint64_t (*hash)(const kl1_object *self);
    void (*print)(const kl1_object *self, kl1_text *out, kl1_style style);

    /* For := and comparisons.  One operand is of this class and the other is an object or
     * an integer; RIGHT is KL1_NONE for a unary operator.  The left operand's class is asked
     * first.  Returns KL1_NONE to decline.  KL1_OP_EQUAL gives the integer 1 or 0, and
     * KL1_OP_COMPARE a negative, zero or positive one. */
    kl1_term (*arithmetic)(kl1_operator op, kl1_term left, kl1_term right);

    /* A container is unified, compared, hashed, written as {A,B} and encoded element by
     * element, in place of the hooks above.  NEW_CONTAINER's caller fills in *SLOTS. */
    size_t (*element_count)(kl1_object *self);
    kl1_term (*element)(kl1_object *self, size_t index);
    kl1_term (*new_container)(size_t count, kl1_term **slots);

    /* Consumer: its variable was bound to VALUE.  To go on, call kl1_consume again. */
    void (*consume)(kl1_object *self, kl1_term value);

    /* Generator: returns the value of its variable, or KL1_NONE if that will come later,
     * through kl1_resolve; it is then asked again at each read. */
    kl1_term (*generate)(kl1_object *self);
    /* If present, unification binds the generator's variable without reading it, and
     * reports the value here.  That is unbound only if it is a variable with a generator of
     * the same class; COMPARE then picks the greater of the two to be bound. */
    void (*overridden)(kl1_object *self, kl1_term value);
};

#define kl1_object_of(term) ((kl1_object *) ((term) -KL1_TAG_OBJECT))
#define kl1_object_term(object) ((kl1_term) (object) + KL1_TAG_OBJECT)
#define kl1_payload(object) ((void *) ((const kl1_object *) (object) + 1))

KL1_INLINE bool kl1_is_instance(kl1_term term, const kl1_class *type)
{
    return kl1_is_object(term) && kl1_object_of(term)->type == type;
}

/* The first type->size bytes of the payload are zero; the extra bytes are not set.  The
 * payload must be fit for the hooks by the time the caller returns or reports an error. */
kl1_object *kl1_new_object(const kl1_class *type, size_t extra_bytes);

/* For the gc hook: keeps *SLOT alive and updates it.  SLOT must stay where it is until the
 * collection ends. */
void kl1_trace(kl1_term *slot);

/* Storing a term in an object made by an earlier call must be announced: kl1_store for a
 * slot in the payload itself, or kl1_touch to have the whole object traced again. */
void kl1_store(kl1_term *slot, kl1_term value);
void kl1_touch(kl1_object *object);

/* Runs CONSUMER's hook once TERM is bound; if it is already, as soon as any consumer that
 * is now running returns. */
void kl1_consume(kl1_object *consumer, kl1_term term);

/* Returns a variable whose value GENERATOR makes on demand. */
kl1_term kl1_generate(kl1_object *generator);
/* Binds VARIABLE, which is unbound, to VALUE without telling its generator. */
void kl1_resolve(kl1_term variable, kl1_term value);

/* Registered classes are the ones that decode can find. */
typedef struct kl1_class_link {
    const kl1_class *type;
    struct kl1_class_link *next;
} kl1_class_link;

void kl1_register_class(kl1_class_link *link);
const kl1_class *kl1_find_class(const char *name, size_t length); /* or null */

#define KL1_REGISTER_CLASS(name)                                          \
    __attribute__((constructor)) static void kl1_register_##name##_(void) \
    {                                                                     \
        static kl1_class_link link = {&kl1_##name##_class, NULL};         \
        kl1_register_class(&link);                                        \
    }

#endif
