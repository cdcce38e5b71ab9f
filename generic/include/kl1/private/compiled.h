/* compiled.h: the vocabulary of generated C.
 *
 * Not for hand-written classes: it changes along with the compiler.
 */
#ifndef KL1_COMPILED_H
#define KL1_COMPILED_H

#include <kl1/private/builtins.h>

#define KL1_UNUSED __attribute__((__unused__))
#define KL1_COLD __attribute__((cold, noinline))
#define KL1_APART __attribute__((noinline))
/* The linker keeps one definition of each atom and functor. */
#define KL1_UNIQUE __attribute__((weak, visibility("hidden")))
#define KL1_PUBLIC_NAME_OF(symbol) __attribute__((weak, alias(#symbol)))

#define kl1_atom_at(address) ((kl1_term) (address) + KL1_TAG_ATOM)
#define kl1_list_at(address) ((kl1_term) (address) + KL1_TAG_LIST)
#define kl1_struct_at(address) ((kl1_term) (address) + KL1_TAG_STRUCT)
#define kl1_object_at(address) ((kl1_term) (address) + KL1_TAG_OBJECT)
#define kl1_int(value) ((kl1_term) (int64_t) (value) * (1U << KL1_TAG_BITS))

#define kl1_is_atomic(term) (kl1_is_atom(term) || kl1_is_integer(term))
#define kl1_is_functor(term) (kl1_is_struct(term) || kl1_is_object(term))
#define kl1_is_bignum(term) kl1_is_instance(term, &kl1_bignum_class)

/* What a predicate of several outputs returns. */
#define KL1_RESULTS(count)      \
    typedef struct {            \
        kl1_term values[count]; \
    } kl1_results##count
KL1_RESULTS(2);
KL1_RESULTS(3);
KL1_RESULTS(4);
KL1_RESULTS(5);
KL1_RESULTS(6);

/* Follows the variable TERM one link, if it is a bound reference; true if it did. */
#define kl1_follow(term)                                                   \
    (kl1_is_ref(term) && kl1_tag(*kl1_cell_of(term)) != KL1_TAG_UNBOUND && \
     ((term) = *kl1_cell_of(term), true))

/* WAITS, as kl1_stall takes it, with one more variable. */
#define kl1_await(waits, variable) \
    ((waits) == KL1_NONE ? (variable) : kl1_also_await(waits, variable))

#define kl1_is_past_limit() kl1_unlikely((uintptr_t) kl1_machine.top > kl1_machine.limit)

#if defined(__SANITIZE_ADDRESS__) || defined(__clang__) /* locals may be off the stack */
#define kl1_stack_pointer() ((uintptr_t) __builtin_frame_address(0))
#else
#define kl1_stack_pointer() ((uintptr_t) __builtin_dwarf_cfa())
#endif
#define kl1_stack_is_past(limit) kl1_unlikely(kl1_stack_pointer() < kl1_machine.limit)

/* kl1_may_pass_over, for WAITS that may also be KL1_NONE. */
KL1_INLINE bool kl1_passes_over(kl1_term waits)
{
    if (kl1_is_ref(waits) && *kl1_cell_of(waits) == KL1_UNBOUND && !kl1_machine.woken &&
        !kl1_is_newer_than_pause(waits))
        return true;
    return waits == KL1_NONE || kl1_may_pass_over(waits);
}

/* kl1_equal, for two bound terms. */
KL1_INLINE kl1_verdict kl1_same(kl1_term left, kl1_term right)
{
    if (kl1_is_small(left) || kl1_is_atom(left))
        return left == right ? KL1_HOLDS : KL1_FAILS;
    return kl1_equal(left, right);
}

/* kl1_tail, for a loop that would otherwise run at the latency of that load.  Most lists lie in
 * order, so the processor is given a branch to predict instead. */
KL1_INLINE kl1_term kl1_likely_tail(kl1_term list)
{
    kl1_term next = list + 2 * sizeof(kl1_term), hidden = next;

    __asm__("" : "+r"(hidden));
    if (kl1_unlikely(hidden != kl1_tail(list))) {
        __asm__ volatile(""); /* not a conditional move */
        return kl1_tail(list);
    }
    return next;
}

/* Argument INDEX of TERM, from 0, if it has one; otherwise the integer 0. */
KL1_INLINE kl1_term kl1_peek(kl1_term term, size_t index)
{
    kl1_term arg = 0;

    kl1_guard_arg_3(kl1_small(index + 1), kl1_deref(term), &arg);
    return arg;
}

