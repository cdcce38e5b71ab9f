/* timeline.c: a bounded record of waits; the time between them was spent running. */
#include "runtime/workers/timeline.h"

#include "runtime/core/heap.h"
#include "runtime/workers/worker.h"

#include <inttypes.h>

enum { MOST_WAITS = 20000 };

typedef struct {
    uint64_t collections, messages_sent, messages_received;
} progress;

typedef struct {
    int64_t start, end;
    bool was_held;
    progress before;
} recorded_wait;

static KL1_STACK(recorded_wait) waits;
static int64_t resolution = 2; /* shorter waits are left out */

static progress progress_so_far(void)
{
    return (progress){kl1_heap_counts.minor_collections + kl1_heap_counts.major_collections,
                      kl1_worker.node.sent.messages, kl1_worker.node.received.messages};
}

static void halve_detail(void)
{
    size_t kept = 0;

    resolution *= 2;
    for (size_t i = 0; i < waits.count; i++)
        if (waits.items[i].end - waits.items[i].start >= resolution)
            waits.items[kept++] = waits.items[i];
    waits.count = kept;
}

void kl1_record_wait(int64_t start, int64_t end, bool was_held)
{
    if (end - start >= resolution)
        KL1_PUSH(waits, (recorded_wait){start, end, was_held, progress_so_far()});
    while (waits.count > MOST_WAITS)
        halve_detail();
}

/* Leaves the event open, for its arguments. */
static void begin_span(kl1_text *out, const char *name, int64_t start, int64_t end)
{
    kl1_text_printf(out,
                    ",\n{\"name\": \"%s\", \"ph\": \"X\", \"pid\": 1, \"tid\": %u, "
                    "\"ts\": %" PRId64 ", \"dur\": %" PRId64,
                    name, kl1_node_number + 1, start, end - start);
}

/* From the end of one wait to the start of the next. */
static void add_run(kl1_text *out, const recorded_wait *last, const recorded_wait *next)
{
    begin_span(out, "run", last->end, next->start);
    kl1_text_printf(out,
                    ", \"args\": {\"collections\": %" PRIu64 ", \"messages sent\": %" PRIu64
                    ", \"messages received\": %" PRIu64 "}}",
                    next->before.collections - last->before.collections,
                    next->before.messages_sent - last->before.messages_sent,
                    next->before.messages_received - last->before.messages_received);
}

void kl1_render_timeline(kl1_text *out, int64_t end)
{
    recorded_wait last = {0};

    kl1_text_printf(out,
                    "{\"name\": \"thread_name\", \"ph\": \"M\", \"pid\": 1, \"tid\": %u, "
                    "\"args\": {\"name\": \"worker %u\"}}",
                    kl1_node_number + 1, kl1_node_number);
    for (size_t i = 0; i < waits.count; last = waits.items[i++]) {
        const recorded_wait *next = &waits.items[i];

        add_run(out, &last, next);
        begin_span(out, next->was_held ? "flow control" : "idle", next->start, next->end);
        kl1_text_putc(out, '}');
    }
    add_run(out, &last, &(recorded_wait){.start = end, .before = progress_so_far()});
}
