/* pacing.c: noticing how far a consumer has read.
 *
 * A value that nobody waits for yet, and every stretch of a long list, is put
 * behind a generator that has it ready.  Its cost is owed to the sender once it
 * is read, or once the collector finds that it never will be.
 */
#include "runtime/codec/runs.h"
#include "runtime/workers/protocol/messages.h"

/* A stretch has at least so many cells, and less than a run more. */
enum { STRETCH_CELLS = 128, STRETCH_COST = 16 * STRETCH_CELLS };

typedef struct {
    kl1_peer *from; /* null once paid for */
    uint64_t cost, position;
    kl1_term value;
} unread;

static void trace_unread(kl1_object *self)
{
    kl1_trace(&((unread *) kl1_payload(self))->value);
}

static void pay(kl1_object *self)
{
    unread *stretch = kl1_payload(self);

    if (!stretch->from)
        return;
    stretch->from->node->holding_count--;
    kl1_owe(stretch->from, stretch->cost, stretch->position);
    stretch->from = NULL;
}

static kl1_term read_unread(kl1_object *self)
{
    pay(self);
    return ((const unread *) kl1_payload(self))->value;
}

const kl1_class kl1_unread_class = {.name = "unread",
                                    .size = sizeof(unread),
                                    .gc = trace_unread,
                                    .finalize = pay,
                                    .generate = read_unread};

static unread *hide(kl1_peer *from, kl1_term *slot, uint64_t cost)
{
    kl1_object *object = kl1_new_object(&kl1_unread_class, 0);
    unread *stretch = kl1_payload(object);

    *stretch = (unread){from, cost, from->flow.arrived, *slot};
    *slot = kl1_generate(object);
    kl1_add_holding(from->node);
    return stretch;
}

/* Passes the first cell of LIST, or the whole run that it starts.  Returns the tail after that. */
static kl1_term *advance(const kl1_decoder *decoder, kl1_term list, size_t *next_run, size_t *cells)
{
    const kl1_run *runs = decoder->runs.items;

    while (*next_run < decoder->runs.count && runs[*next_run].cells < &kl1_head(list))
        ++*next_run;
    if (*next_run < decoder->runs.count && runs[*next_run].cells == &kl1_head(list)) {
        *cells += runs[*next_run].count;
        return kl1_run_tail(&runs[*next_run]);
    }
    ++*cells;
    return &kl1_tail(list);
}

/* Cuts the first stretch after 1, 2, 4 and so on cells.  The producer then learns how slow the
 * consumer is before it has to wait for a whole stretch to be read. */
static void cut_start(kl1_term list, kl1_peer *payee)
{
    for (size_t cells = 1; kl1_is_list(kl1_tail(list)); cells++) {
        kl1_term *tail = &kl1_tail(list);

        list = *tail;
        if ((cells & (cells - 1)) == 0)
            hide(payee, tail, 0);
    }
}

/* Makes stretches of LIST, which DECODER has just read, for as long as *COST covers their PRICE.
 * Returns the last one, or null.  A walk round a cycle ends at the first. */
static unread *cut(const kl1_decoder *decoder, kl1_term list, kl1_peer *payee, uint64_t *cost,
                   uint64_t price)
{
    const kl1_term start = list;
    unread *last = NULL;

    for (size_t cells = 0, next_run = 0; kl1_is_list(list) && *cost >= price;) {
        kl1_term *tail = advance(decoder, list, &next_run, &cells);

        list = *tail;
        if (cells >= STRETCH_CELLS && kl1_is_list(list)) {
            last = hide(payee, tail, price);
            *cost -= price;
            cells = 0;
        }
    }
    if (last)
        cut_start(start, payee);
    return last;
}

kl1_term kl1_pace(kl1_peer *from, kl1_term value, uint64_t cost, bool is_wanted)
{
    from->flow.arrived += cost;
    from->flow.fresh += cost;
    unread *last =
        cost < STRETCH_COST ? NULL : cut(&from->decoder, value, from, &cost, STRETCH_COST);

    if (last)
        last->cost += cost;
    else if (is_wanted || kl1_is_ref(value))
        kl1_owe(from, cost, from->flow.arrived);
    else
        hide(from, &value, cost);
    return value;
}

void kl1_pace_for_source(const kl1_peer *from, kl1_term list, kl1_peer *source)
{
    cut(&from->decoder, list, source, &(uint64_t){0}, 0);
}
