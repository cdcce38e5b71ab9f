/* cores.h: the processor cores that this process may use. */
#ifndef KL1_WORKERS_CORES_H
#define KL1_WORKERS_CORES_H

#include <sys/types.h>

unsigned kl1_core_count(void);

/* These two pin nothing: the kernel may move the process again. */
void kl1_move_off_own_core(pid_t process); /* a child that has just been forked */
void kl1_leave_core(int core);             /* if this process is on it, and has not moved lately */

#endif
