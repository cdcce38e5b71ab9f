/* shares.h: variables that more than one node knows.
 *
 * Such a variable has an owner and a key, never used again, that names both.
 * At each node it is an ordinary variable with a generator, which points at a
 * share: an *export* at the owner, an *import* elsewhere.
 *
 * Invariants.  An export's debt is the sum of the weights of its imports and of
 * the references in flight.  One shared variable is bound to another only if
 * its key is the greater, so no cycle forms; for that, an export keeps its key
 * while it is out of use.
 *
 * A share starts with a root on its generator, and most are *spent* before they
 * lose it: bound, and of no more concern to another node.  The next tidying
 * frees those.  Any other is left to the collector once it has no root.
 */
#ifndef KL1_WORKERS_SHARES_H
#define KL1_WORKERS_SHARES_H

#include "runtime/core/heap.h"
#include "runtime/core/roots.h"
#include "runtime/workers/protocol/debt.h"
#include "runtime/workers/protocol/messages.h"

/* A release cancels as many subscriptions as its sender knew of, so it cannot cancel one that
 * is still on its way there.  Sending the value cancels none: after a loan, a new one may be
 * made before the release of the old arrives. */
typedef struct {
    kl1_peer *peer;
    uint64_t count;
    bool has_value;
} kl1_subscriber;

typedef KL1_STACK(kl1_subscriber) kl1_subscribers;

struct kl1_share {
    kl1_node *node;
    uint64_t key;
    kl1_object *generator;
    kl1_root root;  /* while it is exported, wanted, queued or untidy */
    bool is_listed; /* in the node's table */
    bool is_export, is_bound, is_untidy, is_known_to_collector;

    /* An import: */
    bool is_wanted;  /* something has tried to read it */
    kl1_peer *owner; /* null once it has given up its weight */
    uint64_t exponent, subscription_count;

    /* An export: */
    kl1_debt debt;
    kl1_subscribers subscribers; /* in FIRST_SUBSCRIBER, until there is a second */
    kl1_subscriber first_subscriber;
    /* The variable has another class's generator, so this one hangs on it as a consumer, and
     * not before some node asks for the value. */
    bool is_lazy, is_watching;
};

/* The payload of a share's generator. */
typedef struct {
    kl1_share *share; /* null once it is spent */
    kl1_term variable;
} kl1_share_link;

#define kl1_link_of(generator) ((kl1_share_link *) kl1_payload(generator))
#define kl1_shared_term(share) (kl1_link_of((share)->generator)->variable)

/* shares.c */
extern const kl1_class kl1_shared_variable_class;
kl1_share *kl1_new_share(kl1_node *node, uint64_t key); /* the caller gives it a variable */
void kl1_unlist_share(kl1_share *share);
void kl1_queue_binding(kl1_share *share, kl1_peer *recipient);

KL1_INLINE kl1_share *kl1_find_share(const kl1_node *node, uint64_t key) /* or null */
{
    return (kl1_share *) kl1_word_map_get(&node->shares, key);
}

KL1_INLINE void kl1_list_share(kl1_share *share)
{
    share->is_listed = true;
    kl1_word_map_add(&share->node->shares, share->key, (uintptr_t) share);
}

KL1_INLINE void kl1_keep_share(kl1_share *share)
{
    if (!kl1_root_holds(&share->root))
        kl1_fill_root(&share->root, kl1_object_term(share->generator));
}

/* Has the next tidying see whether SHARE, which has a root, still needs it. */
KL1_INLINE void kl1_mark_untidy(kl1_share *share)
{
    if (share->is_untidy)
        return;
    share->is_untidy = true;
    KL1_PUSH(share->node->untidy, share);
}

/* exports.c */
void kl1_subscribe(kl1_share *export, kl1_peer *peer);
kl1_share *kl1_find_export(const kl1_peer *from, uint64_t key); /* that FROM speaks of */
kl1_share *kl1_apply_release(const kl1_release *release);       /* returns the export */
/* Gives EXPORT a new unbound variable, and a weight of 1 more to whoever is to bind it. */
void kl1_lend_export(kl1_share *export);

/* imports.c */
void kl1_ask_owner(kl1_share *import); /* which has no subscription yet */
/* Queues a binding of the owner's variable, paid for with a weight of 1. */
void kl1_return_loan(kl1_peer *owner, uint64_t key, kl1_term value);
/* The end of a release or a bind: a key, the exponent of its weight, and the subscriptions. */
void kl1_write_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions);
void kl1_send_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions);

#endif
