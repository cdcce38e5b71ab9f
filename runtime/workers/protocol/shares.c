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
    MOST_SPARES = 8192,
    GENERATOR_WORDS = 1 + sizeof(kl1_share_link) / sizeof(kl1_term)
};

/* Shares are made for each message, and some die in crowds, which is the slow case for malloc. */
static KL1_STACK(kl1_share *) spares;

KL1_INLINE void keep_alive(kl1_share *share)
{
    if (!kl1_root_holds(&share->root))
        kl1_fill_root(&share->root, kl1_object_term(share->generator));
}

static void let_go(kl1_share *share)
{
    kl1_clear_root(&share->root);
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

/* It is kept alive meanwhile, so that the collector does not discard it too. */
KL1_INLINE void retire(kl1_share *share)
{
    if (share->is_retired)
        return;
    share->is_retired = true;
    keep_alive(share);
    KL1_PUSH(share->node->retired, share);
}

void kl1_retire_import(kl1_share *import)
{
    import->is_bound = true;
    unlist(import);
    retire(import);
}

static void discard(kl1_share *share)
{
    kl1_link_of(share->generator)->share = NULL;
    if (share->subscribers.capacity > 1)
        free(share->subscribers.items);
    if (share->debt.fraction.items)
        free(share->debt.fraction.items);
    if (spares.count < MOST_SPARES)
        KL1_PUSH(spares, share);
    else
        free(share);
}

void kl1_write_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions)
{
    unsigned char *next = kl1_begin_output(&owner->outbox, sizeof key + 2 * KL1_NUMBER_BYTES);

    next = kl1_put_number(kl1_put_word(next, key), exponent);
    kl1_end_output(&owner->outbox, kl1_put_number(next, subscriptions));
}

void kl1_send_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions)
{
    kl1_begin_message(owner, KL1_RELEASE_MESSAGE);
    kl1_write_release(owner, key, exponent, subscriptions);
    kl1_end_message(owner);
}

static void trace_link(kl1_object *self)
{
    if (kl1_link_of(self)->share)
        kl1_link_of(self)->share->generator = self;
    kl1_trace(&kl1_link_of(self)->variable);
}

static void finalize_link(kl1_object *self)
{
    kl1_share *share = kl1_link_of(self)->share;

    if (!share)
        return;
    if (share->is_listed && !share->is_export)
        kl1_send_release(share->owner, share->key, share->exponent, share->subscription_count);
    unlist(share);
    let_go(share);
    discard(share);
}

static int64_t compare_keys(const kl1_object *self, const kl1_object *other)
{
    uint64_t left = kl1_link_of(self)->share->key, right = kl1_link_of(other)->share->key;

    return (left > right) - (left < right);
}

void kl1_ask_owner(kl1_share *import)
{
    kl1_peer *owner = import->owner;

    import->subscription_count = 1;
    kl1_begin_message(owner, KL1_READ_MESSAGE);
    kl1_write_key(owner, import->key);
    kl1_end_message(owner);
    kl1_hasten(owner);
}

static kl1_term ask_for_value(kl1_object *self)
{
    kl1_share *share = kl1_link_of(self)->share;

    if (kl1_root_holds(&share->root) || share->is_export)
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
    kl1_share *share = kl1_link_of(self)->share;

    (void) value;
    share->is_bound = true;
    if (!share->is_export) {
        unlist(share);
        queue_binding(share, share->owner);
    } else if (share->subscribers.count > 0) {
        queue_binding(share, share->subscribers.items[0].peer);
    }
}

static const kl1_class shared_variable_class = {.name = "shared_variable",
                                                .size = sizeof(kl1_share_link),
                                                .gc = trace_link,
                                                .finalize = finalize_link,
                                                .compare = compare_keys,
                                                .generate = ask_for_value,
                                                .overridden = note_binding,
                                                .consume = note_binding};

/* The caller gives it a variable.  Field by field, as compilers clear a structure of this size
 * with an instruction that is slow to start. */
KL1_INLINE kl1_share *new_share(kl1_node *node, uint64_t key)
{
    kl1_share *share = kl1_likely(spares.count > 0) ? KL1_POP(spares) : kl1_malloc(sizeof *share);
    kl1_object *generator = (kl1_object *) kl1_allocate(GENERATOR_WORDS);

    generator->type = &shared_variable_class;
    kl1_link_of(generator)->share = share;
    share->node = node;
    share->key = key;
    share->generator = generator;
    share->root.next = NULL;
    share->is_listed = share->is_export = share->is_bound = share->is_retired = false;
    share->is_lazy = share->is_watching = false;
    share->exponent = share->subscription_count = 0;
    share->debt = (kl1_debt){0};
    share->subscribers = (kl1_subscribers){&share->first_subscriber, 0, 1};
    kl1_add_finalized(generator);
    return share;
}

void kl1_return_loan(kl1_peer *owner, uint64_t key, kl1_term value)
{
    kl1_share *loan = new_share(owner->node, key);

    kl1_shared_term(loan) = value;
    loan->owner = owner;
    loan->is_bound = true;
    queue_binding(loan, owner);
}

