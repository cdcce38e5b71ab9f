/* workers.h: running one program as several processes, as kl1_main sees it.
 *
 *     kl1_workers_start(&options, &host);
 *     if (kl1_node_number == 0)
 *         enqueue main:main;
 *     kl1_run_goals();
 *     kl1_workers_describe_deadlock(&report) ...
 *     exit(kl1_workers_finish(status));
 *
 * The same calls serve a single worker, and all are safe before the start.
 */
#ifndef KL1_WORKERS_WORKERS_H
#define KL1_WORKERS_WORKERS_H

#include <kl1/term.h>
#include <kl1/text.h>

#include <stdbool.h>

enum { KL1_MAX_LOCAL_WORKERS = 1024 };

extern unsigned kl1_node_number, kl1_node_count;

typedef struct {
    unsigned count;            /* -p: 1 by default, 0 for one on each core */
    bool stats;                /* --kl1-stats */
    const char *timeline_path; /* --kl1-timeline, or null */
} kl1_workers_options;

/* What each worker needs from the process that it runs in. */
typedef struct {
    /* Adds lines about the goals suspended in this process; returns how many goals. */
    size_t (*describe_suspended)(kl1_text *out);
    /* The run was ended elsewhere.  Delivers output, then exits through kl1_workers_finish.
     * Called at a pause or when no goal is ready. */
    void (*leave)(int status);
    /* Delivers buffered output from a signal handler, just before _exit, when a worker is
     * stuck in a long C call. */
    void (*flush_in_emergency)(void);
} kl1_workers_host;

/* Call after kl1_pool_start, and before any output or event descriptor exists.  Returns in
 * every worker. */
void kl1_workers_start(const kl1_workers_options *options, const kl1_workers_host *host);

/* Once kl1_run_goals has returned, which it does on worker 0 alone: describe_suspended of every
 * worker, under its name. */
size_t kl1_workers_describe_deadlock(kl1_text *out);

/* Flow control keeps a value from another worker behind a variable until it is read.  If TERM,
 * which is dereferenced, is such a variable, this binds it and is true. */
bool kl1_read_arrival(kl1_term term);

/* For messages: "worker 2: ", or "" if there is only one. */
const char *kl1_worker_label(void);

/* Ends the other workers, after a fatal error that the caller reports.  From here on this
 * one works alone, as a postmortem goal may.  False if the run had been ended already. */
bool kl1_workers_abort(int status);

/* The last call before exit, on every path, with output already delivered.  Ends the other
 * workers and writes statistics and the timeline.  Returns the status to exit with. */
int kl1_workers_finish(int status);

#endif
