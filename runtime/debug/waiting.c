/* waiting.c: which suspended goal waits for which.
 *
 * KL1 does not say who is to bind a variable.  The guess here is any other goal
 * that can reach it, unless that goal is plainly a reader of it too.
 */
#include "runtime/base/word_map.h"
#include "runtime/core/heap.h"
#include "runtime/core/parts.h"
#include "runtime/core/variable.h"
#include "runtime/debug/internal.h"

#include <stdlib.h>

/* Terms may be huge, shared or cyclic, so each goal gets a share of the looking. */
enum { PARTS_FOR_ALL = 1 << 22, LEAST_PARTS_FOR_ONE = 32 };

typedef struct {
    kl1_waiter_list waiters;
    kl1_word_map positions; /* of goals in WAITERS, plus one */
} listing;

static void list_waiter(const kl1_goal *goal, kl1_term variable, void *context)
{
    listing *list = context;
    size_t position = kl1_word_map_get(&list->positions, (uintptr_t) goal);

    if (position) {
        list->waiters.items[position - 1].second_variable = variable;
    } else {
        KL1_PUSH(list->waiters, (kl1_waiter){goal, variable, KL1_NONE, KL1_NO_GOAL, false, false});
        position = list->waiters.count;
        kl1_word_map_add(&list->positions, (uintptr_t) goal, position);
    }
    list->waiters.items[position - 1].waits_abroad |= kl1_generator_of(variable) != NULL;
}

/* HELPERS maps a signal to its helper's position in WAITERS, plus one; a use takes it out. */
static void look_past_helper(const kl1_waiter_list *waiters, kl1_word_map *helpers,
                             kl1_waiter *client, kl1_term *variable)
{
    size_t position = kl1_word_map_get(helpers, *variable);

    if (!position)
        return;
    kl1_word_map_remove(helpers, *variable);
    *variable = waiters->items[position - 1].variable;
    client->waits_abroad |= waiters->items[position - 1].waits_abroad;
}

/* The user wrote no helper, so a goal is shown to wait for what its helper waits for. */
static void hide_helpers(kl1_waiter_list *waiters)
{
    kl1_waiter *const first = waiters->items;
    kl1_word_map helpers = {0};
    size_t kept = 0;

    for (size_t i = 0; i < waiters->count; i++)
        if (kl1_helper_signal(first[i].goal) != KL1_NONE)
            kl1_word_map_add(&helpers, kl1_helper_signal(first[i].goal), i + 1);
    for (size_t i = 0; i < waiters->count; i++) {
        look_past_helper(waiters, &helpers, &first[i], &first[i].variable);
        look_past_helper(waiters, &helpers, &first[i], &first[i].second_variable);
    }
    for (size_t i = 0; i < waiters->count; i++) {
        kl1_term signal = kl1_helper_signal(first[i].goal);

        if (signal == KL1_NONE || kl1_word_map_get(&helpers, signal))
            first[kept++] = first[i];
    }
    waiters->count = kept;
    kl1_word_map_free(&helpers);
}

kl1_waiter_list kl1_list_waiters(void)
{
    listing list = {0};

    kl1_each_suspension(list_waiter, &list);
    kl1_word_map_free(&list.positions);
    hide_helpers(&list.waiters);
    return list.waiters;
}

typedef struct {
    KL1_STACK(kl1_term) parts; /* a queue: the nearest are looked at first */
    size_t most_parts;
    kl1_word_map binders; /* of variables: a position in the list of waiters, plus one */
} search;

static void add_part(kl1_term part, void *context)
{
    search *state = context;

    if (state->parts.count < state->most_parts && !kl1_is_small(part) && !kl1_is_atom(part))
        KL1_PUSH(state->parts, part);
}

static void add_parts_of(search *state, kl1_term term)
{
    size_t room = state->most_parts - state->parts.count;

    if (kl1_is_ref(term)) { /* a merger passes on what its input gets */
        for (const kl1_goal *each = kl1_waiters(*kl1_cell_of(term));
             each && each->priority < KL1_WAITER_HOOK; each = each->next)
            if (each->priority == KL1_WAITER_CONSUMER)
                kl1_each_held_term(kl1_object_of(each->args[0]), add_part, state);
    }
    for (size_t i = 0; i < kl1_part_count(term) && i < room; i++)
        add_part(kl1_part(term, i), state);
}

static bool is_only_read(const kl1_goal *goal, size_t index)
{
    const kl1_predicate *predicate = goal->predicate;

    if (predicate->kind == KL1_EXPRESSION)
        return index + 1 < predicate->arity;
    return index < 32 && (predicate->inputs >> index & 1) &&
           kl1_is_ref(kl1_deref(goal->args[index]));
}

static void note_bindable(search *state, const kl1_waiter *waiter, size_t position)
{
    state->parts.count = 0;
    for (size_t i = 0; i < waiter->goal->predicate->arity; i++)
        if (!is_only_read(waiter->goal, i))
            add_part(waiter->goal->args[i], state);
    for (size_t i = 0; i < state->parts.count; i++) {
        kl1_term part = kl1_deref(state->parts.items[i]);

        if (kl1_is_ref(part) && *kl1_cell_of(part) != KL1_UNBOUND && part != waiter->variable &&
            part != waiter->second_variable && !kl1_word_map_get(&state->binders, part))
            kl1_word_map_add(&state->binders, part, position + 1);
        add_parts_of(state, part);
    }
}

/* A goal whose own result is its input, as in X := X + 1. */
static bool feeds_itself(const kl1_waiter *waiter)
{
    const kl1_predicate *predicate = waiter->goal->predicate;

    for (size_t i = 0; i < predicate->arity && i < 32; i++)
        if ((predicate->outputs >> i & 1) && kl1_deref(waiter->goal->args[i]) == waiter->variable)
            return true;
    return false;
}

static void mark_cycles(const kl1_waiter_list *waiters)
{
    size_t *walks = kl1_calloc(waiters->count, sizeof *walks);

    for (size_t start = 0; start < waiters->count; start++) {
        size_t at = start;

        for (; at != KL1_NO_GOAL && !walks[at]; at = waiters->items[at].blocker)
            walks[at] = start + 1;
        if (at != KL1_NO_GOAL && walks[at] == start + 1)
            for (; !waiters->items[at].is_in_cycle; at = waiters->items[at].blocker)
                waiters->items[at].is_in_cycle = true;
    }
    free(walks);
}

void kl1_find_blockers(kl1_waiter_list *waiters)
{
    search state = {.most_parts = LEAST_PARTS_FOR_ONE + PARTS_FOR_ALL / (waiters->count + 1)};

    for (size_t i = 0; i < waiters->count; i++)
        note_bindable(&state, &waiters->items[i], i);
    for (size_t i = 0; i < waiters->count; i++) {
        kl1_waiter *each = &waiters->items[i];
        size_t found = kl1_word_map_get(&state.binders, each->variable);

        if (!found && each->second_variable != KL1_NONE)
            found = kl1_word_map_get(&state.binders, each->second_variable);
        each->blocker = found ? found - 1 : feeds_itself(each) ? i : KL1_NO_GOAL;
    }
    mark_cycles(waiters);
    kl1_word_map_free(&state.binders);
    free(state.parts.items);
}
