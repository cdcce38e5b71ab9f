/* interruption.c: keeping a signal from ending the process before its output is written. */
#include "runtime/start/interruption.h"

#include "runtime/core/failure.h"
#include "runtime/core/pool.h"

#include <signal.h>
#include <unistd.h>

/* No pause comes during a call of a C library, and a reader may never take the output. */
enum { GRACE_SECONDS = 1 };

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

static void end_by_fault(int signal)
{
    deliver();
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
    struct sigaction earlier;

    sigaction(signal, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, &earlier);
    if (earlier.sa_handler != SIG_DFL)
        sigaction(signal, &earlier, NULL);
}

void kl1_catch_interruptions(void (*last_act)(void))
{
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP};
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};

    deliver = last_act;
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++)
        replace_default(requests[i], note_interruption);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        replace_default(faults[i], end_by_fault);
    /* A write that would raise one of these fails instead, and is reported. */
    replace_default(SIGPIPE, SIG_IGN);
    replace_default(SIGXFSZ, SIG_IGN);
}
