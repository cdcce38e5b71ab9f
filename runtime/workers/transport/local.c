/* local.c: workers as processes of this machine, from their forks to their ends.
 *
 * Worker 0 is the first process and the parent of the rest.  It hears of a child's
 * death by SIGCHLD, and they of its death by the stop signal.  Any worker may be
 * deep in a C library then, so all that must happen in time is done by handlers.
 * No child is reaped before the end, so a process number is never stale.
 */
#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/events/events.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/transport/cores.h"
#include "runtime/workers/transport/rings.h"
#include "runtime/workers/transport/turns.h"
#include "runtime/workers/workers.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    /* From the verdict until a worker that has not had a pause ends itself, and until worker 0
     * kills one that has not even done that. */
    GRACE_MICROSECONDS = 400000,
    KILL_MICROSECONDS = 1000000,
    ORPHAN_GRACE_MICROSECONDS = 100000,
    REAP_NANOSECONDS = 20000000
};

typedef struct {
    _Atomic pid_t process; /* 0 until it can take signals */
    atomic_bool is_leaving, has_closed;
} member;

static struct {
    atomic_int verdict;
    _Atomic int64_t kill_time;
    member members[];
} * crew;

static kl1_membership self;
static pid_t first_process, *children; /* by number, in worker 0 */
static timer_t grace_timer;
static void (*flush_output)(void);
static volatile sig_atomic_t has_lost_worker;

static int verdict(void)
{
    return crew->verdict;
}

static void set_busy(bool is_busy)
{
    if (!self.has_own_core)
        kl1_take_turns(self.number, is_busy);
    kl1_listen_to_rings(is_busy);
}

static int64_t sleep_until_news(int64_t microseconds)
{
    const kl1_waking waking = kl1_sleep_on_rings(microseconds);

    if (self.has_own_core && waking.core_of_rouser >= 0)
        kl1_leave_core(waking.core_of_rouser);
    return waking.delay;
}

static bool call_off(int status, bool is_orderly)
{
    int running = KL1_RUNNING;

    if (!atomic_compare_exchange_strong(&crew->verdict, &running, status))
        return false;
    if (!is_orderly)
        crew->kill_time = kl1_microseconds() + KILL_MICROSECONDS;
    for (unsigned i = 0; i < self.count; i++) {
        kl1_ring_bell(i);
        if (!is_orderly && crew->members[i].process)
            kill(crew->members[i].process, KL1_STOP_SIGNAL);
    }
    return true;
}

static bool stop(int status, bool is_orderly)
{
    crew->members[self.number].is_leaving = true;
    return call_off(status, is_orderly);
}

/* snprintf takes no lock and no memory for these conversions, so handlers may call this. */
static void report_loss(unsigned number, const char *fate, int code)
{
    char line[128];
    int length = snprintf(line, sizeof line, "Fatal Error: worker %u %s", number, fate);

    length +=
        snprintf(line + length, sizeof line - (size_t) length, code < 0 ? "\n" : " %d\n", code);
    (void) !write(STDERR_FILENO, line, (size_t) length);
}

/* Whether child NUMBER has ended.  The first to do so without closing is reported. */
static bool has_ended(unsigned number)
{
    siginfo_t end = {0};

    if (waitid(P_PID, (id_t) children[number], &end, WEXITED | WNOHANG | WNOWAIT) != 0)
        return true;
    if (end.si_pid && !crew->members[number].has_closed && !has_lost_worker) {
        has_lost_worker = 1;
        call_off(KL1_BROKEN_STATUS, false);
        report_loss(number,
                    end.si_code == CLD_EXITED ? "exited with status" : "was killed by signal",
                    end.si_status);
    }
    return end.si_pid != 0;
}

static void note_child(int signal, siginfo_t *info, void *context)
{
    int saved_errno = errno;

    (void) signal;
    (void) info;
    (void) context;
    for (unsigned i = 1; i < self.count && verdict() == KL1_RUNNING; i++)
        has_ended(i);
    errno = saved_errno;
}

static void await_child(unsigned number, const sigset_t *child_signal)
{
    member *child = &crew->members[number];

    while (!has_ended(number)) {
        if (!child->is_leaving && kl1_microseconds() > crew->kill_time) {
            child->has_closed = true;
            kill(children[number], SIGKILL);
        }
        sigtimedwait(child_signal, NULL, &(struct timespec){0, REAP_NANOSECONDS});
    }
}

/* A child that fails on its way out spoils a success. */
static int reap_children(int status)
{
    sigset_t child_signal;

    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_signal, NULL);
    for (unsigned i = 1; i < self.count; i++)
        await_child(i, &child_signal);
    for (unsigned i = 1; i < self.count; i++) {
        int end = 0;

        if (waitpid(children[i], &end, 0) > 0 && status == 0 && WIFEXITED(end))
            status = WEXITSTATUS(end);
    }
    return status == 0 && has_lost_worker ? KL1_BROKEN_STATUS : status;
}

