/* goals.c: sending a goal, and starting one that has arrived.
 *
 * All workers run one executable, so a predicate travels as its distance from a
 * fixed address in it.
 */
#include "runtime/core/failure.h"
#include "runtime/core/parts.h"
#include "runtime/core/pool.h"
#include "runtime/workers/protocol/messages.h"

/* Goals cost their sender credit until they start; one receipt covers this share of a window. */
enum { RECEIPT_SHARE = 64 };

#define ORIGIN ((uintptr_t) &kl1_machine)

kl1_parcel kl1_pack_goal(const kl1_goal *goal)
{
    return (kl1_parcel){goal->predicate, goal->priority,
                        kl1_list(goal->args, goal->predicate->arity)};
}

kl1_goal *kl1_unpack_goal(kl1_parcel parcel)
{
    kl1_goal *goal = kl1_new_goal(parcel.predicate, NULL);
    kl1_term *argument = goal->args;

    goal->priority = parcel.priority;
    for (kl1_term rest = parcel.arguments; rest != KL1_NIL; rest = kl1_tail(rest))
        *argument++ = kl1_head(rest);
    return goal;
}

typedef struct {
    kl1_peer *to;
    kl1_message_kind kind;
    kl1_parcel parcel;
} shipment;

static void ship(void *context)
{
    const shipment *order = context;
    kl1_encoder *message = kl1_begin_message(order->to, order->kind);

    kl1_encode_signed(message, (int64_t) ((uintptr_t) order->parcel.predicate - ORIGIN));
    kl1_encode_signed(message, KL1_MAIN_PRIORITY - order->parcel.priority);
    uint64_t cost = kl1_carry_term(order->to, order->parcel.arguments, true);

    if (order->kind == KL1_GOAL_MESSAGE)
        kl1_encode_unsigned(message, kl1_charge(order->to, cost + sizeof(kl1_goal)));
    kl1_end_message(order->to);
    kl1_hasten(order->to);
}

void kl1_send_parcel(kl1_peer *to, kl1_message_kind kind, kl1_parcel parcel)
{
    if (!kl1_protect(parcel.predicate, ship, &(shipment){to, kind, parcel}))
        kl1_report_failure(); /* at once, as the encoder is of no further use */
}

void kl1_send_goal(kl1_node *node, unsigned to, const kl1_goal *goal)
{
    kl1_send_parcel(kl1_peer_of(node, to), KL1_GOAL_MESSAGE, kl1_pack_goal(goal));
}

kl1_parcel kl1_read_parcel(kl1_peer *from)
{
    kl1_parcel parcel;

    parcel.predicate =
        (const kl1_predicate *) (ORIGIN + (uintptr_t) kl1_decode_signed(&from->decoder));
    parcel.priority = KL1_MAIN_PRIORITY - kl1_decode_signed(&from->decoder);
    parcel.arguments = kl1_read_term(from);
    return parcel;
}

/* The peer's address, being aligned, passes for a small integer. */
static void run_receipt(const kl1_term *args, const kl1_predicate *self)
{
    (void) self;
    kl1_owe((kl1_peer *) args[0], (uint64_t) kl1_small_value(args[1]),
            (uint64_t) kl1_small_value(args[2]));
}

static void add_receipt(kl1_peer *from, int64_t priority)
{
    static const kl1_predicate receipt = {
        .run = run_receipt, .name = "receipt", .arity = 3, .kind = KL1_INTERNAL};
    kl1_flow *flow = &from->flow;
    kl1_goal *goal =
        kl1_new_goal(&receipt, (kl1_term[]){(kl1_term) from, kl1_small(flow->unreceipted),
                                            kl1_small(flow->arrived)});

    goal->priority = priority;
    flow->unreceipted = 0;
    KL1_PUSH(from->node->arrivals, goal);
}

/* The start of a stream may come within a goal.  Its producer must see that being read. */
static void pace_streams(kl1_peer *from, const kl1_goal *goal)
{
    size_t length;

    for (size_t i = 0; i < goal->predicate->arity; i++)
        if (kl1_is_list(goal->args[i]) && kl1_is_ref(kl1_list_end(goal->args[i], &length)))
            kl1_pace_for_source(from, goal->args[i], from);
}

void kl1_handle_goal(kl1_peer *from)
{
    kl1_goal *goal = kl1_unpack_goal(kl1_read_parcel(from));
    uint64_t cost = kl1_decode_unsigned(&from->decoder);

    from->flow.arrived += cost;
    from->flow.unreceipted += cost;
    if (cost >= from->node->window / RECEIPT_SHARE)
        pace_streams(from, goal);
    if (from->flow.unreceipted >= from->node->window / RECEIPT_SHARE)
        add_receipt(from, goal->priority);
    KL1_PUSH(from->node->arrivals, goal);
}

/* In the order of their arrival, and ahead of the running goal if that is of their priority.
 * Woken goals form a queue and the others a stack. */
void kl1_start_arrivals(kl1_node *node)
{
    for (size_t i = 0; i < node->arrivals.count; i++)
        if (node->arrivals.items[i]->priority == kl1_machine.priority)
            kl1_wake(node->arrivals.items[i]);
    while (node->arrivals.count > 0) {
        kl1_goal *goal = KL1_POP(node->arrivals);

        if (goal->priority != kl1_machine.priority)
            kl1_enqueue(goal);
    }
}
