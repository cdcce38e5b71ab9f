/* alarm.h: the one signal that gets a worker's attention, whether it runs or sleeps. */
#ifndef KL1_WORKERS_ALARM_H
#define KL1_WORKERS_ALARM_H

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#define KL1_ALARM_SIGNAL SIGRTMIN
#define KL1_STOP_SIGNAL (SIGRTMIN + 1)

typedef void kl1_signal_handler(int signal, siginfo_t *info, void *context);

/* Installs HANDLER, whatever signal mask the process has inherited. */
void kl1_catch_signal(int signal, kl1_signal_handler *handler);

timer_t kl1_new_signal_timer(int signal);
void kl1_set_signal_timer(timer_t timer, int64_t microseconds); /* safe in a signal handler */

void kl1_start_alarm(void);

/* What the alarm does: asks for a pause, or ends a doze.  Safe in a signal handler. */
void kl1_rouse(void);

/* Has the alarm ring after MICROSECONDS, unless it is set already with no longer a delay. */
void kl1_set_alarm(int64_t microseconds);
/* Whether it has, since the last call. */
bool kl1_take_timed_alarm(void);

/* Sleeps in the event loop, unless MAY_SLEEP is false.  An alarm that rings once MAY_SLEEP has
 * been called is not missed. */
void kl1_doze(bool (*may_sleep)(void), int64_t microseconds);

#endif