static int close_worker(int status)
{
    crew->members[self.number].has_closed = true;
    return self.number == 0 ? reap_children(status) : status;
}

static _Noreturn void leave_by_force(int status)
{
    crew->members[self.number].is_leaving = true;
    flush_output();
    _exit(close_worker(status));
}

static bool is_orphan(void)
{
    return self.number > 0 && getppid() != first_process;
}

static void note_stop(int signal, siginfo_t *info, void *context)
{
    int saved_errno = errno;

    (void) signal;
    (void) context;
    if (info && info->si_code == SI_TIMER) {
        if (!crew->members[self.number].is_leaving)
            leave_by_force(verdict());
        if (is_orphan()) /* and its output will not drain */
            _exit(KL1_BROKEN_STATUS);
    } else if (is_orphan()) {
        if (call_off(KL1_BROKEN_STATUS, false))
            report_loss(0, "was killed", -1);
        kl1_set_signal_timer(grace_timer, ORPHAN_GRACE_MICROSECONDS);
    } else if (crew->kill_time != KL1_NEVER) {
        kl1_set_signal_timer(grace_timer, GRACE_MICROSECONDS);
    }
    errno = saved_errno;
}

/* C code that calls exit would otherwise end worker 0 with a status of its own choosing. */
static void note_exit(void)
{
    if (getpid() != crew->members[self.number].process || crew->members[self.number].has_closed)
        return;
    fflush(NULL);
    if (stop(KL1_BROKEN_STATUS, false))
        report_loss(self.number, "was ended by a call of exit in C", -1);
    leave_by_force(KL1_BROKEN_STATUS);
}

/* Ctrl-C reaches every process, and worker 0 answers for all.  Unlike SIG_IGN, a handler is
 * not passed on to the commands that a worker starts. */
static void leave_to_first_worker(int signal, siginfo_t *info, void *context)
{
    (void) signal;
    (void) info;
    (void) context;
}

static void join(unsigned number)
{
    self.number = number;
    kl1_start_alarm();
    kl1_join_rings(number);
    grace_timer = kl1_new_signal_timer(KL1_STOP_SIGNAL);
    kl1_catch_signal(KL1_STOP_SIGNAL, note_stop);
    kl1_catch_signal(number == 0 ? SIGCHLD : SIGINT,
                     number == 0 ? note_child : leave_to_first_worker);
    crew->members[number].process = getpid();
    atexit(note_exit);
    if (number == 0) {
        note_child(SIGCHLD, NULL, NULL);
    } else {
        kl1_start_ticks();
        prctl(PR_SET_PDEATHSIG, KL1_STOP_SIGNAL);
    }
    note_stop(KL1_STOP_SIGNAL, NULL, NULL); /* in case that signal was due earlier */
}

static _Noreturn void abandon_start(unsigned failed_number)
{
    int error = errno;

    for (unsigned i = 1; i < failed_number; i++) {
        kill(children[i], SIGKILL);
        waitpid(children[i], NULL, 0);
    }
    kl1_fatal("cannot start worker %u of %u: %s", failed_number, self.count, strerror(error));
}

/* Returns the number of the process that it returns in. */
static unsigned fork_workers(void)
{
    children = kl1_calloc(self.count, sizeof *children);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, children would not be kept as zombies */
    fflush(NULL);
    for (unsigned i = 1; i < self.count; i++) {
        children[i] = fork();
        if (children[i] < 0)
            abandon_start(i);
        if (children[i] == 0)
            return i;
        if (self.has_own_core)
            kl1_move_off_own_core(children[i]);
    }
    return 0;
}

static kl1_membership start(unsigned wanted_count, void (*flush)(void))
{
    unsigned cores = kl1_core_count(), count = wanted_count ? wanted_count : cores;

    if (count == 1)
        return self;
    self = (kl1_membership){.count = count, .has_own_core = count <= cores};
    flush_output = flush;
    crew = kl1_map_shared(sizeof *crew + count * sizeof(member));
    crew->verdict = KL1_RUNNING;
    crew->kill_time = KL1_NEVER;
    kl1_make_rings(count);
    if (!self.has_own_core)
        kl1_make_turns(count, cores);
    first_process = getpid();
    join(fork_workers());
    return self;
}

const kl1_transport kl1_local_transport = {.wire = &kl1_ring_wire,
                                           .start = start,
                                           .has_news = kl1_rings_have_news,
                                           .set_busy = set_busy,
                                           .sleep = sleep_until_news,
                                           .verdict = verdict,
                                           .stop = stop,
                                           .close = close_worker};
