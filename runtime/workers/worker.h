/* worker.h: this process as one worker, for the files of this folder. */
#ifndef KL1_WORKERS_WORKER_H
#define KL1_WORKERS_WORKER_H

#include "runtime/workers/protocol/protocol.h"
#include "runtime/workers/workers.h"

typedef struct {
    kl1_node node;
    const kl1_transport *transport; /* null if there is no other worker */
    const kl1_workers_host *host;
    bool has_own_core;
    bool is_alone;     /* there is no other worker, or the run has been called off */
    bool all_are_idle; /* on worker 0: found so, and no goal has run since */
} kl1_worker_state;

extern kl1_worker_state kl1_worker;

/* at_node.c: runs GOAL as if it had no pragma. */
void kl1_call_in_place(kl1_goal *goal);

/* deadlock.c: gathers every worker's report.  False if a goal may yet be woken by an event on
 * another worker. */
bool kl1_confirm_end(void);

/* serving.c */
void kl1_serve_scheduler(void);
/* Exchanges messages, and leaves if the run has been called off. */
void kl1_communicate(void);

/* spinning.c: waits a little for news, unless that would keep others from the core. */
bool kl1_news_comes_soon(void);
void kl1_sleep_until_news(int64_t microseconds); /* as the transport does */

#endif
