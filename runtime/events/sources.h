/* sources.h: what the loop needs from each source of events. */
#ifndef KL1_EVENTS_SOURCES_H
#define KL1_EVENTS_SOURCES_H

#include "runtime/core/variable.h"
#include "runtime/events/events.h"

#include <signal.h>

/* Makes sure that events are also looked for while goals are busy. */
void kl1_look_for_events_at_pauses(void);

/* Whether something waits for the variable in ROOT, which may be null. */
bool kl1_root_is_awaited(const kl1_root *root);
/* Unifies the term in ROOT with [], and frees ROOT. */
void kl1_close_root(kl1_root *root);
/* ROOT holds the open end of a list: appends ELEMENT, and moves ROOT on. */
void kl1_append_at_root(kl1_root *root, kl1_term element);

/* descriptors.c.  The wait is that of kl1_wait_for_events, under MASK unless that is null. */
bool kl1_has_descriptors(void);
bool kl1_descriptor_is_awaited(void);
void kl1_poll_descriptors(int extra_descriptor, int64_t microseconds, const sigset_t *mask);

/* timers.c */
int64_t kl1_next_deadline(void); /* -1 for none */
bool kl1_timer_is_awaited(void);
void kl1_fire_timers(void);

/* signals.c */
const sigset_t *kl1_caught_signals(void); /* null for none */
bool kl1_signal_has_come(void);
bool kl1_signal_is_awaited(void);
void kl1_fire_signals(void);

#endif
