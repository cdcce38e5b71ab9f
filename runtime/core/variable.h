/* variable.h: unbound variables and what hangs on them.
 *
 * An unbound cell holds KL1_TAG_UNBOUND plus a list of waiters.  Each is laid
 * out as a goal: a suspended goal itself or, told by a negative priority, one
 * hook of a goal that waits for several variables, a consumer, or a generator.
 * The generator comes first, then consumers, then goals and hooks.
 *
 * Invariant: a cell with a goal or a hook is on the watch list.
 * That keeps suspended goals alive, so a deadlock can name them.
 */
#ifndef KL1_CORE_VARIABLE_H
#define KL1_CORE_VARIABLE_H

#include <kl1/private/machine.h>

enum { KL1_WAITER_HOOK = -1, KL1_WAITER_CONSUMER = -2, KL1_WAITER_GENERATOR = -3 };

#define kl1_waiters(content) ((kl1_goal *) ((content) -KL1_TAG_UNBOUND))

/* Suspends GOAL, whose priority is set, on a variable or a list of them. */
void kl1_suspend(kl1_goal *goal, kl1_term waits);

/* In these, VARIABLE is dereferenced and unbound. */
bool kl1_is_awaited(kl1_term variable);         /* by a goal or a consumer */
bool kl1_has_suspended_goal(kl1_term variable); /* by a goal */

KL1_INLINE kl1_object *kl1_generator_of(kl1_term variable) /* or null */
{
    const kl1_goal *first = kl1_waiters(*kl1_cell_of(variable));

    return first && first->priority == KL1_WAITER_GENERATOR ? kl1_object_of(first->args[0]) : NULL;
}

/* VARIABLE has no generator yet.  Nothing is generated for goals that already wait. */
void kl1_attach_generator(kl1_term variable, kl1_object *generator);
void kl1_detach_generator(kl1_term variable);

/* Dereferences TERM, running generators for as long as they have a value to give. */
kl1_term kl1_demand(kl1_term term);

/* Each gives KL1_NONE, or a variable to wait for before asking again. */
kl1_term kl1_await_spine(kl1_term list);
kl1_term kl1_await_ground(kl1_term term);
/* That variable, if GOAL is the helper that is to bind it; otherwise KL1_NONE. */
kl1_term kl1_helper_signal(const kl1_goal *goal);

/* Visits each suspended goal once for each variable that it waits for. */
void kl1_each_suspension(void (*visit)(const kl1_goal *goal, kl1_term variable, void *context),
                         void *context);

#endif