/* For kl1_part_for.  It must agree with the compiler's pattern_key. */
KL1_INLINE uint64_t kl1_key_of(kl1_term term)
{
    term = kl1_deref(term);
    if (kl1_is_small(term))
        return (uint64_t) kl1_small_value(term);
    if (kl1_is_atom(term))
        return kl1_atom_of(term)->hash;
    return kl1_is_struct(term) ? kl1_functor_of(term)->hash : 0;
}

KL1_INLINE kl1_term kl1_box(double value)
{
    kl1_float_object *box = (kl1_float_object *) kl1_take(2);

    box->header.type = &kl1_float_class;
    __builtin_memcpy(&box->value, &value, sizeof value);
    return kl1_object_at(box);
}

/* A copy of a long list that is all constants, for the caller to patch. */
KL1_INLINE kl1_term *kl1_copy_cells(const kl1_term *cells, size_t count)
{
    kl1_term *copy = kl1_allocate(2 * count);

    for (size_t i = 0; i < 2 * count; i += 2) {
        copy[i] = cells[i];
        copy[i + 1] = kl1_list_at(copy + i + 2);
    }
    return copy;
}

/* generic:call on a predicate object of the right arity.  ARGS is the object, then COUNT more. */
KL1_INLINE bool kl1_try_call(kl1_term *args, size_t count)
{
    if (!kl1_is_instance(args[0], &kl1_predicate_class))
        return false;
    const kl1_predicate *called = ((kl1_predicate_object *) kl1_object_of(args[0]))->predicate;
    if (called->arity != count)
        return false;
    for (size_t i = 1; i <= count; i++)
        if (args[i] == KL1_NONE)
            args[i] = kl1_fresh();
    called->run(args + 1, called);
    return true;
}

/* Arithmetic on small integers, tags and all.  Each is false if there is no small result. */

KL1_INLINE bool kl1_small_add(kl1_term a, kl1_term b, kl1_term *result)
{
    return !__builtin_add_overflow((intptr_t) a, (intptr_t) b, (intptr_t *) result);
}

KL1_INLINE bool kl1_small_subtract(kl1_term a, kl1_term b, kl1_term *result)
{
    return !__builtin_sub_overflow((intptr_t) a, (intptr_t) b, (intptr_t *) result);
}

KL1_INLINE bool kl1_small_multiply(kl1_term a, kl1_term b, kl1_term *result)
{
    return !__builtin_mul_overflow((intptr_t) a, (intptr_t) kl1_small_value(b),
                                   (intptr_t *) result);
}

/* Many processors divide 32 bits much faster than 64. */
#define kl1_divides_quickly(a, b) (!__builtin_constant_p(b) && kl1_likely(((a) | (b)) >> 32 == 0))

KL1_INLINE bool kl1_small_divide(kl1_term a, kl1_term b, kl1_term *result)
{
    if (b == 0 || (a == kl1_int(KL1_SMALL_MIN) && b == kl1_int(-1)))
        return false;
    *result = kl1_int(kl1_divides_quickly(a, b) ? (int64_t) ((uint32_t) a / (uint32_t) b)
                                                : (int64_t) a / (int64_t) b);
    return true;
}

KL1_INLINE bool kl1_small_modulo(kl1_term a, kl1_term b, kl1_term *result)
{
    if (b == 0)
        return false;
    *result = kl1_divides_quickly(a, b) ? (uint32_t) a % (uint32_t) b
                                        : (kl1_term) ((int64_t) a % (int64_t) b);
    return true;
}

KL1_INLINE bool kl1_small_shift_left(kl1_term a, kl1_term b, kl1_term *result)
{
    if (b >= kl1_int(64))
        return false;
    *result = a << kl1_small_value(b);
    return (int64_t) *result >> kl1_small_value(b) == (int64_t) a;
}

KL1_INLINE bool kl1_small_shift_right(kl1_term a, kl1_term b, kl1_term *result)
{
    if (b >= kl1_int(64))
        return false;
    *result = (kl1_term) ((int64_t) a >> kl1_small_value(b)) & ~(kl1_term) KL1_TAG_MASK;
    return true;
}

KL1_INLINE bool kl1_small_truncate(double value, kl1_term *result)
{
    if (!(__builtin_fabs(value) < 0x1p60))
        return false;
    *result = kl1_int(value);
    return true;
}

/* What inline C in guards may use. */
#ifdef KL1_HAS_INLINE_C
typedef kl1_term q;
#define intval(term) ((long) kl1_small_value(term))
#define makeint(value) /* a constant, for a small constant */                            \
    (__builtin_constant_p(value) && kl1_small_value(kl1_int(value)) == (int64_t) (value) \
         ? kl1_int(value)                                                                \
         : kl1_integer((int64_t) (value)))
#endif

#endif
