/* internal.h: what the files of this folder share among themselves. */
#ifndef KL1_CORE_INTERNAL_H
#define KL1_CORE_INTERNAL_H

#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"

/* spaces.c: the address space of the heap. */
typedef struct {
    kl1_term *start, *top;
} kl1_space;

extern kl1_space kl1_old_space;
extern size_t kl1_space_words;    /* reserved for each old space and for the nursery */
extern kl1_term **kl1_watch_list; /* up to kl1_machine.watched_top */
void kl1_reserve_spaces(void);
kl1_term *kl1_other_old_space(void);
void kl1_release_pages(kl1_term *start, const kl1_term *end);
void kl1_advise_huge_pages(void *start, size_t bytes);
void kl1_prefer_huge_pages(void);

/* stack.c */
void kl1_set_stack_limits(void);
void kl1_deepen_stack(void);  /* from a few megabytes to its share of the memory */
size_t kl1_stack_depth(void); /* in bytes; safe in a signal handler */
void kl1_release_stack(void);

/* heap.c: when to collect. */
bool kl1_collection_is_near(void);
bool kl1_postpone_collection(void);
bool kl1_extend_nursery(void);
size_t kl1_heap_ceiling_words(void);
void kl1_collect(void);
void kl1_add_outside_bytes(size_t bytes);

/* collector.c: the copying itself. */
void kl1_copy_live_data(bool major);
kl1_goal *kl1_move_goal(kl1_goal *goal);
kl1_object *kl1_survivor(kl1_object *object); /* null if it died */

/* objects.c, roots.c and levels.c: the collector's other sources of work. */
size_t kl1_sweep_objects(bool major); /* returns the outside bytes that old objects hold */
void kl1_trace_roots(bool major);
void kl1_trace_levels(bool major);

/* levels.c: ready goals by priority. */
void kl1_push_goals(kl1_goal *list); /* of one priority; the first will be taken first */
extern int64_t kl1_top_priority;     /* -1 if no goal is ready */
void kl1_push_batch(kl1_goal *list);
kl1_goal *kl1_pop_batch(void); /* null unless one is on top of the highest level */
size_t kl1_top_goal_count(void);
kl1_goal *kl1_pop_goal(size_t index);
void kl1_each_level_goal(void (*visit)(const kl1_goal *goal, void *context), void *context);

/* awaiting.c: whether GOAL waits on behalf of a guard whose goal has taken another clause. */
bool kl1_is_abandoned_helper(const kl1_goal *goal);

/* ticks.c */
extern volatile unsigned kl1_ticks_since_pause;

/* scheduler.c */
extern const kl1_stepper *kl1_current_stepper;
void kl1_defer(kl1_goal *goal);
void kl1_uncount_reduction(void);

/* variable.c.  A hook's argument is a box: one word that holds the goal until it is woken. */
enum { KL1_WAITER_WORDS = KL1_GOAL_WORDS + 1 };
#define kl1_hook_box(hook) ((kl1_term *) (hook)->args[0])
#define kl1_is_goal_or_hook(waiter) ((waiter)->priority >= KL1_WAITER_HOOK)
#define kl1_is_stale(waiter) ((waiter)->priority == KL1_WAITER_HOOK && !*kl1_hook_box(waiter))
kl1_goal *kl1_new_waiter(int64_t kind, kl1_term argument);
void kl1_add_waiter(kl1_term variable, kl1_goal *waiter);
const kl1_goal *kl1_waiting_goal(const kl1_goal *waiter); /* or null */
/* Both are dereferenced, and VARIABLE is unbound.  False if a generator's value was made
 * instead, so that the two are still to be unified. */
bool kl1_bind(kl1_term variable, kl1_term value);
void kl1_assign(kl1_term variable, kl1_term value); /* a generator is not told */
/* Binds CELL, on which one consumer hangs and nothing else, to VALUE, which is bound. */
void kl1_feed_consumer(kl1_term *cell, kl1_term value);
void kl1_forget_running_consumer(void);

/* The write barrier. */
KL1_INLINE void kl1_set_cell(kl1_term *cell, kl1_term value)
{
    *cell = value;
    if (kl1_unlikely(!kl1_is_young(cell)) && kl1_is_young(value))
        kl1_remember(cell);
}

/* unify.c */
void kl1_run_unification(const kl1_term *args, const kl1_predicate *self);

/* describe.c: as generic:size/2, generic:new(vector) or arg/3. */
void kl1_name_method(kl1_text *out, const kl1_predicate *site);

/* failure.c */
extern void *kl1_catcher; /* where kl1_error goes; null to make it fatal */
void kl1_check_failure_deadline(void);
void kl1_forget_failure(void);

#endif
