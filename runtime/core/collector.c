/* collector.c: copies what is live to the top of an old space.
 *
 * The copy is depth first, with an explicit stack of slots, so a list or a tree
 * ends up in the order in which it will be read.  The first word of a moved
 * block is its new address with tag MOVED.  A moved variable is simply bound to
 * its new cell, and bound variables are bypassed.
 */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

#include <string.h>

enum { MOVED = KL1_TAG_UNBOUND, SHORT_BLOCK_WORDS = 8 };

static KL1_STACK(kl1_term *) pending, remembered;
static KL1_STACK(kl1_object *) touched;
static uintptr_t condemned, condemned_bytes;
static kl1_term *free_word;
static size_t old_watch_count;
static struct {
    void (*visit)(kl1_term term, void *context);
    void *context;
} inspector;

#define is_condemned(address) ((uintptr_t) (address) -condemned < condemned_bytes)
#define must_move(term) (is_condemned(term) && !kl1_is_small(term))

void kl1_remember(kl1_term *slot)
{
    KL1_PUSH(remembered, slot);
}

void kl1_store(kl1_term *slot, kl1_term value)
{
    kl1_set_cell(slot, value);
}

void kl1_touch(kl1_object *object)
{
    if (!kl1_is_young(object) && !(touched.count && touched.items[touched.count - 1] == object))
        KL1_PUSH(touched, object);
}

KL1_INLINE void trace(kl1_term *slot)
{
    if (must_move(*slot))
        KL1_PUSH(pending, slot);
}

void kl1_trace(kl1_term *slot)
{
    if (kl1_unlikely(inspector.visit))
        inspector.visit(*slot, inspector.context);
    else
        trace(slot);
}

void kl1_each_held_term(kl1_object *consumer, void (*visit)(kl1_term term, void *context),
                        void *context)
{
    inspector.visit = visit;
    inspector.context = context;
    if (consumer->type->gc)
        consumer->type->gc(consumer);
    inspector.visit = NULL;
}

static kl1_term *copy_words(const void *block, size_t words)
{
    kl1_term *copy = free_word;

    free_word += words;
    if (words > SHORT_BLOCK_WORDS)
        return memcpy(copy, block, words * sizeof(kl1_term));
    /* A fixed size is copied inline.  Every space has room after its last block. */
    return memcpy(copy, block, SHORT_BLOCK_WORDS * sizeof(kl1_term));
}

kl1_goal *kl1_move_goal(kl1_goal *goal)
{
    if (!is_condemned(goal))
        return goal;
    size_t arity = goal->predicate->arity;
    kl1_goal *copy = (kl1_goal *) copy_words(goal, KL1_GOAL_WORDS + arity);

    for (size_t i = 0; i < arity; i++)
        trace(&copy->args[i]);
    if (kl1_unlikely(kl1_current_stepper) && kl1_current_stepper->moved)
        kl1_current_stepper->moved(goal, copy);
    return copy;
}

static kl1_term *move_box(kl1_term *box)
{
    if (!is_condemned(box))
        return box;
    if (kl1_tag(*box) != MOVED) {
        kl1_term goal = *box ? (kl1_term) kl1_move_goal((kl1_goal *) *box) : 0;

        *free_word = goal;
        *box = (kl1_term) free_word++ + MOVED;
    }
    return (kl1_term *) (*box - MOVED);
}

static kl1_goal *move_waiter(kl1_goal *waiter)
{
    if (waiter->priority >= 0)
        return kl1_move_goal(waiter);
    kl1_goal *copy = (kl1_goal *) copy_words(waiter, KL1_WAITER_WORDS);

    if (copy->priority == KL1_WAITER_HOOK)
        copy->args[0] = (kl1_term) move_box(kl1_hook_box(copy));
    else
        kl1_trace(&copy->args[0]);
    return copy;
}

/* Young waiters come before old ones.  Stale hooks are dropped only from a cell that has
 * moved, as only then is its place on the watch list reconsidered. */
static void move_waiters(kl1_term *cell, bool drop_stale)
{
    kl1_goal *first = kl1_waiters(*cell);

    for (kl1_goal **link = &first; is_condemned(*link);) {
        if (drop_stale && kl1_is_stale(*link)) {
            *link = (*link)->next;
        } else {
            *link = move_waiter(*link);
            link = &(*link)->next;
        }
    }
    *cell = (kl1_term) first + KL1_TAG_UNBOUND;
}

static kl1_term *move_cell(kl1_term *cell)
{
    kl1_term *copy = free_word++;

    *copy = *cell;
    *cell = (kl1_term) copy + KL1_TAG_REF;
    return copy;
}

static kl1_term move_variable(kl1_term *cell)
{
    kl1_term *copy = move_cell(cell);

    move_waiters(copy, true);
    return *cell;
}

static kl1_term move_object(kl1_object *object)
{
    const kl1_class *type = object->type;
    size_t bytes = type->size + (type->extra_bytes ? type->extra_bytes(object) : 0);
    kl1_object *copy = (kl1_object *) copy_words(object, 1 + (bytes + 7) / sizeof(kl1_term));

    *(kl1_term *) object = (kl1_term) copy + MOVED;
    if (type->gc)
        type->gc(copy);
    return kl1_object_term(copy);
}

