/* interruption.h: signals that end the run, unless the program asks for them as a stream. */
#ifndef KL1_START_INTERRUPTION_H
#define KL1_START_INTERRUPTION_H

/* From now on such a signal brings a pause.  If the process is still there a second later, or
 * after a fault, LAST_ACT runs in the handler and the process ends. */
void kl1_catch_interruptions(void (*last_act)(void));

/* SIGINT, SIGTERM or SIGHUP once one has come; otherwise 0. */
int kl1_interruption(void);
/* Lets the process go on as if none had. */
void kl1_forgive_interruption(void);

/* Ends the process as SIGNAL would have if it had not been caught. */
_Noreturn void kl1_die_by(int signal);

#endif
