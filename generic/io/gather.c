/* gather.c: as the run ends, serving the output messages that streams have not got to.
 *
 * A stream that waited for a full pipe has messages that the program takes for written.
 */
#include "generic/io/stream.h"

#include "runtime/core/failure.h"
#include "runtime/core/parts.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"
#include "runtime/workers/workers.h"

#include <stdlib.h>

typedef struct {
    kl1_stream *stream;
    kl1_term messages;
} backlog;

typedef KL1_STACK(backlog) backlog_stack;

bool kl1_is_gathering;

static void note_ready_goal(const kl1_goal *goal, void *backlogs)
{
    kl1_term messages;
    kl1_stream *stream = kl1_stream_served_by(goal, &messages);

    if (stream && stream->output)
        KL1_PUSH(*(backlog_stack *) backlogs, (backlog){stream, messages});
}

static void note_suspended_goal(const kl1_goal *goal, kl1_term variable, void *backlogs)
{
    (void) variable;
    note_ready_goal(goal, backlogs);
}

/* The messages of another worker come in stretches, each behind a variable. */
static void join_stretches(kl1_term messages)
{
    size_t length;

    do
        messages = kl1_list_end(messages, &length);
    while (kl1_read_arrival(messages));
}

/* Stops at a message that waits or does not write, and soon after a cycle has come round. */
static void serve_backlog(void *context)
{
    const backlog *work = context;
    kl1_term messages = work->messages;
    size_t left;

    join_stretches(messages);
    kl1_list_end(messages, &left);
    for (; left > 0; left--, messages = kl1_deref(kl1_tail(messages))) {
        kl1_term message = kl1_deref(kl1_head(messages));

        if (kl1_is_ref(message))
            return;
        if (kl1_is_small(message) && work->stream->protocol->takes_integers) {
            kl1_serve_putc(work->stream, &message); /* the heap may have no room for more */
            continue;
        }
        const kl1_message *entry = kl1_find_message(work->stream, message);

        if (entry->needs == KL1_FLUSHES)
            continue;
        if (entry->needs != KL1_WRITES ||
            kl1_serve_message(work->stream, entry, message) != KL1_NONE)
            return;
    }
}

void kl1_gather_output(void)
{
    backlog_stack backlogs = {0};

    kl1_each_suspension(note_suspended_goal, &backlogs);
    kl1_each_ready_goal(note_ready_goal, &backlogs);
    kl1_begin_standard_output();
    kl1_is_gathering = true;
    for (size_t i = 0; i < backlogs.count; i++)
        kl1_protect(NULL, serve_backlog, &backlogs.items[i]);
    kl1_is_gathering = false;
    free(backlogs.items);
}
