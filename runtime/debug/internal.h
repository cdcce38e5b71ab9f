/* internal.h: what the files of this folder share among themselves. */
#ifndef KL1_DEBUG_INTERNAL_H
#define KL1_DEBUG_INTERNAL_H

#include "runtime/base/memory.h"
#include "runtime/core/pool.h"
#include "runtime/debug/debug.h"

extern kl1_debug_host kl1_debugged_host;

/* One run of one goal, as step.c pieces it together. */
typedef struct {
    const kl1_goal *goal;
    const kl1_goal *suspended; /* the record that stands for GOAL, if that has to wait */
    kl1_term waits;
    bool has_failed;
    KL1_STACK(const kl1_goal *) body; /* the goals that it made */
    size_t suspended_part_count;      /* those that wait already, which come first */
    double seconds;
} kl1_step;

/* names.c: from the first call on, kl1_show writes variables as _1, _2 and so on. */
void kl1_number_variables(void);
/* Writes a variable, or a list of them as "_1 or _2". */
void kl1_describe_waits(kl1_text *out, kl1_term waits);

/* profile.c */
void kl1_start_profile(bool by_time);
void kl1_profile_step(const kl1_step *step);

/* waiting.c: which suspended goal waits for which. */
#define KL1_NO_GOAL SIZE_MAX

typedef struct {
    const kl1_goal *goal;
    kl1_term variable, second_variable; /* the second is KL1_NONE if it waits for only one */
    size_t blocker;                     /* a goal that might bind one of them, or KL1_NO_GOAL */
    bool waits_abroad;                  /* for a variable of another worker */
    bool is_in_cycle;
} kl1_waiter;

typedef KL1_STACK(kl1_waiter) kl1_waiter_list;

kl1_waiter_list kl1_list_waiters(void);
void kl1_find_blockers(kl1_waiter_list *waiters);

/* deadlock.c: one line, without its end. */
void kl1_describe_waiter(kl1_text *out, const kl1_waiter *waiter);

#endif
