/* at_node.c: Goal@node(N). */
#include <gmp.h>

#include "runtime/core/pool.h"
#include "runtime/workers/worker.h"

static unsigned node_for(kl1_term integer)
{
    kl1_mpz_view view;

    if (kl1_is_small(integer) && kl1_small_value(integer) >= 0)
        return (unsigned) (kl1_small_value(integer) % kl1_node_count);
    return (unsigned) mpz_fdiv_ui(kl1_expect_mpz(integer, &view), kl1_node_count);
}

void kl1_call_in_place(kl1_goal *goal)
{
    if ((uintptr_t) __builtin_frame_address(0) < kl1_machine.stack_limit || kl1_machine.interrupted)
        kl1_stall(goal, KL1_YIELD);
    else
        goal->predicate->run(goal->args, goal->predicate);
}

void kl1_place_node(kl1_goal *goal, kl1_term operand)
{
    if (kl1_worker.is_alone) {
        kl1_call_in_place(goal);
        return;
    }
    unsigned to = node_for(operand);

    if (to == kl1_node_number) {
        kl1_enqueue(goal); /* behind its caller, which may have goals for other workers */
        return;
    }
    kl1_send_goal(&kl1_worker.node, to, goal);
    if (kl1_machine.interrupted) /* a long method may come before the pause */
        kl1_transmit(&kl1_worker.node, false);
}
