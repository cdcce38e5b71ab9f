/* server.c: the loop that serves a stream's messages, and how it waits for more.
 *
 * A stream is served by a goal, which takes all the messages that are ready
 * each time that it runs; left open, that goal is a deadlock.  A stream that may
 * stay open waits for its next message as a consumer instead.  That is no
 * deadlock, and lets the collector close a stream that the program has dropped.
 */
#include "generic/io/runs.h"

#include "runtime/core/parts.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"
#include "runtime/start/ending.h"

/* Shorter runs of messages are never cut, so two streams on one file seldom mix. */
enum { MESSAGES_BETWEEN_PAUSES = 1024 };

/* Looking for a cycle walks the list, so it is done after this many yields in a row, and again
 * each time that they have doubled. */
enum { YIELDS_BEFORE_SUSPICION = 8 };
enum { ENDLESS_REST_MICROSECONDS = 1000 };

enum { SERVER_ARITY = 2 };

static void run_server(const kl1_term *args, const kl1_predicate *self);

/* The arguments are the stream and its messages.  The names are for reports of deadlocks. */
static const kl1_predicate idle_server = {.run = run_server,
                                          .name = "unclosed_stream",
                                          .arity = SERVER_ARITY,
                                          .kind = KL1_INTERNAL,
                                          .streams = 2};
static const kl1_predicate busy_server = {
    .run = run_server, .name = "serve_stream", .arity = SERVER_ARITY, .kind = KL1_INTERNAL};

/* Serves the first of *MESSAGES, or more if they are bytes, and moves *MESSAGES on.
 * Returns what to wait for if it could not. */
static kl1_term serve_next(kl1_stream *stream, kl1_term *messages)
{
    kl1_term message = kl1_deref(kl1_head(*messages));

    if (kl1_is_ref(message))
        return message;
    if (kl1_is_small(message) && stream->protocol->takes_integers)
        message = KL1_STRUCT("putc", message);
    const kl1_message *entry = kl1_find_message(stream, message);
    kl1_term waits = kl1_serve_message(stream, entry, message);

    if (waits != KL1_NONE)
        return waits;
    *messages = kl1_deref(kl1_tail(*messages));
    if ((entry->serve == kl1_serve_putc || entry->serve == kl1_serve_fwrite) &&
        kl1_is_list(*messages))
        *messages = kl1_serve_output_run(stream, *messages);
    return KL1_NONE;
}

/* A request lets the goals that the last reply woke go first, so that they act in the order
 * in which they were written. */
static bool must_yield(const kl1_stream *stream, unsigned served)
{
    if (stream->opens && kl1_machine.woken)
        return true;
    return served % MESSAGES_BETWEEN_PAUSES == 0 && (uintptr_t) kl1_machine.top > kl1_machine.limit;
}

/* Returns what the first of the remaining *MESSAGES waits for, or KL1_NONE if there is none. */
static kl1_term serve_ready_messages(kl1_stream *stream, kl1_term *messages)
{
    if (stream->input && stream->input->last_reader != stream) {
        kl1_scanner_restart(&stream->scanner, 0);
        stream->input->last_reader = stream;
    }
    for (unsigned served = 0; kl1_is_list(*messages); served++) {
        kl1_term waits =
            served > 0 && must_yield(stream, served) ? KL1_YIELD : serve_next(stream, messages);

        if (waits != KL1_NONE)
            return waits;
    }
    if (kl1_is_ref(*messages))
        return KL1_NONE;
    if (*messages != KL1_NIL)
        kl1_error("%s: expected a list of messages, found %s", kl1_stream_name(stream),
                  kl1_show(*messages));
    return kl1_stream_close(stream, KL1_NONE);
}

static inline kl1_goal *new_server(kl1_stream *stream, const kl1_predicate *server,
                                   kl1_term messages)
{
    kl1_goal *goal = (kl1_goal *) kl1_take(KL1_GOAL_WORDS + SERVER_ARITY);

    *goal = (kl1_goal){.predicate = server, .priority = stream->priority};
    goal->args[0] = kl1_object_term(kl1_stream_object(stream));
    goal->args[1] = messages;
    return goal;
}

