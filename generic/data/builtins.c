/* builtins.c: the builtins that belong to no one kind of term. */
#include "generic/io/console.h"
#include "runtime/core/failure.h"
#include "runtime/values/arithmetic.h"
#include "runtime/workers/workers.h"

#include <kl1/private/builtins.h>

/* An integer is its own principal functor; any other object's is its class. */
bool kl1_objects_differ(const kl1_object *left, const kl1_object *right)
{
    return left->type != right->type ||
           (left->type == &kl1_bignum_class && !left->type->equal(left, right));
}

static kl1_verdict hash_to_depth(kl1_term term, int64_t depth, kl1_term *hash)
{
    int64_t value = 0;
    kl1_verdict verdict = kl1_hash(term, depth, &value);

    *hash = kl1_small(value);
    return verdict;
}

kl1_verdict kl1_compare_at(kl1_term left, kl1_term right, int64_t *order, const kl1_predicate *site)
{
    const kl1_predicate *const outer_site = kl1_current_site;

    kl1_current_site = site;
    kl1_verdict verdict = kl1_compare(left, right, order);

    kl1_current_site = outer_site;
    return verdict;
}

kl1_verdict kl1_guard_hash_2(kl1_term term, kl1_term *hash)
{
    return hash_to_depth(term, 0, hash);
}

kl1_verdict kl1_guard_hash_3(kl1_term term, kl1_term depth, kl1_term *hash)
{
    if (kl1_is_small(depth))
        return hash_to_depth(term, kl1_small_value(depth), hash);
    if (!kl1_is_integer(depth))
        return KL1_FAILS;
    return hash_to_depth(term, kl1_compare_integers(depth, kl1_small(0)) * KL1_SMALL_MAX, hash);
}

kl1_verdict kl1_guard_display_console_1(kl1_term term)
{
    kl1_print_line(term);
    return KL1_HOLDS;
}

static void current_node(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_small(kl1_node_number);
    args[1] = kl1_small(kl1_node_count);
}

static void unbound(kl1_object *self, kl1_term *args)
{
    const kl1_term hint[] = {kl1_small(args[0] >> 32), kl1_small(args[0] & UINT32_MAX), args[0]};

    (void) self;
    args[1] = kl1_is_ref(args[0]) ? kl1_vector(hint, 3) : kl1_vector(args, 1);
}

/* What is bound stays so, whatever goals have still to take their turn. */
bool kl1_try_unbound_2(kl1_term term, kl1_term *reply)
{
    term = kl1_deref(term);
    return !kl1_is_ref(term) && kl1_give(reply, kl1_vector(&term, 1));
}

const kl1_method kl1_builtin_current_node_2 = {"current_node", "--", current_node, false};
const kl1_method kl1_builtin_unbound_2 = {"unbound", "?-", unbound, true};
