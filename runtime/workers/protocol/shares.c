/* shares.c: the life of a share, and references in messages. */
#include "runtime/workers/protocol/shares.h"
#include "runtime/core/heap.h"
#include "runtime/core/variable.h"

#include <stdlib.h>

enum {
    /* A node that allocates little would keep its dead imports, and all that they pin at
     * their owners.  So it collects by the clock: rarely enough to cost a few percent. */
    COLLECTION_MICROSECONDS = 10000,
    HEAP_WORDS_PER_MICROSECOND = 8,
    MOST_SPARES = 8192
};

typedef struct {
    kl1_share *share; /* null once it is spent */
    kl1_term variable;
} link;

/* Shares are made for each message, and some die in crowds, which is the slow case for malloc. */
static KL1_STACK(kl1_share *) spares;

#define link_of(generator) ((link *) kl1_payload(generator))

kl1_share *kl1_find_share(const kl1_node *node, uint64_t key)
{
    return (kl1_share *) kl1_word_map_get(&node->shares, key);
}

kl1_term kl1_shared_term(const kl1_share *share)
{
    return link_of(share->generator)->variable;
}

kl1_peer *kl1_owner_of(kl1_node *node, uint64_t key)
{
    return kl1_peer_of(node, (unsigned) (key % node->count));
}

static void keep_alive(kl1_share *share)
{
    if (!share->root)
        share->root = kl1_root_new(kl1_object_term(share->generator));
}

static void let_go(kl1_share *share)
{
    kl1_root_free(share->root);
    share->root = NULL;
}

static void list(kl1_share *share)
{
    kl1_word_map_add(&share->node->shares, share->key, (uintptr_t) share);
    share->is_listed = true;
}

static void unlist(kl1_share *share)
{
    if (!share->is_listed)
        return;
    kl1_word_map_remove(&share->node->shares, share->key);
    share->is_listed = false;
    share->node->holding_count -= !share->is_export;
}

void kl1_retire_share(kl1_share *share)
{
    unlist(share);
    let_go(share);
    KL1_PUSH(share->node->retired, share);
}

static void discard(kl1_share *share)
{
    link_of(share->generator)->share = NULL;
    if (share->subscribers.capacity > 1)
        free(share->subscribers.items);
    if (share->debt.fraction.items)
        free(share->debt.fraction.items);
    if (spares.count < MOST_SPARES)
        KL1_PUSH(spares, share);
    else
        free(share);
}

void kl1_discard_spent_shares(kl1_node *node)
{
    while (node->retired.count > 0) {
        kl1_share *share = KL1_POP(node->retired);

        if (share->is_bound && !share->is_listed)
            discard(share);
    }
}

void kl1_send_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions)
{
    kl1_encoder *message = kl1_begin_message(owner, KL1_RELEASE_MESSAGE);

    kl1_encode_unsigned(message, key);
    kl1_encode_unsigned(message, exponent);
    kl1_encode_unsigned(message, subscriptions);
    kl1_end_message(owner);
}

static void trace_link(kl1_object *self)
{
    if (link_of(self)->share)
        link_of(self)->share->generator = self;
    kl1_trace(&link_of(self)->variable);
}

static void finalize_link(kl1_object *self)
{
    kl1_share *share = link_of(self)->share;

    if (!share)
        return;
    if (share->is_listed && !share->is_export)
        kl1_send_release(kl1_owner_of(share->node, share->key), share->key, share->exponent,
                         share->subscription_count);
    unlist(share);
    let_go(share);
    discard(share);
}

static int64_t compare_keys(const kl1_object *self, const kl1_object *other)
{
    uint64_t left = link_of(self)->share->key, right = link_of(other)->share->key;

    return (left > right) - (left < right);
}

void kl1_ask_owner(kl1_share *import)
{
    kl1_peer *owner = kl1_owner_of(import->node, import->key);

    import->subscription_count = 1;
    kl1_encode_unsigned(kl1_begin_message(owner, KL1_READ_MESSAGE), import->key);
    kl1_end_message(owner);
    kl1_hasten(owner);
}

static kl1_term ask_for_value(kl1_object *self)
{
    kl1_share *share = link_of(self)->share;

    if (share->root || share->is_export)
        return KL1_NONE;
    keep_alive(share);
    if (share->subscription_count == 0)
        kl1_ask_owner(share);
    return KL1_NONE;
}

static void queue_binding(kl1_share *share, kl1_peer *recipient)
{
    keep_alive(share);
    KL1_PUSH(share->node->bound, share);
    kl1_hasten(recipient);
}

static void note_binding(kl1_object *self, kl1_term value)
{
    kl1_share *share = link_of(self)->share;

    (void) value;
    share->is_bound = true;
    if (!share->is_export) {
        unlist(share);
        queue_binding(share, kl1_owner_of(share->node, share->key));
    } else if (share->subscribers.count > 0) {
        queue_binding(share, share->subscribers.items[0].peer);
    }
}

static const kl1_class shared_variable_class = {.name = "shared_variable",
                                                .size = sizeof(link),
                                                .gc = trace_link,
                                                .finalize = finalize_link,
                                                .compare = compare_keys,
                                                .generate = ask_for_value,
                                                .overridden = note_binding,
                                                .consume = note_binding};

