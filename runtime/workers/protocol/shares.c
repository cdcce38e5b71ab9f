/* shares.c: the life of a share: its generator, its root and its end. */
#include "runtime/workers/protocol/shares.h"
#include "runtime/core/variable.h"

#include <stdlib.h>

enum {
    /* A node that allocates little would keep its dead imports, and all that they pin at
     * their owners.  So it collects by the clock: rarely enough to cost a few percent. */
    COLLECTION_MICROSECONDS = 10000,
    HEAP_WORDS_PER_MICROSECOND = 8,
    MOST_SPARES = 8192,
    GENERATOR_WORDS = 1 + sizeof(kl1_share_link) / sizeof(kl1_term)
};

/* Shares are made for each message, and some die in crowds, which is the slow case for malloc.
 * These are blank already. */
static KL1_STACK(kl1_share *) spares;

/* Field by field, as compilers clear a structure of this size with an instruction slow to start. */
static void add_spare(kl1_share *share)
{
    share->is_listed = share->is_export = share->is_bound = share->is_untidy = false;
    share->is_known_to_collector = share->is_wanted = false;
    share->is_lazy = share->is_watching = false;
    share->exponent = share->subscription_count = 0;
    share->debt = (kl1_debt){0};
    share->subscribers = (kl1_subscribers){&share->first_subscriber, 0, 1};
    KL1_PUSH(spares, share);
}

KL1_INLINE kl1_share *take_spare(kl1_node *node, uint64_t key, kl1_term *words)
{
    kl1_share *share = KL1_POP(spares);
    kl1_object *generator = (kl1_object *) words;

    generator->type = &kl1_shared_variable_class;
    kl1_link_of(generator)->share = share;
    share->node = node;
    share->key = key;
    share->generator = generator;
    kl1_fill_root(&share->root, kl1_object_term(generator));
    return share;
}

static __attribute__((noinline)) kl1_share *new_share_in_general(kl1_node *node, uint64_t key)
{
    if (spares.count == 0)
        add_spare(kl1_malloc(sizeof(kl1_share)));
    return take_spare(node, key, kl1_allocate(GENERATOR_WORDS));
}

kl1_share *kl1_new_share(kl1_node *node, uint64_t key)
{
    if (kl1_unlikely(spares.count == 0 || (uintptr_t) kl1_machine.top > kl1_nursery_limit))
        return new_share_in_general(node, key);
    return take_spare(node, key, kl1_take(GENERATOR_WORDS));
}

void kl1_unlist_share(kl1_share *share)
{
    if (!share->is_listed)
        return;
    share->is_listed = false;
    share->node->holding_count -= !share->is_export;
    kl1_word_map_remove(&share->node->shares, share->key);
}

static void discard(kl1_share *share)
{
    if (!share->is_export && share->owner)
        kl1_send_release(share->owner, share->key, share->exponent, share->subscription_count);
    kl1_unlist_share(share);
    kl1_clear_root(&share->root);
    kl1_link_of(share->generator)->share = NULL;
    if (share->subscribers.capacity > 1)
        free(share->subscribers.items);
    if (share->debt.fraction.items)
        free(share->debt.fraction.items);
    if (spares.count < MOST_SPARES)
        add_spare(share);
    else
        free(share);
}

static void leave_to_collector(kl1_share *share)
{
    kl1_clear_root(&share->root);
    if (!share->is_known_to_collector)
        kl1_add_finalized(share->generator);
    share->is_known_to_collector = true;
}

static void tidy_share(kl1_share *share)
{
    share->is_untidy = false;
    if (share->is_export ? !kl1_is_settled(&share->debt) : share->is_wanted && !share->is_bound)
        return;
    if (share->is_bound) {
        discard(share);
        return;
    }
    if (share->is_export)
        kl1_unlist_share(share);
    leave_to_collector(share);
}

void kl1_tidy(kl1_node *node)
{
    if (node->bound.count > 0) /* which may list a spent one */
        return;
    while (node->releases.count > 0)
        kl1_apply_release(&KL1_POP(node->releases));
    while (node->untidy.count > 0)
        tidy_share(KL1_POP(node->untidy));
}

static void trace_link(kl1_object *self)
{
    if (kl1_link_of(self)->share)
        kl1_link_of(self)->share->generator = self;
    kl1_trace(&kl1_link_of(self)->variable);
}

static void finalize_link(kl1_object *self)
{
    if (kl1_link_of(self)->share)
        discard(kl1_link_of(self)->share);
}

static int64_t compare_keys(const kl1_object *self, const kl1_object *other)
{
    uint64_t left = kl1_link_of(self)->share->key, right = kl1_link_of(other)->share->key;

    return (left > right) - (left < right);
}

static kl1_term ask_for_value(kl1_object *self)
{
    kl1_share *share = kl1_link_of(self)->share;

    if (share->is_wanted || share->is_export)
        return KL1_NONE;
    share->is_wanted = true;
    kl1_keep_share(share);
    if (share->subscription_count == 0)
        kl1_ask_owner(share);
    return KL1_NONE;
}

void kl1_queue_binding(kl1_share *share, kl1_peer *recipient)
{
    kl1_keep_share(share);
    KL1_PUSH(share->node->bound, share);
    kl1_hasten(recipient);
}

static void note_binding(kl1_object *self, kl1_term value)
{
    kl1_share *share = kl1_link_of(self)->share;

    (void) value;
    share->is_bound = true;
    if (!share->is_export) {
        kl1_unlist_share(share);
        kl1_queue_binding(share, share->owner);
    } else if (share->subscribers.count > 0) {
        kl1_queue_binding(share, share->subscribers.items[0].peer);
    }
}

const kl1_class kl1_shared_variable_class = {.name = "shared_variable",
                                             .size = sizeof(kl1_share_link),
                                             .gc = trace_link,
                                             .finalize = finalize_link,
                                             .compare = compare_keys,
                                             .generate = ask_for_value,
                                             .overridden = note_binding,
                                             .consume = note_binding};

void kl1_add_holding(kl1_node *node)
{
    node->holding_count++;
    node->collection_delay = COLLECTION_MICROSECONDS;
}

/* An import that was only glanced at, or whose goal was woken by something else, may die. */
static size_t let_go_of_unawaited_imports(const kl1_node *node)
{
    size_t awaited_count = 0;

    for (size_t i = 0; i < node->shares.capacity; i++) {
        kl1_share *share = (kl1_share *) node->shares.pairs[i].value;

        if (!share || !share->is_wanted)
            continue;
        share->is_wanted = kl1_is_awaited(kl1_shared_term(share));
        awaited_count += share->is_wanted;
        if (!share->is_wanted && !share->is_untidy)
            leave_to_collector(share);
    }
    return awaited_count;
}

static int64_t next_collection(const kl1_node *node)
{
    return node->last_collection + node->collection_delay +
           (int64_t) ((kl1_heap_words_in_use() + node->shares.capacity) /
                      HEAP_WORDS_PER_MICROSECOND);
}

int64_t kl1_collect_holdings(kl1_node *node)
{
    if (node->holding_count == 0)
        return KL1_NEVER;
    if (node->now >= next_collection(node)) {
        if (let_go_of_unawaited_imports(node) < node->holding_count)
            kl1_request_collection(KL1_NONE);
        node->last_collection = node->now;
        node->collection_delay *= 2;
    }
    return next_collection(node);
}
