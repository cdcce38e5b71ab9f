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
 */
#ifndef KL1_WORKERS_SHARES_H
#define KL1_WORKERS_SHARES_H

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

/* Lives until it is *spent*, being both bound and retired, or else as long as its generator. */
struct kl1_share {
    kl1_node *node;
    uint64_t key;
    kl1_object *generator;
    kl1_root *root; /* on the generator: while exported, awaited or queued */
    bool is_listed; /* in the node's table */
    bool is_export, is_bound;

    /* An import: */
    uint64_t exponent, subscription_count;

    /* An export: */
    kl1_debt debt;
    kl1_subscribers subscribers; /* in FIRST_SUBSCRIBER, until there is a second */
    kl1_subscriber first_subscriber;
    /* The variable has another class's generator, so this one hangs on it as a consumer, and
     * not before some node asks for the value. */
    bool is_lazy, is_watching;
};

kl1_share *kl1_find_share(const kl1_node *node, uint64_t key); /* or null */
kl1_term kl1_shared_term(const kl1_share *share);
kl1_peer *kl1_owner_of(kl1_node *node, uint64_t key);

void kl1_ask_owner(kl1_share *import); /* which has no subscription yet */
void kl1_subscribe(kl1_share *export, kl1_peer *peer);
void kl1_unsubscribe(kl1_share *export, const kl1_peer *peer, uint64_t count);
void kl1_repay_export(kl1_share *export, uint64_t exponent, const kl1_peer *from);
/* Gives EXPORT a new unbound variable, and a weight of 1 more to whoever is to bind it. */
void kl1_lend_export(kl1_share *export);

/* Queues a binding of the owner's variable, paid for with a weight of 1. */
void kl1_return_loan(kl1_node *node, uint64_t key, kl1_term value);
void kl1_send_release(kl1_peer *owner, uint64_t key, uint64_t exponent, uint64_t subscriptions);
/* Takes SHARE out of the table and lets it be collected.  Only during an exchange. */
void kl1_retire_share(kl1_share *share);

#endif
