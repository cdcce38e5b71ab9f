/* ending.c: running goals to the end, and every way out of the process. */
#include "runtime/start/ending.h"

#include "runtime/base/memory.h"
#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/debug/debug.h"
#include "runtime/start/interruption.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SIGNAL_STATUS_BASE = 128 };

kl1_output_hooks kl1_output;

static struct {
    const kl1_predicate *predicate; /* null if there is none, or it has been started */
    kl1_root *goal;
} postmortem;

static int end_status;

static void report(const char *message)
{
    fprintf(stderr, "Fatal Error: %s%s\n", kl1_worker_label(), message);
}

/* In these two, false means that output was lost, which has been reported.  Inline C may be all
 * that has printed. */
static bool flush_stdio(void)
{
    if (fflush(stdout) == 0)
        return true;
    fprintf(stderr, "Fatal Error: %scannot write to standard output: %s\n", kl1_worker_label(),
            strerror(errno));
    return false;
}

static bool deliver_output(void)
{
    kl1_text problem = {0};

    if (!kl1_output.deliver || kl1_output.deliver(&problem))
        return flush_stdio();
    report(problem.bytes);
    kl1_text_free(&problem);
    return false;
}

void kl1_flush_output(void)
{
    if (kl1_output.flush)
        kl1_output.flush();
    if (!flush_stdio())
        end_status = KL1_FATAL_STATUS;
}

/* The hook is taken away while it runs, as a fatal error in it leads back here. */
static void gather_output(void)
{
    void (*gather)(void) = kl1_output.gather;

    kl1_output.gather = NULL;
    if (gather)
        gather();
    kl1_output.gather = gather;
}

static _Noreturn void leave(int status)
{
    if (!deliver_output() && status == 0)
        status = KL1_FATAL_STATUS;
    status = kl1_workers_finish(status);
#ifdef __SANITIZE_ADDRESS__ /* the leak checker does not look into the heap */
    kl1_finalize_all();
#endif
    exit(status);
}

static _Noreturn void gather_and_leave(int status)
{
    postmortem.predicate = NULL;
    gather_output();
    leave(status);
}

void kl1_exit(int status)
{
    kl1_report_failure();
    gather_and_leave(end_status ? end_status : status);
}

void kl1_set_postmortem(const kl1_predicate *predicate, kl1_term goal)
{
    kl1_root_free(postmortem.goal);
    postmortem.predicate = predicate;
    postmortem.goal = kl1_root_new(goal);
}

static void start_postmortem(void)
{
    const kl1_predicate *predicate = postmortem.predicate;
    kl1_term goal = kl1_root_get(postmortem.goal);

    postmortem.predicate = NULL;
    kl1_flush_output();
    fputs("Starting postmortem processing...\n", stderr);
    kl1_drop_goals();
    kl1_pool_start(); /* a fatal error leaves its frames on the C stack */
    kl1_enqueue(kl1_new_goal(predicate, predicate->arity > 0 ? &kl1_arg(goal, 0) : NULL));
}

static void end_fatally(const char *message)
{
    end_status = KL1_FATAL_STATUS;
    gather_output();
    if (postmortem.predicate)
        kl1_flush_output();
    else
        deliver_output();
    report(message);
    if (!kl1_workers_abort(KL1_FATAL_STATUS) || !postmortem.predicate)
        leave(KL1_FATAL_STATUS);
    start_postmortem();
    kl1_run_to_end();
}

/* This may happen in the middle of a collection, so no term is looked at. */
static void end_for_lack_of_memory(void)
{
    kl1_on_out_of_memory(NULL);
    deliver_output();
    report("out of memory (-H sets a ceiling on the heap)");
    kl1_workers_abort(KL1_FATAL_STATUS);
    _exit(kl1_workers_finish(KL1_FATAL_STATUS));
}

static void deliver_in_signal_handler(void)
{
    if (kl1_output.deliver_in_signal_handler)
        kl1_output.deliver_in_signal_handler();
}

/* SIGINT is a fatal error.  Whoever sends one of the others expects it to be the cause of death. */
static void check_interruption(void)
{
    int signal = kl1_interruption();

    if (!signal)
        return;
    if (signal != SIGINT) {
        gather_output();
        deliver_output();
        kl1_workers_finish(SIGNAL_STATUS_BASE + signal);
        kl1_die_by(signal);
    }
    if (postmortem.predicate)
        kl1_forgive_interruption();
    kl1_report_failure();
    kl1_fatal("interrupted");
}

/* For a call of exit in the user's C. */
static void deliver_at_exit(void)
{
    if (!deliver_output())
        _exit(KL1_FATAL_STATUS);
}

const kl1_workers_host kl1_host_of_workers = {.describe_suspended = kl1_describe_deadlock,
                                              .leave = gather_and_leave,
                                              .flush_in_emergency = deliver_in_signal_handler};

void kl1_prepare_ending(void)
{
    kl1_on_fatal(end_fatally);
    kl1_on_out_of_memory(end_for_lack_of_memory);
    kl1_on_pause(check_interruption);
    kl1_catch_interruptions(deliver_in_signal_handler);
    atexit(deliver_at_exit);
}

static void check_deadlock(void)
{
    static kl1_text goals; /* kl1_fatal does not come back to free it */

    goals.length = 0;
    size_t count = kl1_workers_describe_deadlock(&goals);

    if (count == 0)
        return;
    goals.bytes[--goals.length] = '\0'; /* the report adds the last newline */
    kl1_fatal("deadlock: %zu goal%s suspended for ever\n%s", count, count == 1 ? " is" : "s are",
              goals.bytes);
}

void kl1_run_to_end(void)
{
    for (;;) {
        kl1_run_goals();
        kl1_report_failure();
        check_deadlock();
        if (!postmortem.predicate)
            leave(end_status);
        start_postmortem();
    }
}
