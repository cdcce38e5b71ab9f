/* suspend.c: what becomes of a goal that cannot go on. */
#include "runtime/core/internal.h"

/* Beyond this, looking for a repeated variable costs more than a second hook. */
enum { DUPLICATE_SEARCH_LENGTH = 8 };

kl1_term kl1_also_await(kl1_term waits, kl1_term variable)
{
    if (waits == KL1_NONE || waits == variable)
        return variable;
    if (kl1_is_ref(waits))
        waits = kl1_cons(waits, KL1_NIL);
    kl1_term rest = waits;
    for (int i = 0; i < DUPLICATE_SEARCH_LENGTH && rest != KL1_NIL; i++, rest = kl1_tail(rest))
        if (kl1_head(rest) == variable)
            return waits;
    return kl1_cons(variable, waits);
}

/* Runs the generators among WAITS; true if one of the variables is then bound. */
static bool any_is_ready(kl1_term waits)
{
    if (kl1_is_ref(waits))
        return kl1_demand(waits) != waits;
    bool ready = false;

    for (kl1_term rest = waits; rest != KL1_NIL; rest = kl1_tail(rest))
        kl1_demand(kl1_head(rest));
    for (kl1_term rest = waits; rest != KL1_NIL; rest = kl1_tail(rest))
        ready = ready || kl1_deref(kl1_head(rest)) != kl1_head(rest);
    return ready;
}

void kl1_suspend(kl1_goal *goal, kl1_term waits)
{
    if (any_is_ready(waits)) {
        kl1_wake(goal);
        return;
    }
    kl1_machine.suspensions++;
    if (kl1_current_stepper && kl1_current_stepper->suspended)
        kl1_current_stepper->suspended(goal, waits);
    if (kl1_is_ref(waits)) {
        kl1_add_waiter(waits, goal);
        return;
    }
    kl1_term *box = kl1_allocate(1);
    *box = (kl1_term) goal;
    for (; waits != KL1_NIL; waits = kl1_tail(waits))
        kl1_add_waiter(kl1_head(waits), kl1_new_waiter(KL1_WAITER_HOOK, (kl1_term) box));
}

static void fail_goal(const kl1_goal *goal)
{
    const kl1_predicate *predicate = goal->predicate;
    kl1_text text = {0};

    kl1_describe_goal(&text, predicate, goal->args);
    kl1_fail(predicate->module, predicate->line, "reduction failure: no %s accepts %s",
             predicate->kind == KL1_CONDITIONAL ? "arm" : "clause", text.bytes);
    kl1_text_free(&text);
}

static __attribute__((noinline)) void stall_in_general(kl1_goal *goal, kl1_term waits)
{
    if (waits == KL1_YIELD) {
        kl1_defer(goal);
        return;
    }
    if (goal->predicate->kind <= KL1_CONDITIONAL)
        kl1_uncount_reduction();
    if (waits == KL1_NONE)
        fail_goal(goal);
    else
        kl1_suspend(goal, waits);
}

void kl1_stall(kl1_goal *goal, kl1_term waits)
{
    goal->priority = kl1_machine.priority;
    if (kl1_unlikely(!kl1_is_ref(waits) || *kl1_cell_of(waits) != KL1_UNBOUND ||
                     !kl1_machine.limit)) {
        stall_in_general(goal, waits);
        return;
    }
    goal->next = NULL;
    *kl1_cell_of(waits) = (kl1_term) goal + KL1_TAG_UNBOUND;
    *kl1_machine.watched_top++ = kl1_cell_of(waits);
    kl1_machine.suspensions++;
}

/* A new variable may stand for a result that is still in a register, and a woken goal may be
 * about to bind any.  One pause settles both. */
bool kl1_may_pass_over(kl1_term waits)
{
    if (any_is_ready(waits))
        return false;
    if (kl1_current_stepper)
        return true;
    if (kl1_is_ref(waits))
        return !kl1_machine.woken && !kl1_is_newer_than_pause(waits);
    for (; waits != KL1_NIL; waits = kl1_tail(waits))
        if (kl1_is_newer_than_pause(kl1_head(waits)))
            return false;
    return !kl1_machine.woken;
}

void kl1_each_suspension(void (*visit)(const kl1_goal *goal, kl1_term variable, void *context),
                         void *context)
{
    for (kl1_term **entry = kl1_watch_list; entry < kl1_machine.watched_top; entry++) {
        if (kl1_tag(**entry) != KL1_TAG_UNBOUND)
            continue;
        for (const kl1_goal *each = kl1_waiters(**entry); each; each = each->next) {
            const kl1_goal *goal = kl1_waiting_goal(each);

            if (goal && !kl1_is_abandoned_helper(goal))
                visit(goal, (kl1_term) *entry + KL1_TAG_REF, context);
        }
    }
}
