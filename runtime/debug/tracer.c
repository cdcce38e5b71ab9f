/* tracer.c: shows each goal at its ports, and on a terminal asks what to do next.
 *
 * Goal records have no room for a number, so the marks are kept by address, and
 * the collector says when a goal moves.
 */
#include "runtime/debug/tracer.h"

#include "runtime/base/word_map.h"
#include "runtime/core/failure.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_COMMAND = 1024 };

kl1_tracer_settings kl1_tracer = {KL1_ALL_PORTS, KL1_ALL_PORTS, false};

static kl1_word_map marks; /* the number, a bit that is always set, and one for untraced */
static size_t last_number;
static kl1_goal_mark stepped;
static FILE *terminal; /* null while the trace is a plain log */

static kl1_goal_mark take_mark(const kl1_goal *goal)
{
    uintptr_t word = kl1_word_map_get(&marks, (uintptr_t) goal);

    if (!word)
        return (kl1_goal_mark){0, true};
    kl1_word_map_remove(&marks, (uintptr_t) goal);
    return (kl1_goal_mark){word >> 2, !(word & 1)};
}

static void set_mark(const kl1_goal *goal, kl1_goal_mark mark)
{
    take_mark(goal); /* left by a goal that went to another worker */
    kl1_word_map_add(&marks, (uintptr_t) goal, mark.number << 2 | 2 | !mark.is_traced);
}

void kl1_follow_moved_goal(const kl1_goal *from, const kl1_goal *to)
{
    if (kl1_word_map_get(&marks, (uintptr_t) from))
        set_mark(to, take_mark(from));
}

static void put_number(kl1_text *out, kl1_goal_mark *mark)
{
    if (mark->number == 0)
        mark->number = ++last_number;
    kl1_text_printf(out, "%s%4zu ", kl1_debugged_host.label, mark->number);
}

void kl1_put_goal_number(kl1_text *out, const kl1_goal *goal)
{
    kl1_goal_mark mark = take_mark(goal);

    put_number(out, &mark);
    set_mark(goal, mark);
}

static bool is_traceable(const kl1_goal *goal)
{
    return goal->predicate->module && goal->predicate->module->is_traceable;
}

static void store_marks(const kl1_stop *stop)
{
    const kl1_step *step = stop->step;

    for (size_t i = 0; step && i < step->body.count; i++)
        set_mark(step->body.items[i],
                 (kl1_goal_mark){stop->body_marks[i].number,
                                 stop->body_marks[i].is_traced && stop->mark.is_traced});
    if (step && step->suspended)
        set_mark(step->suspended, stop->mark);
}

static void describe_body(kl1_text *out, const kl1_stop *stop)
{
    for (size_t i = 0; i < stop->step->body.count; i++) {
        const kl1_goal *goal = stop->step->body.items[i];
        bool has_own_priority = goal->priority != stop->goal->priority;

        kl1_text_puts(out, i == 0 ? " :-\n" : "\n");
        put_number(out, &stop->body_marks[i]);
        kl1_text_printf(out, "%3zu%c%c", i, has_own_priority ? '*' : ':',
                        stop->body_marks[i].is_traced ? '+' : '-');
        kl1_describe_goal(out, goal->predicate, goal->args);
        if (has_own_priority)
            kl1_text_printf(out, "@priority(%lld)", (long long) goal->priority);
    }
    for (const kl1_goal *woken = kl1_machine.woken; woken; woken = woken->next) {
        if (!is_traceable(woken))
            continue;
        kl1_text_putc(out, '\n');
        kl1_put_goal_number(out, woken);
        kl1_text_puts(out, "   ! ");
        kl1_describe_goal(out, woken->predicate, woken->args);
    }
}

static void describe_stop(kl1_text *out, kl1_stop *stop)
{
    static const char *const names[KL1_PORT_COUNT] = {"CALL", "REDU", "SUSP", "FAIL"};

    put_number(out, &stop->mark);
    kl1_text_printf(out, "%s:", names[stop->port]);
    kl1_describe_goal(out, stop->goal->predicate, stop->goal->args);
    if (stop->port == KL1_REDUCE_PORT)
        describe_body(out, stop);
    if (stop->port == KL1_SUSPEND_PORT) {
        kl1_text_puts(out, " waits for ");
        kl1_describe_waits(out, stop->step->waits);
    }
}

/* At the end of the terminal's input, the rest is a plain log. */
static bool read_command(char *line)
{
    if (fgets(line, LONGEST_COMMAND, terminal))
        return true;
    if (feof(terminal))
        terminal = NULL;
    fputc('\n', stderr);
    return false;
}

static void visit(kl1_stop *stop)
{
    bool is_spied = kl1_predicate_flags(stop->goal->predicate) & KL1_SPIED;
    unsigned port = 1U << stop->port;
    kl1_text text = {0};
    char line[LONGEST_COMMAND];

    if (!stop->mark.is_traced || !is_traceable(stop->goal) || !(kl1_tracer.enabled_ports & port) ||
        (kl1_tracer.is_leaping && !is_spied && stop->port != KL1_FAIL_PORT))
        return;
    kl1_tracer.is_leaping = false;
    kl1_debugged_host.flush_output();
    bool asks = terminal && (is_spied || kl1_tracer.leashed_ports & port);
    do {
        describe_stop(&text, stop);
        store_marks(stop); /* for the commands that list goals */
        fprintf(stderr, "%s%s", text.bytes, asks ? "? " : "\n");
        text.length = 0;
    } while (asks && read_command(line) && !kl1_obey(stop, line, &text));
    kl1_text_free(&text);
}

void kl1_trace_call(const kl1_goal *goal)
{
    kl1_stop stop = {.port = KL1_CALL_PORT, .goal = goal, .mark = take_mark(goal)};

    visit(&stop);
    stepped = stop.mark;
}

void kl1_trace_outcome(const kl1_step *step)
{
    kl1_stop stop = {.port = step->has_failed  ? KL1_FAIL_PORT
                             : step->suspended ? KL1_SUSPEND_PORT
                                               : KL1_REDUCE_PORT,
                     .goal = step->goal,
                     .mark = stepped,
                     .step = step,
                     .body_marks = kl1_calloc(step->body.count + 1, sizeof(kl1_goal_mark))};

    for (size_t i = 0; i < step->body.count; i++)
        stop.body_marks[i].is_traced =
            !(kl1_predicate_flags(step->body.items[i]->predicate) & KL1_UNTRACED);
    visit(&stop);
    store_marks(&stop);
    free(stop.body_marks);
}

void kl1_start_tracer(void)
{
    kl1_number_variables();
    if (!kl1_debugged_host.may_ask || !isatty(STDERR_FILENO))
        return;
    terminal = fopen("/dev/tty", "re");
    if (!terminal && isatty(STDIN_FILENO))
        terminal = stdin;
    if (terminal) /* what is typed for the program stays unread */
        setvbuf(terminal, NULL, _IONBF, 0);
}
