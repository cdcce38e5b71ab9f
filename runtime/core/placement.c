/* placement.c: goals with a pragma. */
#include "runtime/core/internal.h"

void kl1_run_placement(const kl1_term *args, const kl1_predicate *self)
{
    const kl1_placement_site *site = (const kl1_placement_site *) self;
    kl1_term operand = kl1_deref(args[0]);

    if (kl1_is_ref(operand))
        kl1_stall(kl1_new_goal(self, args), operand);
    else if (kl1_is_integer(operand))
        site->place(kl1_new_goal(site->target, args + 1), operand);
    else
        kl1_fail(self->module, self->line, "@%s needs an integer, but was given %s", self->name,
                 kl1_show(operand));
}

static int64_t clamp(int64_t value, int64_t least, int64_t most)
{
    return value < least ? least : value > most ? most : value;
}

static int64_t saturated(kl1_term integer)
{
    if (kl1_is_small(integer))
        return kl1_small_value(integer);
    const kl1_bignum_object *big = (const kl1_bignum_object *) kl1_object_of(integer);

    return big->signed_limb_count < 0 ? KL1_SMALL_MIN : KL1_SMALL_MAX;
}

static void place_at(kl1_goal *goal, int64_t priority)
{
    goal->priority = clamp(priority, 0, KL1_SMALL_MAX);
    if (goal->priority == kl1_machine.priority) {
        kl1_defer(goal); /* keeps its place in the depth-first order */
        return;
    }
    if (kl1_current_stepper && kl1_current_stepper->spawned)
        kl1_current_stepper->spawned(goal);
    kl1_enqueue(goal);
}

void kl1_place_priority(kl1_goal *goal, kl1_term operand)
{
    place_at(goal, saturated(operand));
}

void kl1_place_lower_priority(kl1_goal *goal, kl1_term operand)
{
    place_at(goal, goal->priority - saturated(operand));
}
