/* rings.h: a wire of shared memory, between processes forked from one.
 *
 * The memory is anonymous, so it goes with the last process and leaves no file.
 */
#ifndef KL1_WORKERS_RINGS_H
#define KL1_WORKERS_RINGS_H

#include "runtime/workers/transport/transport.h"

extern kl1_wire kl1_ring_wire;

void *kl1_map_shared(size_t bytes);   /* zeros */
void kl1_make_rings(unsigned count);  /* before the forks */
void kl1_join_rings(unsigned number); /* in each worker, once it has an alarm */

/* Gives worker TO news without any bytes.  Safe in a signal handler. */
void kl1_ring_bell(unsigned to);

extern uint64_t kl1_records_read; /* by this worker, from all rings */

typedef struct {
    int64_t delay;      /* from the alarm; 0 if no worker sent one */
    int core_of_rouser; /* or -1 */
} kl1_waking;

/* As in kl1_transport. */
bool kl1_rings_have_news(void);
void kl1_listen_to_rings(bool is_busy);
kl1_waking kl1_sleep_on_rings(int64_t microseconds);

#endif
