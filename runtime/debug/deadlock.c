/* deadlock.c: naming the goals that are suspended for ever. */
#include "runtime/base/pair_set.h"
#include "runtime/core/failure.h"
#include "runtime/core/variable.h"
#include "runtime/debug/debug.h"

enum { SHOWN_GOALS = 20 };

typedef struct {
    kl1_text *out;
    kl1_pair_set seen;
    size_t count;
} listing;

static void list_goal(const kl1_goal *goal, kl1_term variable, void *context)
{
    listing *list = context;
    const kl1_predicate *predicate = goal->predicate;

    if (!kl1_pair_set_add(&list->seen, (uintptr_t) goal, 0) || ++list->count > SHOWN_GOALS)
        return;
    kl1_text_puts(list->out, "  ");
    if (predicate->module)
        kl1_text_printf(list->out, "%s:%u: ", predicate->module->file, (unsigned) predicate->line);
    kl1_describe_goal(list->out, predicate, goal->args);
    kl1_text_printf(list->out, " waits for %s\n", kl1_show(variable));
}

size_t kl1_describe_deadlock(kl1_text *out)
{
    listing list = {.out = out};

    kl1_each_suspension(list_goal, &list);
    kl1_pair_set_free(&list.seen);
    if (list.count > SHOWN_GOALS)
        kl1_text_printf(out, "  and %zu more\n", list.count - SHOWN_GOALS);
    return list.count;
}
