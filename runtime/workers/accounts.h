/* accounts.h: what --kl1-stats and --kl1-timeline record and report. */
#ifndef KL1_WORKERS_ACCOUNTS_H
#define KL1_WORKERS_ACCOUNTS_H

#include "runtime/workers/protocol/protocol.h"
#include "runtime/workers/workers.h"

/* Does nothing unless OPTIONS ask for either.  The timeline starts at ORIGIN. */
void kl1_open_accounts(const kl1_workers_options *options, int64_t origin);
bool kl1_accounts_are_open(void);
void kl1_close_accounts(void);

/* Bracket a time without work, or held back by flow control. */
void kl1_begin_wait(void);
void kl1_end_wait(bool was_held);

/* This worker's line of statistics, and its events of the timeline. */
void kl1_render_accounts(const kl1_node *node, kl1_text *statistics, kl1_text *timeline);

/* On worker 0: writes those of every peer, itself included.  False after reporting an error. */
bool kl1_publish_accounts(kl1_node *node);

#endif
