/* pressure.c: noticing a backlog that has been read, but not used.
 *
 * A merger or a filter takes in all that arrives, and heaps it up in front of a
 * slow consumer.  That shows only as a live heap that grows while the node is
 * busy or paced by events.  The node is then *swamped*, and gives no credit for
 * as long as it sees the heap shrink.  If it does not, the growth was no backlog.
 */
#include "runtime/core/heap.h"
#include "runtime/workers/protocol/messages.h"

enum {
    /* The collections that measure the heap take about a tenth of the time. */
    MEASURING_MICROSECONDS = 30000,
    HEAP_BYTES_PER_MICROSECOND = 256,
    MOST_DOUBTS = 3
};

static uint64_t heap_bytes(void)
{
    return kl1_heap_words_in_use() * sizeof(kl1_term);
}

static uint64_t all_arrived(const kl1_node *node)
{
    uint64_t cost = 0;

    for (size_t i = 0; i < node->known.count; i++)
        cost += node->known.items[i]->flow.arrived;
    return cost;
}

/* Credit falls due often enough for the heap to be seen soon after each major collection. */
bool kl1_is_swamped(kl1_node *node)
{
    kl1_pressure *pressure = &node->pressure;

    if (pressure->is_swamped || pressure->major_count == kl1_heap_counts.major_collections)
        return pressure->is_swamped;
    pressure->major_count = kl1_heap_counts.major_collections;
    pressure->live = heap_bytes();
    if (pressure->live < pressure->usual + node->window / 2) {
        pressure->usual = pressure->live < pressure->usual ? pressure->live : pressure->usual;
        pressure->arrived = all_arrived(node);
    }
    pressure->doubts = 0;
    pressure->is_swamped = pressure->live > pressure->usual + node->window &&
                           all_arrived(node) > pressure->arrived + node->window;
    return pressure->is_swamped;
}

static void relieve(kl1_node *node)
{
    node->owes_much = node->needs_exchange = true;
    node->pressure.is_swamped = false;
}

/* What a swamped node last measured included the backlog, which must not become usual. */
void kl1_note_rest(kl1_node *node)
{
    if (node->pressure.is_swamped) {
        node->pressure.live = node->pressure.usual;
        relieve(node);
    }
    node->pressure.usual = node->pressure.live;
}

static void judge(kl1_node *node, uint64_t live)
{
    kl1_pressure *pressure = &node->pressure;
    uint64_t arrived = all_arrived(node);

    if (live < pressure->live || arrived != pressure->arrived)
        pressure->live = live;
    else if (++pressure->doubts == MOST_DOUBTS)
        pressure->usual = live;
    pressure->arrived = arrived;
    if (live <= pressure->usual + node->window / 2)
        relieve(node);
}

int64_t kl1_watch_pressure(kl1_node *node)
{
    kl1_pressure *pressure = &node->pressure;

    if (pressure->measurement) {
        kl1_term words = kl1_deref(kl1_root_get(pressure->measurement));

        if (kl1_is_ref(words))
            return node->now;
        kl1_root_free(pressure->measurement);
        pressure->measurement = NULL;
        pressure->next_measurement = node->now + MEASURING_MICROSECONDS +
                                     (int64_t) (pressure->live / HEAP_BYTES_PER_MICROSECOND);
        if (pressure->is_swamped)
            judge(node, (uint64_t) kl1_small_value(words) * sizeof(kl1_term));
    } else if (pressure->is_swamped && node->now >= pressure->next_measurement) {
        pressure->measurement = kl1_root_new(kl1_new_variable());
        kl1_request_collection(kl1_root_get(pressure->measurement));
    }
    return pressure->is_swamped ? pressure->next_measurement : KL1_NEVER;
}
