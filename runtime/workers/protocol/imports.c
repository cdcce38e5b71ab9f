/* imports.c: the holder's side of a shared variable: taking a reference, and giving it back. */
#include "runtime/core/variable.h"
#include "runtime/workers/protocol/shares.h"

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

void kl1_ask_owner(kl1_share *import)
{
    kl1_peer *owner = import->owner;

    import->subscription_count = 1;
    kl1_begin_message(owner, KL1_READ_MESSAGE);
    kl1_write_key(owner, import->key);
    kl1_end_message(owner);
    kl1_hasten(owner);
}

void kl1_return_loan(kl1_peer *owner, uint64_t key, kl1_term value)
{
    kl1_share *loan = kl1_new_share(owner->node, key);

    kl1_shared_term(loan) = value;
    loan->owner = owner;
    loan->is_bound = true;
    kl1_queue_binding(loan, owner);
}

static kl1_share *new_import(kl1_peer *owner, uint64_t key, uint64_t exponent)
{
    kl1_share *import = kl1_new_share(owner->node, key);

    kl1_shared_term(import) = kl1_generate(import->generator);
    import->owner = owner;
    import->exponent = exponent;
    kl1_list_share(import);
    kl1_mark_untidy(import);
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

    if (owner_number == node->number) {
        const kl1_share *export = kl1_apply_release(&(kl1_release){from, key, weight / 2, 0});

        return as_reference(kl1_shared_term(export));
    }
    kl1_share *share = kl1_find_share(node, key);

    if (share)
        kl1_send_release(share->owner, key, weight / 2, 0);
    else
        share = new_import(kl1_peer_of(node, owner_number), key, weight / 2);
    share->subscription_count += weight % 2;
    from->last_import = share;
    from->last_import_end = decoder->next;
    return kl1_shared_term(share);
}
