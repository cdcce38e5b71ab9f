/* scheduler.c: the loop that runs goals, and the pauses between them.
 *
 * At one priority, goals run in this order: the batch (those woken before it
 * was begun), those woken since, then the level's stack.  Goals that yielded
 * go on that stack in the order of their calls, so the depth-first order
 * carries on where it stopped.  Running woken goals in batches lets a server
 * take many requests each time that it wakes.
 *
 * Two goals that keep waking each other starve the stack, which is what holds
 * a producer back.  A consumer must not end up there while its input grows, so
 * a pause keeps woken goals in line, and lets a short turn finish.
 */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

enum { SHORT_TURN_WORDS = 1 << 12, COUNTED_PASSES = 1 << 14, SHUFFLED_GOALS = 32 };

const kl1_stepper *kl1_current_stepper;

static KL1_STACK(void (*)(void)) pause_hooks;
static struct {
    void (*serve)(void);
    bool (*await_goals)(void);
} server;
static kl1_goal *batch, *deferred, **deferred_end = &deferred;
/* The rest of an interrupted batch waits until the level's stack is back at this count. */
static kl1_goal *parked;
static size_t parked_under;
static const kl1_term *top_at_turn;
static bool turn_was_woken, was_interrupted; /* and did not yield of its own accord */
static bool is_counting, collection_is_postponed;
/* While goals are counted or stepped the limit stays 0, and this many may pass it. */
static int64_t passes;
static uint64_t reductions; /* with the passes that are not used yet */

void kl1_pool_start(void)
{
    kl1_set_stack_limits();
    kl1_machine.priority = KL1_MAIN_PRIORITY;
    kl1_interrupt();
    kl1_start_ticks();
}

void kl1_on_pause(void (*hook)(void))
{
    KL1_PUSH(pause_hooks, hook);
}

void kl1_set_server(void (*serve)(void), bool (*await_goals)(void))
{
    server.serve = serve;
    server.await_goals = await_goals;
}

static void serve(void)
{
    void *const catcher = kl1_catcher;

    kl1_catcher = NULL;
    server.serve();
    kl1_catcher = catcher;
}

static bool await_goals(void)
{
    void *const catcher = kl1_catcher;

    kl1_catcher = NULL;
    const bool may_have_come = server.await_goals && server.await_goals();

    kl1_catcher = catcher;
    return may_have_come;
}

void kl1_count_reductions(void)
{
    is_counting = true;
    kl1_interrupt();
}

uint64_t kl1_reductions(void)
{
    return reductions - (uint64_t) passes;
}

void kl1_uncount_reduction(void)
{
    if (is_counting)
        reductions--;
}

void kl1_set_stepper(const kl1_stepper *stepper)
{
    kl1_current_stepper = stepper;
    kl1_machine.stepping = stepper != NULL;
    kl1_count_reductions();
}

kl1_goal *kl1_new_goal(const kl1_predicate *predicate, const kl1_term *args)
{
    kl1_goal *goal = (kl1_goal *) kl1_allocate(KL1_GOAL_WORDS + (size_t) predicate->arity);

    goal->next = NULL;
    goal->predicate = predicate;
    goal->priority = kl1_machine.priority;
    for (size_t i = 0; args && i < predicate->arity; i++)
        goal->args[i] = args[i];
    return goal;
}

void kl1_enqueue(kl1_goal *goal)
{
    goal->next = NULL;
    kl1_push_goals(goal);
    if (goal->priority > kl1_machine.priority)
        kl1_interrupt();
}

void kl1_defer(kl1_goal *goal)
{
    goal->next = NULL;
    goal->priority = kl1_machine.priority;
    if (!deferred)
        was_interrupted = goal->predicate->kind <= KL1_CONDITIONAL && kl1_machine.interrupted &&
                          !kl1_machine.stepping;
    *deferred_end = goal;
    deferred_end = &goal->next;
    kl1_interrupt();
}

static kl1_goal *take_woken(void)
{
    kl1_goal *woken = kl1_machine.woken;

    kl1_machine.woken = NULL;
    kl1_machine.woken_end = &kl1_machine.woken;
    return woken;
}

static bool is_short_turn(void)
{
    return turn_was_woken && kl1_machine.top - top_at_turn < SHORT_TURN_WORDS;
}

static size_t stacked_count(void)
{
    return kl1_top_priority == kl1_machine.priority ? kl1_top_goal_count() : 0;
}

static void stack_unfinished_goals(void)
{
    if (deferred && was_interrupted && !deferred->next && is_short_turn()) {
        kl1_wake(deferred);
        deferred = NULL;
    }
    if (deferred) {
        kl1_push_goals(parked ? batch : NULL);
        if (!parked) {
            parked = batch;
            parked_under = stacked_count();
        }
        kl1_push_goals(deferred);
        batch = NULL;
    }
    deferred = NULL;
    deferred_end = &deferred;
}

/* Puts every ready goal where the collector and other priorities find it. */
static void stack_woken_goals(void)
{
    if (!kl1_machine.woken && !parked && !batch)
        return;
    kl1_push_batch(take_woken());
    kl1_push_batch(parked);
    kl1_push_batch(batch);
    batch = parked = NULL;
}

static void collect(void)
{
    stack_woken_goals();
    kl1_collect();
    collection_is_postponed = false;
}

