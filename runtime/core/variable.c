/* variable.c: binding a variable, and telling its goals, consumers and generator. */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

/* Consumers that feed each other take turns here instead of nesting on the C stack. */
typedef struct {
    kl1_object *consumer;
    kl1_term term;
} delivery;

static KL1_STACK(delivery) deliveries;
static bool consumer_is_running;

#define waiter_object(waiter) kl1_object_of((waiter)->args[0])

kl1_goal *kl1_new_waiter(int64_t kind, kl1_term argument)
{
    kl1_goal *waiter = (kl1_goal *) kl1_take(KL1_WAITER_WORDS);

    waiter->next = NULL;
    waiter->predicate = NULL;
    waiter->priority = kind;
    waiter->args[0] = argument;
    return waiter;
}

const kl1_goal *kl1_waiting_goal(const kl1_goal *waiter)
{
    if (waiter->priority == KL1_WAITER_HOOK)
        return (const kl1_goal *) *kl1_hook_box(waiter);
    return waiter->priority >= 0 ? waiter : NULL;
}

static kl1_goal *first_waiter(kl1_term variable)
{
    return kl1_waiters(*kl1_cell_of(variable));
}

bool kl1_has_suspended_goal(kl1_term variable)
{
    for (const kl1_goal *waiter = first_waiter(variable); waiter; waiter = waiter->next)
        if (kl1_waiting_goal(waiter))
            return true;
    return false;
}

bool kl1_is_awaited(kl1_term variable)
{
    for (const kl1_goal *waiter = first_waiter(variable); waiter; waiter = waiter->next)
        if (waiter->priority == KL1_WAITER_CONSUMER || kl1_waiting_goal(waiter))
            return true;
    return false;
}

static void set_waiters(kl1_term *cell, kl1_goal *first)
{
    const kl1_goal *before = kl1_waiters(*cell);

    *cell = (kl1_term) first + KL1_TAG_UNBOUND;
    if (!kl1_is_young(cell) && !kl1_is_young(before))
        kl1_remember(cell);
}

/* Waiters ahead of the new one are copied, since an old one must not point at it. */
void kl1_add_waiter(kl1_term variable, kl1_goal *waiter)
{
    kl1_goal *first = NULL, **link = &first, *rest = first_waiter(variable);
    int64_t rank = kl1_is_goal_or_hook(waiter) ? KL1_WAITER_HOOK : waiter->priority;

    for (; rest && rest->priority < rank; rest = rest->next, link = &(*link)->next)
        *link = kl1_new_waiter(rest->priority, rest->args[0]);
    if (rank == KL1_WAITER_HOOK && !rest)
        *kl1_machine.watched_top++ = kl1_cell_of(variable);
    while (rank == KL1_WAITER_HOOK && rest && kl1_is_stale(rest))
        rest = rest->next;
    *link = waiter;
    waiter->next = rest;
    set_waiters(kl1_cell_of(variable), first);
}

void kl1_attach_generator(kl1_term variable, kl1_object *generator)
{
    kl1_goal *waiter = kl1_new_waiter(KL1_WAITER_GENERATOR, kl1_object_term(generator));

    waiter->next = first_waiter(variable);
    set_waiters(kl1_cell_of(variable), waiter);
}

void kl1_detach_generator(kl1_term variable)
{
    if (kl1_generator_of(variable))
        set_waiters(kl1_cell_of(variable), first_waiter(variable)->next);
}

kl1_term kl1_generate(kl1_object *generator)
{
    if (kl1_unlikely(!generator->type->generate) && !generator->type->overridden)
        kl1_error("class %s has no generate hook", generator->type->name);
    const kl1_goal *waiter = kl1_new_waiter(KL1_WAITER_GENERATOR, kl1_object_term(generator));
    kl1_term variable = kl1_fresh();

    *kl1_cell_of(variable) = (kl1_term) waiter + KL1_TAG_UNBOUND;
    return variable;
}

kl1_term kl1_demand(kl1_term term)
{
    for (term = kl1_deref(term); kl1_is_ref(term); term = kl1_deref(term)) {
        kl1_object *generator = kl1_generator_of(term);
        const bool can_generate = generator && generator->type->generate;
        kl1_term value = can_generate ? generator->type->generate(generator) : KL1_NONE;

        if (value == KL1_NONE)
            return kl1_deref(term);
        kl1_resolve(term, value);
    }
    return term;
}

static void deliver(kl1_object *consumer, kl1_term term)
{
    term = kl1_deref(term);
    if (kl1_is_ref(term) && *kl1_cell_of(term) != KL1_UNBOUND)
        term = kl1_demand(term);
    if (!kl1_is_ref(term)) {
        KL1_PUSH(deliveries, (delivery){consumer, term});
        return;
    }
    kl1_goal *waiter = kl1_new_waiter(KL1_WAITER_CONSUMER, kl1_object_term(consumer));
    if (*kl1_cell_of(term) == KL1_UNBOUND)
        set_waiters(kl1_cell_of(term), waiter);
    else
        kl1_add_waiter(term, waiter);
}

