/* deadlock.c: the report on goals that are suspended for ever, with the causes first. */
#include "runtime/core/failure.h"
#include "runtime/debug/internal.h"

#include <stdlib.h>

enum { SHOWN_IN_SECTION = 10 };

typedef enum { ROOT, IN_CYCLE, ABROAD, BLOCKED, SECTION_COUNT } section;

static const char *const headings[SECTION_COUNT] = {
    [ROOT] = "Waiting for a variable that no other goal can bind:",
    [IN_CYCLE] = "Waiting for each other, in a cycle:",
    [ABROAD] = "Waiting for another worker:",
    [BLOCKED] = "Waiting for the goals above:"};

static section section_of(const kl1_waiter *waiter)
{
    if (waiter->blocker == KL1_NO_GOAL)
        return waiter->waits_abroad ? ABROAD : ROOT;
    return waiter->is_in_cycle ? IN_CYCLE : BLOCKED;
}

void kl1_describe_waiter(kl1_text *out, const kl1_waiter *waiter)
{
    const kl1_predicate *predicate = waiter->goal->predicate;

    kl1_describe_place(out, predicate->module, predicate->line);
    kl1_describe_goal(out, predicate, waiter->goal->args);
    kl1_text_printf(out, " waits for %s", kl1_show(waiter->variable));
    if (waiter->second_variable != KL1_NONE)
        kl1_text_printf(out, " or %s", kl1_show(waiter->second_variable));
}

static bool waits_for_stream(const kl1_waiter *waiter)
{
    const kl1_goal *goal = waiter->goal;

    for (size_t i = 0; i < goal->predicate->arity && i < 32; i++)
        if ((goal->predicate->streams >> i & 1) && kl1_deref(goal->args[i]) == waiter->variable)
            return true;
    return false;
}

static bool is_users(const kl1_waiter *waiter)
{
    const kl1_module *module = waiter->goal->predicate->module;

    return module && !module->is_library;
}

static void describe_section(kl1_text *out, const kl1_waiter_list *waiters, section wanted)
{
    size_t count = 0;

    for (int users = 1; users >= 0; users--) {
        for (size_t i = 0; i < waiters->count; i++) {
            const kl1_waiter *each = &waiters->items[i];

            if (section_of(each) != wanted || is_users(each) != users || ++count > SHOWN_IN_SECTION)
                continue;
            kl1_text_printf(out, "%s%s  ", count == 1 ? headings[wanted] : "",
                            count == 1 ? "\n" : "");
            kl1_describe_waiter(out, each);
            if (wanted == ROOT && waits_for_stream(each))
                kl1_text_printf(out, "\n    hint: %s is a stream: was it never closed with []?",
                                kl1_show(each->variable));
            kl1_text_putc(out, '\n');
        }
    }
    if (count > SHOWN_IN_SECTION)
        kl1_text_printf(out, "  and %zu more\n", count - SHOWN_IN_SECTION);
}

size_t kl1_describe_deadlock(kl1_text *out)
{
    kl1_waiter_list waiters = kl1_list_waiters();

    if (waiters.count == 0)
        return 0;
    kl1_number_variables();
    kl1_find_blockers(&waiters);
    for (section each = ROOT; each < SECTION_COUNT; each++)
        describe_section(out, &waiters, each);
    free(waiters.items);
    return waiters.count;
}
