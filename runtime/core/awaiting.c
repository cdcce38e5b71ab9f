/* awaiting.c: waiting until the spine of a list, or a whole term, is bound.
 *
 * Looking again from the top each time that a part arrives would take quadratic
 * time, so a helper goal remembers the parts that are left, and binds one
 * variable when none is.
 */
#include "runtime/base/memory.h"
#include "runtime/base/pair_set.h"
#include "runtime/core/internal.h"
#include "runtime/core/parts.h"

static KL1_STACK(kl1_term) parts;

static void run_spine(const kl1_term *args, const kl1_predicate *self);
static void run_ground(const kl1_term *args, const kl1_predicate *self);

/* The arguments are what is left, and the variable to bind. */
static const kl1_predicate spine_helper = {
    .run = run_spine, .name = "wait_for_list", .arity = 2, .kind = KL1_INTERNAL, .outputs = 2};
static const kl1_predicate ground_helper = {
    .run = run_ground, .name = "wait_for_ground", .arity = 2, .kind = KL1_INTERNAL, .outputs = 2};

static kl1_term suspend_helper(const kl1_predicate *helper, kl1_term left, kl1_term variable,
                               kl1_term done)
{
    kl1_suspend(kl1_new_goal(helper, (kl1_term[]){left, done}), variable);
    return done;
}

static kl1_term spine_end(kl1_term list)
{
    size_t length;

    return kl1_list_end(list, &length);
}

static void run_spine(const kl1_term *args, const kl1_predicate *self)
{
    kl1_term end = spine_end(args[0]);

    if (kl1_is_ref(end))
        suspend_helper(self, end, end, args[1]);
    else
        kl1_unify(args[1], KL1_NIL);
}

kl1_term kl1_await_spine(kl1_term list)
{
    kl1_term end = spine_end(list);

    return kl1_is_ref(end) ? suspend_helper(&spine_helper, end, end, kl1_new_variable()) : KL1_NONE;
}

/* Adds the unbound variables of TERM to the list VARIABLES. */
static kl1_term add_variables(kl1_term term, kl1_term variables)
{
    kl1_pair_set seen = {0};

    KL1_PUSH(parts, term);
    while (parts.count > 0) {
        kl1_term part = kl1_deref(KL1_POP(parts));
        size_t count = kl1_part_count(part);

        if (kl1_is_ref(part))
            variables = kl1_cons(part, variables);
        else if (count > 0 && kl1_first_visit(&seen, part, 0, count))
            while (count-- > 0)
                KL1_PUSH(parts, kl1_part(part, count));
    }
    kl1_pair_set_free(&seen);
    return variables;
}

static void run_ground(const kl1_term *args, const kl1_predicate *self)
{
    kl1_term left = args[0];

    while (left != KL1_NIL && !kl1_is_ref(kl1_deref(kl1_head(left))))
        left = add_variables(kl1_head(left), kl1_tail(left));
    if (left == KL1_NIL)
        kl1_unify(args[1], KL1_NIL);
    else
        suspend_helper(self, left, kl1_deref(kl1_head(left)), args[1]);
}

kl1_term kl1_await_ground(kl1_term term)
{
    kl1_term left = add_variables(term, KL1_NIL);

    return left == KL1_NIL
               ? KL1_NONE
               : suspend_helper(&ground_helper, left, kl1_head(left), kl1_new_variable());
}

kl1_term kl1_helper_signal(const kl1_goal *goal)
{
    const bool is_helper = goal->predicate == &spine_helper || goal->predicate == &ground_helper;

    return is_helper ? kl1_deref(goal->args[1]) : KL1_NONE;
}

bool kl1_is_abandoned_helper(const kl1_goal *goal)
{
    const kl1_term signal = kl1_helper_signal(goal);

    return signal != KL1_NONE && !kl1_is_awaited(signal);
}
