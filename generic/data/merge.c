/* merge.c: the merger, one consumer that hangs on the end of each of its inputs.
 *
 * It forwards all the cells that an input has so far with one binding of its
 * output, so the cost of a message does not depend on the number of inputs.
 */
#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"

#include <kl1/private/builtins.h>

/* An input may be endless, and a chain of mergers copies it again and again.  So forwarding
 * stops this far past the nursery's limit, and goes on as a goal. */
enum { OVERDRAFT_BYTES = 1 << 20 };

/* Vectors may nest without end too, and that allocates nothing. */
enum { INPUTS_OPENED_IN_A_TURN = 1 << 16 };

#define has_room() ((uintptr_t) kl1_machine.top < kl1_nursery_limit + OVERDRAFT_BYTES)

typedef struct {
    kl1_term output; /* the tail that is to be bound next */
    size_t open_inputs;
    size_t lately_opened; /* since it last went on as a goal */
    /* Of the goal that made it: */
    int64_t priority;
    const kl1_module *module;
    uint32_t line;
} merger;

static void resume(const kl1_term *args, const kl1_predicate *self)
{
    merger *state = kl1_payload(kl1_object_of(args[0]));

    (void) self;
    state->lately_opened = 0;
    kl1_consume(kl1_object_of(args[0]), args[1]);
}

static void resume_later(kl1_object *self, kl1_term input)
{
    static const kl1_predicate resumption = {
        .run = resume, .name = "merge", .arity = 2, .kind = KL1_INTERNAL};
    const merger *state = kl1_payload(self);
    kl1_goal *goal = kl1_new_goal(&resumption, (kl1_term[]){kl1_object_term(self), input});

    if (state->priority > goal->priority)
        goal->priority = state->priority;
    kl1_wake(goal);
}

/* Returns what follows the cells that were forwarded. */
static kl1_term forward(merger *state, kl1_term input)
{
    kl1_term copy, *end = &copy, output = state->output;

    do {
        kl1_term *cell = kl1_take(2);

        cell[0] = kl1_head(input);
        *end = (kl1_term) cell + KL1_TAG_LIST;
        end = &cell[1];
        input = kl1_deref(kl1_tail(input));
    } while (kl1_is_list(input) && has_room());
    kl1_term *variable = kl1_take(1);

    *variable = KL1_UNBOUND;
    state->output = *end = (kl1_term) variable + KL1_TAG_REF;
    if (!kl1_is_young(output) && !kl1_is_young(state)) /* else it is young, or remembered */
        kl1_remember(&state->output);
    kl1_unify_at(output, copy, state->module, state->line);
    return input;
}

/* The input that was VECTOR closes, and each element opens one. */
static void divide_input(kl1_object *self, kl1_term vector)
{
    merger *state = kl1_payload(self);
    const kl1_element_store *store = kl1_current_store(vector);

    state->open_inputs += store->size;
    state->lately_opened += store->size;
    for (size_t i = 0; i < store->size; i++)
        kl1_consume(self, kl1_store_terms(store)[i]);
}

static void merge_consume(kl1_object *self, kl1_term input)
{
    merger *state = kl1_payload(self);

    if (kl1_is_list(input) && has_room())
        input = kl1_deref(forward(state, input));
    if (kl1_is_ref(input)) {
        kl1_consume(self, input);
    } else if (kl1_is_list(input) ||
               (kl1_is_vector(input) && state->lately_opened > INPUTS_OPENED_IN_A_TURN)) {
        resume_later(self, input);
    } else if (input == KL1_NIL || kl1_is_vector(input)) {
        if (input != KL1_NIL)
            divide_input(self, input);
        if (--state->open_inputs == 0)
            kl1_unify_at(state->output, KL1_NIL, state->module, state->line);
    } else {
        kl1_fail(state->module, state->line,
                 "merge: expected a list or a vector as an input, found %s", kl1_show(input));
    }
}

static void merge_gc(kl1_object *self)
{
    kl1_trace(&((merger *) kl1_payload(self))->output);
}

static void new_merger(kl1_object *self, kl1_term *args);

const kl1_class kl1_merge_class = {
    .name = "merge",
    .size = sizeof(merger),
    .constructors = (const kl1_method[]){{"new", "?-", new_merger, false}, {0}},
    .gc = merge_gc,
    .consume = merge_consume,
};

static void new_merger(kl1_object *self, kl1_term *args)
{
    self = kl1_new_object(&kl1_merge_class, 0);
    args[1] = kl1_new_variable();
    *(merger *) kl1_payload(self) = (merger){.output = args[1],
                                             .open_inputs = 1,
                                             .priority = kl1_machine.priority,
                                             .module = kl1_current_site->module,
                                             .line = kl1_current_site->line};
    kl1_consume(self, args[0]);
}

const kl1_method kl1_builtin_merge_2 = {"merge", "?-", new_merger, false};