/* Field by field, as compilers clear a structure of this size with an instruction slow to start. */
static kl1_share *new_share(kl1_node *node, uint64_t key, kl1_term variable)
{
    kl1_share *share = spares.count > 0 ? KL1_POP(spares) : kl1_malloc(sizeof *share);

    share->node = node;
    share->key = key;
    share->generator = kl1_new_object(&shared_variable_class, 0);
    share->root = NULL;
    share->is_listed = share->is_export = share->is_bound = false;
    share->is_lazy = share->is_watching = false;
    share->exponent = share->subscription_count = 0;
    share->debt = (kl1_debt){0};
    share->subscribers = (kl1_subscribers){&share->first_subscriber, 0, 1};
    *link_of(share->generator) = (link){share, variable};
    return share;
}

void kl1_return_loan(kl1_node *node, uint64_t key, kl1_term value)
{
    kl1_share *loan = new_share(node, key, value);

    loan->is_bound = true;
    queue_binding(loan, kl1_owner_of(node, key));
}

void kl1_lend_export(kl1_share *export)
{
    kl1_store(&link_of(export->generator)->variable, kl1_generate(export->generator));
    export->is_bound = export->is_lazy = false;
    export->debt.whole++;
}

static kl1_subscriber *find_subscriber(const kl1_share *export, const kl1_peer *peer)
{
    for (size_t i = 0; i < export->subscribers.count; i++)
        if (export->subscribers.items[i].peer == peer)
            return &export->subscribers.items[i];
    return NULL;
}

static void add_subscriber(kl1_share *export, kl1_peer *peer)
{
    if (export->subscribers.count == 1 && export->subscribers.capacity == 1) {
        export->subscribers.items = NULL;
        export->subscribers.count = export->subscribers.capacity = 0;
        KL1_PUSH(export->subscribers, export->first_subscriber);
    }
    KL1_PUSH(export->subscribers, (kl1_subscriber){peer, 1, false});
}

void kl1_subscribe(kl1_share *export, kl1_peer *peer)
{
    kl1_subscriber *known = find_subscriber(export, peer);

    if (known)
        *known = (kl1_subscriber){peer, known->count + 1, false};
    else
        add_subscriber(export, peer);
    if (export->is_bound) {
        queue_binding(export, peer);
    } else if (export->is_lazy && !export->is_watching) {
        export->is_watching = true;
        kl1_consume(export->generator, kl1_shared_term(export));
    }
}

void kl1_unsubscribe(kl1_share *export, const kl1_peer *peer, uint64_t count)
{
    kl1_subscriber *known = find_subscriber(export, peer);

    if (known && known->count > count)
        known->count -= count;
    else if (known)
        *known = KL1_POP(export->subscribers);
}

void kl1_repay_export(kl1_share *export, uint64_t exponent, const kl1_peer *from)
{
    if (!kl1_repay(&export->debt, exponent))
        kl1_protocol_error(from, "it returns more weight than was lent");
    if (kl1_is_settled(&export->debt))
        kl1_retire_share(export);
}

static kl1_share *share_of(kl1_node *node, kl1_term variable)
{
    const kl1_object *generator = kl1_generator_of(variable);

    if (generator && generator->type == &shared_variable_class)
        return link_of(generator)->share;
    kl1_share *export = new_share(node, ++node->last_serial * node->count + node->number, variable);

    export->is_export = true;
    export->is_lazy = generator != NULL;
    if (!export->is_lazy)
        kl1_attach_generator(variable, export->generator);
    return export;
}

/* A reference is the key, then twice the exponent of its weight, plus one if it subscribes. */
void kl1_write_reference(kl1_encoder *encoder, kl1_term variable)
{
    kl1_peer *to = encoder->context;
    kl1_share *share = share_of(to->node, variable);

    to->has_variable = true;
    kl1_encode_unsigned(encoder, share->key);
    if (!share->is_export) {
        kl1_encode_unsigned(encoder, 2 * ++share->exponent);
        return;
    }
    bool subscribes = to->subscribes && !share->is_lazy;

    if (!share->is_listed)
        list(share);
    keep_alive(share);
    share->debt.whole++;
    if (subscribes)
        kl1_subscribe(share, to);
    kl1_encode_unsigned(encoder, subscribes);
}

static kl1_share *new_import(kl1_node *node, uint64_t key, uint64_t exponent)
{
    kl1_share *import = new_share(node, key, kl1_new_variable());

    import->exponent = exponent;
    kl1_attach_generator(kl1_shared_term(import), import->generator);
    list(import);
    kl1_add_holding(node);
    return import;
}

/* The collector replaces a bound variable by its value, which pacing must not take for a part
 * of the message. */
static kl1_term as_reference(kl1_term term)
{
    kl1_term variable = kl1_is_ref(term) ? term : kl1_new_variable();

    if (variable != term)
        *kl1_cell_of(variable) = term;
    return variable;
}

kl1_term kl1_read_reference(kl1_decoder *decoder)
{
    kl1_peer *from = decoder->context;
    kl1_node *node = from->node;
    uint64_t key = kl1_decode_unsigned(decoder), weight = kl1_decode_unsigned(decoder);
    kl1_share *share = kl1_find_share(node, key);

    if (key % node->count == node->number) {
        if (!share)
            kl1_protocol_error(from, "it refers to a variable that is not exported");
        kl1_repay_export(share, weight / 2, from);
        return as_reference(kl1_shared_term(share));
    }
    if (share)
        kl1_send_release(kl1_owner_of(node, key), key, weight / 2, 0);
    else
        share = new_import(node, key, weight / 2);
    share->subscription_count += weight % 2;
    from->last_import = share;
    from->last_import_end = decoder->next;
    return kl1_shared_term(share);
}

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

        if (!share || share->is_export || !share->root)
            continue;
        if (kl1_is_awaited(kl1_shared_term(share)))
            awaited_count++;
        else
            let_go(share);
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
