/* anywhere.c: Goal@anywhere. */
#include "runtime/workers/worker.h"

/* This file is linked only if the pragma is used, and only then do idle workers ask for goals. */
__attribute__((constructor)) static void take_offers(void)
{
    kl1_worker.node.takes_offers = true;
}

void kl1_place_anywhere(kl1_goal *goal, kl1_term operand)
{
    (void) operand;
    if (!kl1_worker.is_alone && kl1_offer_goal(&kl1_worker.node, goal))
        return;
    kl1_machine.skips_offers = true; /* until serving.c has attended to the other workers */
    kl1_call_in_place(goal);
}