kl1_object *kl1_survivor(kl1_object *object)
{
    kl1_term header = *(kl1_term *) object;

    return kl1_tag(header) == MOVED ? (kl1_object *) (header - MOVED) : NULL;
}

/* The state that the inner loop keeps in registers. */
typedef struct {
    uintptr_t condemned, condemned_bytes;
    kl1_term *free_word;
    kl1_term *slot, term; /* SLOT holds TERM, which must move; null when there is none */
} copier;

KL1_INLINE void copy_field(copier *state, kl1_term *slot, kl1_term field)
{
    *slot = field;
    if (field - state->condemned >= state->condemned_bytes || kl1_is_small(field))
        return;
    if (state->slot)
        KL1_PUSH(pending, state->slot);
    state->slot = slot;
    state->term = field;
}

/* Moves the top of the current term, and goes on to the first of its parts that must move. */
KL1_INLINE void move_term(copier *state)
{
    kl1_term tag = kl1_tag(state->term), *block = (kl1_term *) (state->term - tag);
    kl1_term first = *block, *slot = state->slot, *copy = state->free_word;

    state->slot = NULL;
    if (kl1_tag(first) == MOVED && tag != KL1_TAG_REF) {
        *slot = first - MOVED + tag;
    } else if (tag == KL1_TAG_LIST) {
        state->free_word = copy + 2;
        *block = (kl1_term) copy + MOVED;
        *slot = (kl1_term) copy + tag;
        copy_field(state, &copy[1], block[1]);
        copy_field(state, &copy[0], first);
    } else if (tag == KL1_TAG_STRUCT) {
        size_t arity = ((const kl1_functor *) first)->arity;

        state->free_word = copy + 1 + arity;
        *block = (kl1_term) copy + MOVED;
        *slot = (kl1_term) copy + tag;
        copy[0] = first;
        for (size_t i = arity; i > 0; i--)
            copy_field(state, &copy[i], block[i]);
    } else if (tag == KL1_TAG_REF && kl1_tag(first) != KL1_TAG_UNBOUND) {
        copy_field(state, slot, first);
    } else {
        free_word = copy;
        *slot = tag == KL1_TAG_REF ? move_variable(block) : move_object((kl1_object *) block);
        state->free_word = free_word;
    }
}

static void drain(void)
{
    copier state = {condemned, condemned_bytes, free_word, NULL, 0};

    while (pending.count > 0) {
        kl1_term *slot = KL1_POP(pending);

        copy_field(&state, slot, *slot); /* it may have been pushed twice */
        while (state.slot)
            move_term(&state);
    }
    free_word = state.free_word;
}

static bool holds_goal(const kl1_term *cell)
{
    return kl1_tag(*cell) == KL1_TAG_UNBOUND &&
           kl1_has_suspended_goal((kl1_term) cell + KL1_TAG_REF);
}

/* The cells move before anything else does, while a bound one can be told from a moved one. */
static void trace_watch_list(kl1_term **first)
{
    kl1_term **end = first;

    for (kl1_term **entry = first; entry < kl1_machine.watched_top; entry++) {
        if (kl1_tag(**entry) != KL1_TAG_UNBOUND)
            continue;
        if (!is_condemned(*entry))
            *end++ = *entry;
        else if (holds_goal(*entry))
            *end++ = (kl1_term *) ((uintptr_t) move_cell(*entry) + MOVED);
    }
    kl1_machine.watched_top = end;
    for (kl1_term **entry = first; entry < end; entry++) {
        bool has_moved = kl1_tag((uintptr_t) *entry) == MOVED;

        *entry = (kl1_term *) ((uintptr_t) *entry & ~(uintptr_t) KL1_TAG_MASK);
        move_waiters(*entry, has_moved);
        drain();
    }
    old_watch_count = (size_t) (end - kl1_watch_list);
}

static void trace_mutations(void)
{
    for (size_t i = 0; i < remembered.count; i++) {
        kl1_term *slot = remembered.items[i];

        if (kl1_tag(*slot) == KL1_TAG_UNBOUND)
            move_waiters(slot, false);
        else
            kl1_trace(slot);
        drain();
    }
    for (size_t i = 0; i < touched.count; i++)
        if (touched.items[i]->type->gc)
            touched.items[i]->type->gc(touched.items[i]);
}

void kl1_copy_live_data(bool major)
{
    condemned = kl1_machine.nursery;
    condemned_bytes = kl1_machine.nursery_bytes;
    if (major) {
        if ((uintptr_t) kl1_old_space.start < condemned)
            condemned = (uintptr_t) kl1_old_space.start;
        condemned_bytes *= 2;
        kl1_old_space.start = kl1_old_space.top = kl1_other_old_space();
        old_watch_count = 0;
    }
    free_word = kl1_old_space.top;
    trace_watch_list(kl1_watch_list + old_watch_count);
    if (!major)
        trace_mutations();
    remembered.count = touched.count = 0;
    kl1_trace_levels(major);
    kl1_trace_roots(major);
    drain();
    kl1_old_space.top = free_word;
}
