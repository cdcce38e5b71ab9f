/* meter.c: the statistics of builtin:start_measure and builtin:report_measure. */
#include "generic/io/console.h"
#include "generic/library/singleton.h"

#include "runtime/start/options.h"

#include <inttypes.h>
#include <sys/resource.h>

typedef struct {
    struct rusage usage;
    kl1_heap_statistics heap;
    uint64_t suspensions;
} reading;

static reading start; /* all zero stands for the start of the program */

static reading take_reading(void)
{
    reading now = {.heap = kl1_heap_counts, .suspensions = kl1_machine.suspensions};

    getrusage(RUSAGE_SELF, &now.usage);
    return now;
}

static int64_t milliseconds_between(struct timeval earlier, struct timeval later)
{
    return ((later.tv_sec - earlier.tv_sec) * 1000000 + later.tv_usec - earlier.tv_usec) / 1000;
}

static void start_measuring(kl1_object *self, kl1_term *args)
{
    (void) self;
    (void) args;
    start = take_reading();
}

static void report(kl1_object *self, kl1_term *args)
{
    const reading now = take_reading();
    int64_t user = milliseconds_between(start.usage.ru_utime, now.usage.ru_utime);
    int64_t system = milliseconds_between(start.usage.ru_stime, now.usage.ru_stime);
    kl1_text text = {0};

    (void) self;
    kl1_text_printf(&text, "heap size = %zu words\n", kl1_heap_words_in_use());
    kl1_text_printf(&text, "%" PRId64 " ms total; %" PRId64 " user; %" PRId64 " system\n",
                    user + system, user, system);
    kl1_text_printf(&text, "  %ld minor page faults; %ld major\n",
                    now.usage.ru_minflt - start.usage.ru_minflt,
                    now.usage.ru_majflt - start.usage.ru_majflt);
    kl1_text_printf(&text, "  %" PRIu64 " minor collections; %" PRIu64 " major",
                    now.heap.minor_collections - start.heap.minor_collections,
                    now.heap.major_collections - start.heap.major_collections);
    if (kl1_options.times_collections)
        kl1_text_printf(&text, "; %.0f ms", 1000 * (now.heap.seconds - start.heap.seconds));
    kl1_text_printf(&text, "\n  %" PRIu64 " suspensions\n", now.suspensions - start.suspensions);
    kl1_print_text(text.bytes, text.length);
    kl1_text_free(&text);
    args[0] = kl1_small(user + system);
}

static const kl1_method methods[] = {
    {"start", "", start_measuring, true}, {"report", "-", report, true}, {0}};

KL1_SINGLETON_CLASS(meter, methods);
