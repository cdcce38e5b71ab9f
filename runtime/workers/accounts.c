/* accounts.c: the statistics of each worker, and the file of the timeline. */
#include "runtime/workers/accounts.h"

#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/events/events.h"
#include "runtime/workers/timeline.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static kl1_workers_options wanted;
static FILE *timeline_file;
static int64_t zero_time, waiting_since = KL1_NEVER, idle_microseconds;

void kl1_open_accounts(const kl1_workers_options *options, int64_t origin)
{
    if (options->timeline_path && kl1_node_number == 0) {
        timeline_file = fopen(options->timeline_path, "we");
        if (!timeline_file)
            kl1_fatal("cannot write the timeline to %s: %s", options->timeline_path,
                      strerror(errno));
    }
    if (options->stats)
        kl1_count_reductions();
    wanted = *options;
    zero_time = origin;
}

bool kl1_accounts_are_open(void)
{
    return wanted.stats || wanted.timeline_path;
}

void kl1_close_accounts(void)
{
    wanted = (kl1_workers_options){0};
}

void kl1_begin_wait(void)
{
    if (kl1_accounts_are_open())
        waiting_since = kl1_microseconds() - zero_time;
}

void kl1_end_wait(bool was_held)
{
    if (waiting_since == KL1_NEVER)
        return;
    int64_t now = kl1_microseconds() - zero_time;

    idle_microseconds += now - waiting_since;
    if (wanted.timeline_path)
        kl1_record_wait(waiting_since, now, was_held);
    waiting_since = KL1_NEVER;
}

static void render_statistics(const kl1_node *node, kl1_text *out)
{
    struct timespec used;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    kl1_text_printf(out, "worker %u: cpu %.4f s, idle %.4f s, ", kl1_node_number,
                    (double) used.tv_sec + (double) used.tv_nsec / 1e9,
                    (double) idle_microseconds / 1e6);
    kl1_text_printf(out,
                    "%" PRIu64 " reductions, %" PRIu64 " suspensions, %" PRIu64 " collections, ",
                    kl1_reductions(), kl1_machine.suspensions,
                    kl1_heap_counts.minor_collections + kl1_heap_counts.major_collections);
    kl1_text_printf(out, "sent %" PRIu64 " messages (%" PRIu64 " bytes), ", node->sent.messages,
                    node->sent.bytes);
    kl1_text_printf(out, "received %" PRIu64 " messages (%" PRIu64 " bytes)\n",
                    node->received.messages, node->received.bytes);
}

void kl1_render_accounts(const kl1_node *node, kl1_text *statistics, kl1_text *timeline)
{
    kl1_end_wait(false);
    if (wanted.stats)
        render_statistics(node, statistics);
    if (wanted.timeline_path)
        kl1_render_timeline(timeline, kl1_microseconds() - zero_time);
}

static void print_statistics(kl1_node *node)
{
    for (unsigned i = 0; i < node->count; i++) {
        const kl1_text *line = &kl1_peer_of(node, i)->statistics;

        if (line->length > 0)
            fputs(line->bytes, stderr);
        else
            fprintf(stderr, "worker %u: ended without statistics\n", i);
    }
}

static bool write_timeline(kl1_node *node)
{
    fputs("{\"displayTimeUnit\": \"ms\", \"traceEvents\": [\n", timeline_file);
    for (unsigned i = 0; i < node->count; i++) {
        const kl1_text *events = &kl1_peer_of(node, i)->timeline;

        if (events->length > 0)
            fprintf(timeline_file, "%s%s", i > 0 ? ",\n" : "", events->bytes);
    }
    fputs("\n]}\n", timeline_file);
    bool has_failed = ferror(timeline_file);

    if (fclose(timeline_file) == 0 && !has_failed)
        return true;
    fprintf(stderr, "Fatal Error: cannot write the timeline to %s: %s\n", wanted.timeline_path,
            strerror(errno));
    return false;
}

bool kl1_publish_accounts(kl1_node *node)
{
    if (wanted.stats)
        print_statistics(node);
    return !wanted.timeline_path || write_timeline(node);
}