static bool is_endless(kl1_stream *stream, kl1_term messages)
{
    size_t yields = ++stream->yields, length;

    if (!stream->is_endless && yields >= YIELDS_BEFORE_SUSPICION && (yields & (yields - 1)) == 0)
        stream->is_endless = kl1_is_list(kl1_list_end(messages, &length));
    return stream->is_endless;
}

/* A server that yields joins the woken goals.  On the stack it could be left behind for good by
 * a producer, or by two goals that wake each other, while its messages filled the heap.
 * Woken goals run first, so one with a cyclic list rests instead, while the others have a turn. */
static void postpone(kl1_stream *stream, kl1_term messages, kl1_term waits)
{
    kl1_goal *goal = new_server(stream, &busy_server, messages);

    if (waits != KL1_YIELD) {
        kl1_suspend(goal, waits);
    } else if (stream->must_exit) {
        kl1_stall(goal, KL1_YIELD);
    } else if (is_endless(stream, messages) && kl1_has_ready_goal()) {
        kl1_suspend(goal, kl1_when_elapsed(ENDLESS_REST_MICROSECONDS));
    } else {
        kl1_wake(goal);
        kl1_interrupt();
    }
}

static inline void await_messages(kl1_stream *stream, kl1_term variable)
{
    stream->yields = 0;
    if (stream->may_stay_open)
        kl1_consume(kl1_stream_object(stream), variable);
    else if (stream->priority == kl1_machine.priority)
        kl1_stall(new_server(stream, &idle_server, variable), variable);
    else
        kl1_suspend(new_server(stream, &idle_server, variable), variable);
}

static __attribute__((noinline)) void serve_in_general(kl1_stream *stream, kl1_term messages)
{
    kl1_channel *standard = stream->output && stream->output->is_standard ? stream->output : NULL;

    if (standard)
        kl1_begin_standard_output();
    kl1_term waits = serve_ready_messages(stream, &messages);

    if (standard)
        kl1_end_standard_output(standard);
    if (waits != KL1_NONE)
        postpone(stream, messages, waits);
    else if (kl1_is_ref(messages))
        await_messages(stream, messages);
}

/* Whether a few bytes can be added with nothing to do before or after. */
static inline bool has_quiet_room(const kl1_channel *output)
{
    if (output->is_standard)
        kl1_begin_standard_output();
    return !output->is_eager && kl1_unsent(output) < KL1_CHANNEL_BUFFER_BYTES;
}

void kl1_consume_messages(kl1_object *object, kl1_term messages)
{
    kl1_stream *stream = kl1_payload(object);

    if (stream->input)
        messages = kl1_serve_input_run(stream, messages);
    else if (stream->output && has_quiet_room(stream->output))
        messages = kl1_serve_output_run(stream, messages);
    if (kl1_is_ref(messages))
        await_messages(stream, messages);
    else
        serve_in_general(stream, messages);
}

static void run_server(const kl1_term *args, const kl1_predicate *self)
{
    (void) self;
    kl1_consume_messages(kl1_object_of(args[0]), kl1_deref(args[1]));
}

kl1_stream *kl1_stream_served_by(const kl1_goal *goal, kl1_term *messages)
{
    if (goal->predicate->run != run_server)
        return NULL;
    *messages = kl1_deref(goal->args[1]);
    return kl1_payload(kl1_object_of(goal->args[0]));
}

kl1_term kl1_start_serving(kl1_stream *stream)
{
    kl1_term messages = kl1_new_variable();

    kl1_output.gather = kl1_gather_output;
    await_messages(stream, messages);
    return messages;
}

kl1_term kl1_serve_new(kl1_protocol *protocol, kl1_channel *input, kl1_channel *output)
{
    return kl1_start_serving(kl1_stream_new(protocol, input, output));
}

void kl1_serve_requests(kl1_protocol *protocol, kl1_protocol *opens, kl1_term requests)
{
    kl1_stream *stream = kl1_stream_new(protocol, NULL, NULL);

    stream->opens = opens;
    kl1_stall(new_server(stream, &busy_server, requests), KL1_YIELD);
}
