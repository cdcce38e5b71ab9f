/* jobs.h: runs outside tools, several at once and never through a shell. */
#ifndef COMPILER_DRIVER_JOBS_H
#define COMPILER_DRIVER_JOBS_H

#include "compiler/driver/common.h"

typedef struct {
    size_t limit;        /* on the tools that run at once; at most MAX_TOOLS */
    bool shows_commands; /* on stderr */
    bool is_dry_run;     /* nothing is started */
} job_policy;

void set_job_policy(const job_policy *chosen);

typedef struct {
    words command;
    const char *purpose;     /* for messages, as "compile a.c" */
    const char *stdout_path; /* null: it goes with stderr */
    bool is_quiet;           /* what the tool prints is shown only if it fails */

    /* If not null, sees the messages of a failed tool first, and exits if it has better ones. */
    void (*explain)(void *context, const char *messages);
    void *context;
} job;

/* First waits for room.  A tool's messages are shown together, when it ends. */
void start_job(const job *work);

/* Waits for all jobs, and exits with STATUS_FAILED if one of them failed. */
void finish_jobs(void);

#endif