void kl1_lend_export(kl1_share *export)
{
    kl1_store(&kl1_shared_term(export), kl1_generate(export->generator));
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

static __attribute__((noinline)) void add_subscriber(kl1_share *export, kl1_peer *peer)
{
    if (export->subscribers.capacity == 1) {
        export->subscribers = (kl1_subscribers){0};
        KL1_PUSH(export->subscribers, export->first_subscriber);
    }
    KL1_PUSH(export->subscribers, (kl1_subscriber){peer, 1, false});
}

KL1_INLINE void note_subscription(kl1_share *export, kl1_peer *peer)
{
    kl1_subscriber *known = find_subscriber(export, peer);

    if (known)
        *known = (kl1_subscriber){peer, known->count + 1, false};
    else if (export->subscribers.count == 0)
        export->subscribers.items[export->subscribers.count++] = (kl1_subscriber){peer, 1, false};
    else
        add_subscriber(export, peer);
}

void kl1_subscribe(kl1_share *export, kl1_peer *peer)
{
    note_subscription(export, peer);
    if (export->is_bound) {
        queue_binding(export, peer);
    } else if (export->is_lazy && !export->is_watching) {
        export->is_watching = true;
        kl1_consume(export->generator, kl1_shared_term(export));
    }
}

static void unsubscribe(kl1_share *export, const kl1_peer *peer, uint64_t count)
{
    kl1_subscriber *known = find_subscriber(export, peer);

    if (known && known->count > count)
        known->count -= count;
    else if (known)
        *known = KL1_POP(export->subscribers);
}

KL1_INLINE void repay_export(kl1_share *export, uint64_t exponent, const kl1_peer *from)
{
    if (!kl1_repay(&export->debt, exponent))
        kl1_protocol_error(from, "it returns more weight than was lent");
    if (kl1_is_settled(&export->debt))
        retire(export);
}

kl1_share *kl1_find_export(const kl1_peer *from, uint64_t key)
{
    kl1_share *export = kl1_find_share(from->node, key);

    if (!export || !export->is_export)
        kl1_protocol_error(from, "it is about a variable that is not exported");
    return export;
}

kl1_share *kl1_apply_release(const kl1_release *release)
{
    kl1_share *export = kl1_find_export(release->from, release->key);

    unsubscribe(export, release->from, release->subscription_count);
    repay_export(export, release->exponent, release->from);
    return export;
}

static void tidy_share(kl1_share *share)
{
    share->is_retired = false;
    if (share->is_export && !kl1_is_settled(&share->debt)) /* it has been sent again */
        return;
    if (!share->is_export && share->owner)
        kl1_send_release(share->owner, share->key, share->exponent, share->subscription_count);
    unlist(share);
    let_go(share);
    if (share->is_bound) {
        kl1_drop_finalized(share->generator);
        discard(share);
    }
}

void kl1_tidy(kl1_node *node)
{
    if (node->bound.count > 0) /* which may list one that is retired */
        return;
    while (node->releases.count > 0)
        kl1_apply_release(&KL1_POP(node->releases));
    while (node->retired.count > 0)
        tidy_share(KL1_POP(node->retired));
}

/* A reference is the key, then twice the exponent of its weight, plus one if it subscribes. */
KL1_INLINE void put_reference(kl1_peer *to, uint64_t key, uint64_t exponent, bool subscribes)
{
    unsigned char *next = kl1_begin_output(&to->outbox, sizeof key + KL1_NUMBER_BYTES);

    kl1_end_output(&to->outbox, kl1_put_number(kl1_put_word(next, key), 2 * exponent + subscribes));
    to->has_variable = true;
}

static kl1_share *new_export(kl1_node *node, kl1_term variable, bool is_lazy)
{
    kl1_share *export = new_share(node, ++node->last_serial * node->count + node->number);

    kl1_shared_term(export) = variable;
    export->is_export = true;
    export->is_lazy = is_lazy;
    if (!is_lazy)
        kl1_attach_generator(variable, export->generator);
    return export;
}

void kl1_write_reference(kl1_encoder *encoder, kl1_term variable)
{
    kl1_peer *to = encoder->context;
    const kl1_object *generator = kl1_generator_of(variable);
    const bool is_shared = generator && generator->type == &shared_variable_class;
    kl1_share *share = is_shared ? kl1_link_of(generator)->share
                                 : new_export(to->node, variable, generator != NULL);

    if (!share->is_export) {
        put_reference(to, share->key, ++share->exponent, false);
        return;
    }
    const bool subscribes = to->subscribes && !share->is_lazy;

    if (!share->is_listed)
        list(share);
    keep_alive(share);
    share->debt.whole++;
    if (subscribes)
        note_subscription(share, to);
    put_reference(to, share->key, 0, subscribes);
}

static kl1_share *new_import(kl1_peer *owner, uint64_t key, uint64_t exponent)
{
    kl1_share *import = new_share(owner->node, key);

    kl1_shared_term(import) = kl1_generate(import->generator);
    import->owner = owner;
    import->exponent = exponent;
    list(import);
    kl1_add_holding(owner->node);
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
    const uint64_t key = kl1_get_word(decoder), weight = kl1_get_number(decoder);
    const unsigned owner_number = (unsigned) (key % node->count);
    kl1_share *share = kl1_find_share(node, key);

    if (owner_number == node->number) {
        if (!share)
            kl1_protocol_error(from, "it refers to a variable that is not exported");
        repay_export(share, weight / 2, from);
        return as_reference(kl1_shared_term(share));
    }
    if (share)
        kl1_send_release(share->owner, key, weight / 2, 0);
    else
        share = new_import(kl1_peer_of(node, owner_number), key, weight / 2);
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

        if (!share || share->is_export || !kl1_root_holds(&share->root))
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
