/* cores.c: counting cores, and getting off one.
 *
 * Under a hypervisor, an idle core may look unavailable to the kernel.  It then
 * puts a worker on the core of the one that forked or woke it, and leaves the
 * two there for tens of milliseconds.
 */
#include "runtime/workers/transport/cores.h"

#include "runtime/base/clock.h"
#include "runtime/workers/workers.h"

#include <sched.h>

/* If the other cores are really busy, moving there again and again would only cost time. */
enum { STAY_MICROSECONDS = 5000 };

unsigned kl1_core_count(void)
{
    cpu_set_t cores;

    if (sched_getaffinity(0, sizeof cores, &cores) != 0) /* there are more than it can hold */
        return KL1_MAX_LOCAL_WORKERS;
    return (unsigned) CPU_COUNT(&cores);
}

void kl1_move_off_own_core(pid_t process)
{
    const int core = sched_getcpu();
    cpu_set_t allowed;

    if (core < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;

    CPU_CLR(core, &others);
    if (sched_setaffinity(process, sizeof others, &others) == 0)
        sched_setaffinity(process, sizeof allowed, &allowed);
}

void kl1_leave_core(int core)
{
    static int64_t end_of_stay;

    if (core != sched_getcpu() || kl1_microseconds() < end_of_stay)
        return;
    kl1_move_off_own_core(0);
    end_of_stay = kl1_microseconds() + STAY_MICROSECONDS;
}
