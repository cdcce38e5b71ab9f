/* timeline.h: when this worker ran and when it waited, as Trace Event JSON.
 *
 * Times are in microseconds from the start of the run.
 */
#ifndef KL1_WORKERS_TIMELINE_H
#define KL1_WORKERS_TIMELINE_H

#include <kl1/text.h>

#include <stdbool.h>
#include <stdint.h>

void kl1_record_wait(int64_t start, int64_t end, bool was_held);

/* Adds the events, with commas between them. */
void kl1_render_timeline(kl1_text *out, int64_t end);

#endif
