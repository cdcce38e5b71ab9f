/* events.h: the one event loop, for descriptors, timers and signals.
 *
 * An event binds a variable.  That happens in kl1_wait_for_events when no goal
 * is ready, and at pauses while goals are busy.  <kl1/runtime.h> declares
 * kl1_when_readable, kl1_when_writable and kl1_when_elapsed.
 */
#ifndef KL1_EVENTS_EVENTS_H
#define KL1_EVENTS_EVENTS_H

#include "runtime/base/clock.h"

#include <kl1/runtime.h>

extern unsigned kl1_event_count; /* how many have come */

/* Whether a goal or a consumer waits for an event.  If not, sleeping is of no use. */
bool kl1_events_are_awaited(void);

/* Whether an event is to come whose variable is awaited or known to other workers.  A goal there
 * may wait for it, and this worker cannot tell, so ask before declaring a deadlock. */
bool kl1_await_shared_events(void);

/* Sleeps until there is an event or any signal, DESCRIPTOR is readable, or MICROSECONDS have
 * passed; either may be -1 for none.  Binds the variables of the events that came. */
void kl1_wait_for_events(int descriptor, int64_t microseconds);

/* HOOK runs before each such sleep.  There is one, for delivering buffered output. */
void kl1_on_sleep(void (*hook)(void));

/* Appends [] to LIST every PERIOD microseconds, until it is stopped: that closes the list. */
typedef struct kl1_timer kl1_timer;
kl1_timer *kl1_start_ticker(int64_t period, kl1_term list);
void kl1_stop_ticker(kl1_timer *ticker);

/* The endless list of the deliveries of SIGNAL from now on, or KL1_NONE if it cannot be
 * caught.  The end of a child process is awaited as SIGCHLD. */
kl1_term kl1_signal_list(int signal);

#endif