static void follow_nursery_limit(void)
{
    kl1_machine.limit = is_counting ? 0 : kl1_nursery_limit;
    if (kl1_machine.interrupted) /* a signal has just come */
        kl1_machine.limit = 0;
}

bool kl1_take_pass(void)
{
    if (kl1_machine.interrupted && !kl1_machine.stepping)
        return false;
    if (passes > 0) {
        passes--;
        return true;
    }
    if (!is_counting && is_short_turn())
        return true;
    if (is_counting || !kl1_extend_nursery())
        return false;
    follow_nursery_limit();
    return true;
}

static void set_limit(void)
{
    if (is_counting) {
        reductions = kl1_reductions();
        passes = kl1_current_stepper ? 1 : COUNTED_PASSES;
        reductions += (uint64_t) passes;
    }
    kl1_machine.top_at_pause = (uintptr_t) kl1_machine.top;
    follow_nursery_limit();
}

void kl1_collect_early(void)
{
    if (!kl1_collection_is_near() || kl1_has_ready_goal())
        return;
    collect();
    set_limit();
}

static void pause_goals(void)
{
    kl1_machine.interrupted = 0;
    kl1_ticks_since_pause = 0;
    kl1_check_failure_deadline();
    if (server.serve)
        serve();
    for (size_t i = 0; i < pause_hooks.count; i++)
        pause_hooks.items[i]();
    stack_unfinished_goals();
    if (kl1_collection_is_due()) {
        bool consumers_wait = batch || kl1_machine.woken || kl1_top_priority > kl1_machine.priority;

        collection_is_postponed = consumers_wait && kl1_postpone_collection();
        if (!collection_is_postponed)
            collect();
    }
    if (kl1_current_stepper || kl1_top_priority > kl1_machine.priority)
        stack_woken_goals();
    set_limit();
}

static bool needs_pause(void)
{
    return !is_counting || kl1_machine.interrupted || passes == 0 || kl1_collection_is_due();
}

/* Going back to the stacks at the same or a lower priority means that the consumers have had
 * their turn.  False if no goal is ready. */
static bool enter_top_level(void)
{
    if (collection_is_postponed && kl1_top_priority <= kl1_machine.priority) {
        collect();
        set_limit();
    }
    stack_woken_goals(); /* a collection may wake some */
    if (kl1_top_priority < 0)
        return false;
    kl1_machine.priority = kl1_top_priority;
    return true;
}

static kl1_goal *take_stacked_goals(void)
{
    turn_was_woken = false;
    if (parked && stacked_count() > parked_under) {
        kl1_goal *goal = kl1_pop_goal(0);

        if (stacked_count() <= parked_under) {
            goal->next = parked;
            parked = NULL;
        }
        return goal;
    }
    if (!enter_top_level())
        return NULL;
    kl1_goal *goals = kl1_pop_batch();
    turn_was_woken = goals != NULL;
    return goals ? goals : kl1_pop_goal(0);
}

static void run_goals(void *unused)
{
    (void) unused;
    for (;;) {
        if (kl1_unlikely((uintptr_t) kl1_machine.top > kl1_machine.limit) && needs_pause())
            pause_goals();
        kl1_goal *goal = batch;
        if (!goal) {
            turn_was_woken = true;
            goal = kl1_likely(kl1_machine.woken) ? take_woken() : take_stacked_goals();
            if (!goal && await_goals())
                continue;
            if (!goal)
                return;
        }
        batch = goal->next;
        top_at_turn = kl1_machine.top;
        goal->predicate->run(goal->args, goal->predicate);
    }
}

static void step_goals(void *unused)
{
    const kl1_stepper *stepper = kl1_current_stepper;

    (void) unused;
    for (;;) {
        pause_goals();
        if (!enter_top_level()) {
            if (await_goals())
                continue;
            return;
        }
        size_t count = kl1_top_goal_count();
        unsigned choices = count < SHUFFLED_GOALS ? (unsigned) count : SHUFFLED_GOALS;
        const kl1_goal *goal =
            kl1_pop_goal(kl1_machine.shuffling ? kl1_shuffle_choice(choices) : 0);

        if (stepper->before)
            stepper->before(goal);
        goal->predicate->run(goal->args, goal->predicate);
        if (stepper->after)
            stepper->after(deferred);
    }
}

void kl1_run_goals(void)
{
    while (!kl1_protect(NULL, kl1_current_stepper ? step_goals : run_goals, NULL))
        continue;
}

bool kl1_has_ready_goal(void)
{
    return batch || parked || deferred || kl1_machine.woken || kl1_top_priority >= 0;
}

void kl1_each_ready_goal(void (*visit)(const kl1_goal *goal, void *context), void *context)
{
    const kl1_goal *const lists[] = {batch, kl1_machine.woken, deferred, parked};

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        for (const kl1_goal *goal = lists[i]; goal; goal = goal->next)
            visit(goal, context);
    kl1_each_level_goal(visit, context);
}

void kl1_drop_goals(void)
{
    stack_unfinished_goals();
    stack_woken_goals();
    while (kl1_top_priority >= 0)
        kl1_pop_goal(0);
    for (kl1_term **entry = kl1_watch_list; entry < kl1_machine.watched_top; entry++)
        if (kl1_tag(**entry) == KL1_TAG_UNBOUND)
            **entry = KL1_UNBOUND;
    kl1_forget_failure();
    kl1_forget_running_consumer();
    kl1_request_collection(KL1_NONE);
}
