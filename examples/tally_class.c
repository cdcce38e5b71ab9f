/* tally_class.c: a consumer class, which adds up a stream of integers as they arrive.
 *
 *     kl1cc tally.kl1 tally_class.c
 *
 * The object hangs on one unbound variable at a time: the stream's tail, or its next element.
 */
#include <kl1.h>

typedef struct {
    int64_t sum;
    kl1_term total; /* bound when the stream ends */
    kl1_term rest;  /* of the stream while an element is awaited, else KL1_NIL */
    bool awaits_element;
} tally;

extern const kl1_class kl1_tally_class;

/* generic:new(tally, ?Stream, -Total) */
static void new_tally(kl1_object *self, kl1_term *args)
{
    self = kl1_new_object(&kl1_tally_class, 0);
    args[1] = kl1_new_variable();
    *(tally *) kl1_payload(self) = (tally){.total = args[1], .rest = KL1_NIL};
    kl1_consume(self, args[0]);
}

static void consume(kl1_object *self, kl1_term value)
{
    tally *state = kl1_payload(self);

    if (state->awaits_element) {
        kl1_term rest = state->rest;

        if (__builtin_add_overflow(state->sum, kl1_expect_int64(value), &state->sum))
            kl1_error("the sum does not fit 64 bits");
        state->awaits_element = false;
        kl1_store(&state->rest, KL1_NIL);
        kl1_consume(self, rest);
    } else if (kl1_is_list(value)) {
        state->awaits_element = true;
        kl1_store(&state->rest, kl1_tail(value));
        kl1_consume(self, kl1_head(value));
    } else if (value == KL1_NIL) {
        kl1_unify(state->total, kl1_integer(state->sum));
    } else {
        kl1_error("tally: expected a list, found %s", kl1_show(value));
    }
}

static void gc(kl1_object *self)
{
    tally *state = kl1_payload(self);

    kl1_trace(&state->total);
    kl1_trace(&state->rest);
}

const kl1_class kl1_tally_class = {
    .name = "tally",
    .size = sizeof(tally),
    .constructors = (const kl1_method[]){{.name = "new", .modes = "?-", .run = new_tally}, {0}},
    .gc = gc,
    .consume = consume,
};
