/* exports.c: the owner's side of a shared variable: who holds it, and who wants its value. */
#include "runtime/core/variable.h"
#include "runtime/workers/protocol/shares.h"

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
        kl1_queue_binding(export, peer);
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

inline kl1_share *kl1_find_export(const kl1_peer *from, uint64_t key)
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
    if (!kl1_repay(&export->debt, release->exponent))
        kl1_protocol_error(release->from, "it returns more weight than was lent");
    if (kl1_is_settled(&export->debt))
        kl1_mark_untidy(export);
    return export;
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
    kl1_share *export = kl1_new_share(node, ++node->last_serial * node->count + node->number);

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
    const bool is_shared = generator && generator->type == &kl1_shared_variable_class;
    kl1_share *share = is_shared ? kl1_link_of(generator)->share
                                 : new_export(to->node, variable, generator != NULL);

    if (!share->is_export) {
        put_reference(to, share->key, ++share->exponent, false);
        return;
    }
    const bool subscribes = to->subscribes && !share->is_lazy;

    if (!share->is_listed)
        kl1_list_share(share);
    kl1_keep_share(share);
    share->debt.whole++;
    if (subscribes)
        note_subscription(share, to);
    put_reference(to, share->key, 0, subscribes);
}
