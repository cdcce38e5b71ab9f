/* step.c: starts the debugging aids, and tells them what each goal did. */
#include "runtime/base/clock.h"
#include "runtime/core/failure.h"
#include "runtime/core/program.h"
#include "runtime/debug/tracer.h"

kl1_debug_host kl1_debugged_host;

static kl1_step step;
static bool is_tracing, is_profiling, had_failed;

static void before(const kl1_goal *goal)
{
    step.goal = goal;
    step.suspended = NULL;
    step.body.count = step.suspended_part_count = 0;
    had_failed = kl1_has_failed();
    if (is_tracing)
        kl1_trace_call(goal);
    step.seconds = -kl1_seconds();
}

static void spawned(const kl1_goal *goal)
{
    KL1_PUSH(step.body, goal);
}

/* The body's calls do not start, so a goal of the same predicate is the stepped one. */
static void suspended(const kl1_goal *goal, kl1_term waits)
{
    if (!step.goal)
        return;
    if (goal->predicate != step.goal->predicate) {
        spawned(goal);
        step.body.items[step.body.count - 1] = step.body.items[step.suspended_part_count];
        step.body.items[step.suspended_part_count++] = goal;
        return;
    }
    step.suspended = goal;
    step.waits = waits;
}

static void after(const kl1_goal *body)
{
    step.seconds += kl1_seconds();
    step.has_failed = kl1_has_failed() && !had_failed;
    for (; body; body = body->next)
        spawned(body);
    if (is_profiling)
        kl1_profile_step(&step);
    if (is_tracing)
        kl1_trace_outcome(&step);
    step.goal = NULL;
}

bool kl1_can_trace(void)
{
    for (const kl1_unit *unit = kl1_units(); unit; unit = unit->next)
        if (unit->modules[0] && unit->modules[0]->is_traceable)
            return true;
    return false;
}

void kl1_debug_start(const kl1_debug_options *options, kl1_debug_host host)
{
    static const kl1_stepper observer = {.before = before,
                                         .after = after,
                                         .spawned = spawned,
                                         .suspended = suspended,
                                         .moved = kl1_follow_moved_goal};

    kl1_debugged_host = host;
    is_tracing = options->trace;
    is_profiling = options->profile || options->count_suspensions;
    if (is_profiling)
        kl1_start_profile(options->profile);
    if (is_tracing)
        kl1_start_tracer();
    if (is_tracing || is_profiling)
        kl1_set_stepper(&observer);
    if (options->shuffle)
        kl1_start_shuffle(options->shuffle_seed);
}
