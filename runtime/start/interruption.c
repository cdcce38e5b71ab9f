/* interruption.c: keeping a signal from ending the process before its output is written. */
#include "runtime/start/interruption.h"

#include "runtime/core/failure.h"
#include "runtime/core/pool.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* No pause comes during a call of a C library, and a reader may never take the output. */
enum { GRACE_SECONDS = 1 };

/* Handlers get a stack of their own, since the fault may be an overflow. */
enum { HANDLER_STACK_BYTES = 1 << 16, LONGEST_REPORT = 1024 };

static const struct {
    int signal;
    const char *name;
} faults[] = {{SIGSEGV, "a bad address or a stack overflow"},
              {SIGBUS, "a bus error"},
              {SIGFPE, "an arithmetic fault"},
              {SIGILL, "an illegal instruction"},
              {SIGABRT, "an abort"}};

static volatile sig_atomic_t interruption;
static void (*deliver)(void);

void kl1_die_by(int signal)
{
    sigset_t only;

    sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigemptyset(&only);
    sigaddset(&only, signal);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    raise(signal);
    _exit(KL1_FATAL_STATUS);
}

/* Takes nothing from malloc, which may be what has failed. */
static void report_fault(const char *fault)
{
    const kl1_predicate *site = kl1_current_site;
    char report[LONGEST_REPORT];

    if (site && site->kind == KL1_METHOD && site->module && !site->module->is_library)
        snprintf(report, sizeof report, "Fatal Error: %s:%u: %s in the C that generic:%s/%u ran\n",
                 site->module->file, (unsigned) site->line, fault, site->name,
                 (unsigned) site->arity);
    else
        snprintf(report, sizeof report,
                 "Fatal Error: %s in C; check any inline C, class or ffi signature\n", fault);
    (void) !write(STDERR_FILENO, report, strlen(report));
}

static void end_by_fault(int signal)
{
    deliver();
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        if (faults[i].signal == signal)
            report_fault(faults[i].name);
    kl1_die_by(signal);
}

static void end_after_grace(int alarm_signal)
{
    static const char message[] = "Fatal Error: interrupted\n";

    (void) alarm_signal;
    deliver();
    if (interruption != SIGINT)
        kl1_die_by(interruption);
    (void) !write(STDERR_FILENO, message, sizeof message - 1);
    _exit(KL1_FATAL_STATUS);
}

static void note_interruption(int signal)
{
    if (interruption)
        return;
    interruption = signal;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = end_after_grace}, NULL);
    alarm(GRACE_SECONDS);
    kl1_interrupt();
}

int kl1_interruption(void)
{
    return interruption;
}

void kl1_forgive_interruption(void)
{
    alarm(0);
    interruption = 0;
}

/* A signal that nohup has ignored, or a sanitizer has taken, stays as it is. */
static void replace_default(int signal, void (*handler)(int))
{
    struct sigaction wanted = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK}, earlier;

    sigaction(signal, &wanted, &earlier);
    if (earlier.sa_handler != SIG_DFL)
        sigaction(signal, &earlier, NULL);
}

/* One that a sanitizer has set stays. */
static void provide_handler_stack(void)
{
    static char room[HANDLER_STACK_BYTES];
    stack_t earlier;

    if (sigaltstack(&(stack_t){.ss_sp = room, .ss_size = sizeof room}, &earlier) == 0 &&
        !(earlier.ss_flags & SS_DISABLE))
        sigaltstack(&earlier, NULL);
}

void kl1_catch_interruptions(void (*last_act)(void))
{
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP};

    deliver = last_act;
    provide_handler_stack();
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++)
        replace_default(requests[i], note_interruption);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        replace_default(faults[i].signal, end_by_fault);
    /* A write that would raise one of these fails instead, and is reported. */
    replace_default(SIGPIPE, SIG_IGN);
    replace_default(SIGXFSZ, SIG_IGN);
}
