/* ticks.c: the timer that brings a pause to code that would not have one. */
#include "runtime/core/internal.h"

#include <signal.h>
#include <sys/time.h>

/* A pause turns the stack into goals, this much of it in about the time of a tick. */
enum { STACK_BYTES_PER_TICK = 4 << 20 };

volatile unsigned kl1_ticks, kl1_ticks_since_pause;

static void tick(int signal)
{
    (void) signal;
    kl1_ticks++;
    if (kl1_ticks_since_pause++ > kl1_stack_depth() / STACK_BYTES_PER_TICK)
        kl1_interrupt();
}

void kl1_start_ticks(void)
{
    const struct sigaction action = {.sa_handler = tick, .sa_flags = SA_RESTART};
    const struct itimerval timer = {{0, KL1_TICK_MICROSECONDS}, {0, KL1_TICK_MICROSECONDS}};

    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
}
