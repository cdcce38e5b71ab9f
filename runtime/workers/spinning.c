/* spinning.c: looking out for news before going to sleep, since waking up takes far longer.
 *
 * The sender, or anyone else, may be waiting for this very core.  So after each
 * spin in vain on a contested core, twice as many are left out.  On a core that
 * nobody wants none is: there the sender is just slow to wake, as on a shared
 * host, and sleeping would make this worker as slow.
 */
#include "runtime/base/clock.h"
#include "runtime/workers/worker.h"

#include <sched.h>
#include <sys/resource.h>

enum {
    /* Longer than it takes to wake a peer, so that two sleepers can get back to spinning, and
     * than a fast producer takes to fill a batch. */
    SHORTEST_SPIN_MICROSECONDS = 400,
    /* On a crowded host, waking takes longer than that. */
    SPIN_PER_WAKING = 4,
    LONGEST_SPIN_MICROSECONDS = 5000,
    LOOKS_PER_CLOCK_READING = 32,
    MOST_SKIPPED_SPINS = 64
};

static int64_t spin_microseconds = SHORTEST_SPIN_MICROSECONDS;

static void relax(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

static bool spin_for_news(void)
{
    bool (*const has_news)(void) = kl1_worker.transport->has_news;

    for (int64_t end = 0;;) {
        for (int i = 0; i < LOOKS_PER_CLOCK_READING; i++, relax())
            if (has_news())
                return true;
        int64_t now = kl1_microseconds();

        if (end == 0)
            end = now + spin_microseconds;
        if (now >= end)
            return false;
    }
}

/* Since the last call. */
static bool was_displaced(void)
{
    static long known_count;
    const long before = known_count;
    struct rusage usage;

    getrusage(RUSAGE_THREAD, &usage);
    known_count = usage.ru_nivcsw;
    return known_count != before;
}

static bool is_core_contested(void)
{
    if (was_displaced())
        return true;
    sched_yield();
    return was_displaced();
}

bool kl1_news_comes_soon(void)
{
    static unsigned penalty, skips_left;

    if (!kl1_worker.has_own_core || skips_left > 0) {
        skips_left -= skips_left > 0;
        return kl1_worker.transport->has_news();
    }
    if (spin_for_news()) {
        penalty = 0;
        return true;
    }
    if (is_core_contested()) {
        spin_microseconds = SHORTEST_SPIN_MICROSECONDS;
        skips_left = penalty;
        penalty = penalty < MOST_SKIPPED_SPINS ? 2 * penalty + 1 : penalty;
    }
    return false;
}

void kl1_sleep_until_news(int64_t microseconds)
{
    const int64_t wanted = SPIN_PER_WAKING * kl1_worker.transport->sleep(microseconds);

    spin_microseconds -= (spin_microseconds - SHORTEST_SPIN_MICROSECONDS) / 4;
    if (wanted > spin_microseconds)
        spin_microseconds = wanted < LONGEST_SPIN_MICROSECONDS ? wanted : LONGEST_SPIN_MICROSECONDS;
}