static void run_consumers(void)
{
    if (consumer_is_running)
        return;
    consumer_is_running = true;
    while (deliveries.count > 0) {
        delivery next = KL1_POP(deliveries);

        next.consumer->type->consume(next.consumer, next.term);
    }
    consumer_is_running = false;
}

static __attribute__((noinline)) void consume_in_general(kl1_object *consumer, kl1_term term)
{
    deliver(consumer, term);
    if (deliveries.count > 0)
        run_consumers();
}

void kl1_consume(kl1_object *consumer, kl1_term term)
{
    if (kl1_unlikely(!consumer->type->consume))
        kl1_error("class %s has no consume hook", consumer->type->name);
    if (kl1_is_ref(term) && *kl1_cell_of(term) == KL1_UNBOUND && kl1_is_young(term))
        *kl1_cell_of(term) =
            (kl1_term) kl1_new_waiter(KL1_WAITER_CONSUMER, kl1_object_term(consumer)) +
            KL1_TAG_UNBOUND;
    else
        consume_in_general(consumer, term);
}

void kl1_feed_consumer(kl1_term *cell, kl1_term value)
{
    kl1_object *consumer = waiter_object(kl1_waiters(*cell));

    kl1_set_cell(cell, value);
    if (consumer_is_running) {
        consume_in_general(consumer, value);
        return;
    }
    consumer_is_running = true;
    consumer->type->consume(consumer, value);
    consumer_is_running = false;
    if (deliveries.count > 0)
        run_consumers();
}

void kl1_forget_running_consumer(void)
{
    consumer_is_running = false;
    deliveries.count = 0;
}

/* Goals are listed newest first, and wake oldest first. */
static void wake_goals(kl1_goal *waiters)
{
    kl1_goal *oldest = NULL;

    while (waiters) {
        kl1_goal *goal = (kl1_goal *) kl1_waiting_goal(waiters);

        if (waiters->priority == KL1_WAITER_HOOK)
            *kl1_hook_box(waiters) = 0;
        waiters = waiters->next;
        if (goal) {
            goal->next = oldest;
            oldest = goal;
        }
    }
    while (oldest) {
        kl1_goal *next = oldest->next;

        kl1_wake(oldest);
        oldest = next;
    }
}

/* If VALUE is a variable, the goals wake only to wait for that one. */
void kl1_assign(kl1_term variable, kl1_term value)
{
    kl1_goal *waiter = first_waiter(variable);

    kl1_set_cell(kl1_cell_of(variable), value);
    for (; waiter && !kl1_is_goal_or_hook(waiter); waiter = waiter->next)
        if (waiter->priority == KL1_WAITER_CONSUMER)
            deliver(waiter_object(waiter), value);
    if (waiter)
        wake_goals(waiter);
    if (deliveries.count > 0)
        run_consumers();
}

void kl1_resolve(kl1_term variable, kl1_term value)
{
    variable = kl1_deref(variable);
    if (kl1_is_ref(variable))
        kl1_detach_generator(variable);
    kl1_unify(variable, value);
}

static bool bind_to_value(kl1_term variable, kl1_term value)
{
    kl1_object *generator = kl1_generator_of(variable);

    if (generator && !generator->type->overridden && kl1_demand(variable) != variable)
        return false;
    if (generator && generator->type->overridden)
        generator->type->overridden(generator, value);
    kl1_assign(variable, value);
    return true;
}

static bool bind_generators(kl1_term left, kl1_term right)
{
    const kl1_object *a = kl1_generator_of(left), *b = kl1_generator_of(right);

    if (a->type == b->type && a->type->overridden && a->type->compare)
        return a->type->compare(a, b) > 0 ? bind_to_value(left, right) : bind_to_value(right, left);
    kl1_term first = a->type->overridden ? right : left, second = first == left ? right : left;
    if (kl1_demand(first) != first || kl1_demand(second) != second)
        return false;
    /* Neither has a value yet: the unification waits for one. */
    static const kl1_predicate unification = {
        .run = kl1_run_unification, .name = "=", .arity = 2, .kind = KL1_INTERNAL};
    kl1_suspend(kl1_new_goal(&unification, (kl1_term[]){left, right}), kl1_also_await(left, right));
    return true;
}

/* Of two variables, the one with less hanging on it is bound, or else the one that is more
 * likely to be young. */
static int weight(kl1_term variable)
{
    return 4 * (kl1_generator_of(variable) != NULL) + 2 * (first_waiter(variable) != NULL) +
           !kl1_is_young(variable);
}

bool kl1_bind(kl1_term variable, kl1_term value)
{
    if (!kl1_is_ref(value))
        return bind_to_value(variable, value);
    if (kl1_generator_of(variable) && kl1_generator_of(value))
        return bind_generators(variable, value);
    int excess = weight(variable) - weight(value);
    if (excess < 0 || (excess == 0 && variable > value))
        kl1_assign(variable, value);
    else
        kl1_assign(value, variable);
    return true;
}
