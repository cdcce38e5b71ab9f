/* pool.h: the goals that are ready to run, and the loop that runs them. */
#ifndef KL1_CORE_POOL_H
#define KL1_CORE_POOL_H

#include <kl1/private/machine.h>

#define KL1_MAIN_PRIORITY ((INT64_C(1) << 59) - 2)

/* Call after kl1_heap_start.  START must not return. */
_Noreturn void kl1_run_on_large_stack(void (*start)(void));

/* Call once, after kl1_heap_start, from a frame near the bottom of the stack. */
void kl1_pool_start(void);

/* A goal at the current priority.  With ARGS null, the caller fills them in. */
kl1_goal *kl1_new_goal(const kl1_predicate *predicate, const kl1_term *args);

/* Makes GOAL ready at its own priority. */
void kl1_enqueue(kl1_goal *goal);

/* The same, but at the current priority it goes behind the other woken goals and ahead of
 * the rest. */
KL1_INLINE void kl1_wake(kl1_goal *goal)
{
    goal->next = NULL;
    if (kl1_unlikely(goal->priority != kl1_machine.priority)) {
        kl1_enqueue(goal);
        return;
    }
    *kl1_machine.woken_end = goal;
    kl1_machine.woken_end = &goal->next;
}

/* Returns when no goal is ready, and the server has none to come. */
void kl1_run_goals(void);
bool kl1_has_ready_goal(void);

/* Forgets every ready and suspended goal, and any failure not yet reported. */
void kl1_drop_goals(void);

/* Brings the running code back to the scheduler for a pause; safe in a signal handler. */
KL1_INLINE void kl1_interrupt(void)
{
    kl1_machine.interrupted = 1;
    kl1_machine.limit = 0;
}

/* HOOK runs at each pause, with no KL1 code on the stack.  Pauses can be very frequent, so
 * it must be cheap when it has nothing to do. */
void kl1_on_pause(void (*hook)(void));

/* The source of goals from outside.  SERVE runs at each pause, ahead of the hooks.  AWAIT_GOALS
 * runs when no goal is ready, and is false if none will come.  In both, kl1_error is fatal.  Either
 * may be null. */
void kl1_set_server(void (*serve)(void), bool (*await_goals)(void));

/* For AWAIT_GOALS: collects garbage if that would soon hold up a goal. */
void kl1_collect_early(void);

/* A timer on processor time forces a pause in code that would not have one, so pauses are
 * at most two ticks apart, or more while the stack is megabytes deep.  kl1_ticks counts the
 * ticks.  Start the timer again after a fork. */
enum { KL1_TICK_MICROSECONDS = 10000 };
extern volatile unsigned kl1_ticks;
void kl1_start_ticks(void);

/* Counting slows reduction down, so it is off until asked for. */
void kl1_count_reductions(void);
uint64_t kl1_reductions(void);

/* With a stepper, running a goal does one reduction, and its body goals become ready.
 * Any hook may be null. */
typedef struct {
    void (*before)(const kl1_goal *goal);
    /* BODY lists the goals that the reduction made for its own priority, in order. */
    void (*after)(const kl1_goal *body);
    void (*spawned)(const kl1_goal *goal); /* for another priority */
    /* GOAL is not always the one being stepped. */
    void (*suspended)(const kl1_goal *goal, kl1_term waits);
    void (*moved)(const kl1_goal *from, const kl1_goal *to); /* by the collector */
} kl1_stepper;

void kl1_set_stepper(const kl1_stepper *stepper);

/* Steps, and picks goals and clauses at random; a stepper may be set before or after. */
void kl1_start_shuffle(uint64_t seed);

void kl1_each_ready_goal(void (*visit)(const kl1_goal *goal, void *context), void *context);

#endif
