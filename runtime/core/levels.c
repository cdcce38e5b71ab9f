/* levels.c: ready goals, as a stack for each priority, in a binary heap.
 *
 * A small cache finds the level of a priority.  On a miss a second level of
 * the same priority is made, which is harmless.
 */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

#include <stdlib.h>

enum { CACHE_SIZE = 256 };

typedef struct level {
    int64_t priority;
    kl1_goal *goals;
    size_t count;
    size_t fresh_count; /* how many of the first goals came since the last collection */
    size_t batch_count; /* how many of them are taken together */
    bool is_listed;     /* in CHANGED */
    struct level *next_spare;
} level;

int64_t kl1_top_priority = -1;

static KL1_STACK(level *) heap, changed;
static level *cache[CACHE_SIZE], *spares;

static void insert_level(level *added)
{
    size_t i = heap.count;

    KL1_PUSH(heap, added);
    for (; i > 0 && heap.items[(i - 1) / 2]->priority <= added->priority; i = (i - 1) / 2)
        heap.items[i] = heap.items[(i - 1) / 2];
    heap.items[i] = added;
    kl1_top_priority = heap.items[0]->priority;
}

static void remove_top_level(void)
{
    level *removed = heap.items[0], *last = KL1_POP(heap);
    size_t i = 0;

    for (size_t child = 1; child < heap.count; i = child, child = 2 * i + 1) {
        if (child + 1 < heap.count && heap.items[child + 1]->priority > heap.items[child]->priority)
            child++;
        if (heap.items[child]->priority < last->priority)
            break;
        heap.items[i] = heap.items[child];
    }
    heap.items[i] = last;
    removed->priority = -1;
    kl1_top_priority = heap.items[0]->priority; /* REMOVED is still there if it was the last */
    removed->next_spare = spares;
    spares = removed;
}

static level *level_of(int64_t priority)
{
    level **cached = &cache[(uint64_t) priority % CACHE_SIZE];

    if (*cached && (*cached)->priority == priority)
        return *cached;
    *cached = spares ? spares : kl1_calloc(1, sizeof(level));
    spares = (*cached)->next_spare;
    (*cached)->priority = priority;
    insert_level(*cached);
    return *cached;
}

static void push(kl1_goal *list, bool is_batch)
{
    level *home = level_of(list->priority);
    kl1_goal *last = list;
    size_t count = 1;

    for (; last->next; last = last->next)
        count++;
    last->next = home->goals;
    home->goals = list;
    home->count += count;
    home->fresh_count += count;
    if (is_batch || home->batch_count > 0)
        home->batch_count += count;
    if (!home->is_listed)
        KL1_PUSH(changed, home);
    home->is_listed = true;
}

void kl1_push_goals(kl1_goal *list)
{
    if (list)
        push(list, false);
}

void kl1_push_batch(kl1_goal *list)
{
    if (list)
        push(list, true);
}

size_t kl1_top_goal_count(void)
{
    return heap.count > 0 ? heap.items[0]->count : 0;
}

kl1_goal *kl1_pop_goal(size_t index)
{
    level *top = heap.items[0];
    kl1_goal **link = &top->goals;

    if (index < top->fresh_count)
        top->fresh_count--;
    if (index < top->batch_count)
        top->batch_count--;
    while (index-- > 0)
        link = &(*link)->next;
    kl1_goal *goal = *link;
    *link = goal->next;
    goal->next = NULL;
    if (--top->count == 0)
        remove_top_level();
    return goal;
}

kl1_goal *kl1_pop_batch(void)
{
    kl1_goal *first = NULL, **end = &first;

    for (size_t count = heap.items[0]->batch_count; count > 0; count--, end = &(*end)->next)
        *end = kl1_pop_goal(0);
    return first;
}

void kl1_each_level_goal(void (*visit)(const kl1_goal *goal, void *context), void *context)
{
    for (size_t i = 0; i < heap.count; i++)
        for (const kl1_goal *goal = heap.items[i]->goals; goal; goal = goal->next)
            visit(goal, context);
}

static void trace_goals(kl1_goal **link, size_t count)
{
    for (; count > 0; count--, link = &(*link)->next)
        *link = kl1_move_goal(*link);
}

void kl1_trace_levels(bool major)
{
    for (size_t i = 0; major && i < heap.count; i++)
        trace_goals(&heap.items[i]->goals, heap.items[i]->count);
    while (changed.count > 0) {
        level *each = KL1_POP(changed);

        trace_goals(&each->goals, each->fresh_count);
        each->fresh_count = 0;
        each->is_listed = false;
    }
}
