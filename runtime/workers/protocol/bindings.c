/* bindings.c: the messages about shared variables.
 *
 * The owner's variable is the true one.  An importer that binds its own sends
 * the value there to be unified; the owner sends its value to each subscriber.
 *
 * An export keeps its value alive until all its weight is back, and for a stream
 * that value is all that is produced meanwhile.  So a large value that goes to
 * the only holder is *lent*: the owner forgets it at once.  If the holder has
 * passed the reference on, bound it or dropped it, it sends the value back.
 */
#include "runtime/core/variable.h"
#include "runtime/workers/protocol/shares.h"

/* Below this share of the window, keeping a value costs less than risking its return. */
enum { LOAN_SHARE = 1024 };

static bool has_one_holder(const kl1_share *export)
{
    return export->subscribers.count == 1 && export->debt.whole == 1 &&
           export->debt.fraction.count == 0;
}

/* Only a value with a variable in it can be followed by more, so only those are charged. */
static void send_value(kl1_share *export, kl1_peer *to)
{
    kl1_term value = kl1_deref(kl1_shared_term(export));
    kl1_encoder *message = kl1_begin_message(to, KL1_VALUE_MESSAGE);

    kl1_write_key(to, export->key);
    uint64_t cost = kl1_carry_term(to, value, true);
    bool is_lent = to->has_variable && cost >= to->node->window / LOAN_SHARE &&
                   kl1_is_list(value) && has_one_holder(export);

    kl1_encode_unsigned(message, 2 * (to->has_variable ? kl1_charge(to, cost) : 0) + is_lent);
    kl1_end_message(to);
    if (is_lent)
        kl1_lend_export(export);
}

/* A loan leaves the export unbound. */
static void tell_subscribers(kl1_share *export)
{
    for (size_t i = 0; export->is_bound && i < export->subscribers.count; i++) {
        kl1_subscriber *each = &export->subscribers.items[i];

        if (!each->has_value) {
            each->has_value = true;
            send_value(export, each->peer);
        }
    }
}

/* The owner is often a mere go-between, so it is not subscribed to what it is sent. */
static void send_binding(kl1_share *import)
{
    kl1_peer *owner = import->owner;

    kl1_begin_message(owner, KL1_BIND_MESSAGE);
    kl1_carry_term(owner, kl1_shared_term(import), false);
    kl1_write_release(owner, import->key, import->exponent, import->subscription_count);
    kl1_end_message(owner);
    import->owner = NULL;
    kl1_mark_untidy(import);
}

void kl1_publish_bindings(kl1_node *node)
{
    for (size_t i = 0; i < node->bound.count; i++) {
        kl1_share *share = node->bound.items[i];

        if (share->is_export)
            tell_subscribers(share);
        else
            send_binding(share);
    }
    node->bound.count = 0;
}

void kl1_handle_read(kl1_peer *from)
{
    kl1_subscribe(kl1_find_export(from, kl1_get_word(&from->decoder)), from);
}

KL1_INLINE kl1_release read_release(kl1_peer *from)
{
    kl1_release release = {from, .key = kl1_get_word(&from->decoder)};

    release.exponent = kl1_get_number(&from->decoder);
    release.subscription_count = kl1_get_number(&from->decoder);
    return release;
}

void kl1_handle_release(kl1_peer *from)
{
    KL1_PUSH(from->node->releases, read_release(from));
}

/* If the value is a list that ends in an import with no subscription, *OPEN_END is that. */
static kl1_term read_value(kl1_peer *from, kl1_share **open_end)
{
    from->last_import_end = NULL;
    kl1_term value = kl1_read_term(from);
    bool is_open = kl1_is_list(value) && from->last_import_end == from->decoder.next;

    *open_end = is_open && from->last_import->subscription_count == 0 ? from->last_import : NULL;
    return value;
}

/* A producer is held back only by what it has sent.  So a stream's reader asks for the rest at
 * once, and not when it gets there. */
static void follow_stream(kl1_peer *from, kl1_term list, kl1_share *open_end)
{
    kl1_ask_owner(open_end);
    kl1_pace_for_source(from, list, open_end->owner);
}

void kl1_handle_bind(kl1_peer *from)
{
    kl1_share *open_end;
    kl1_term value = read_value(from, &open_end);
    const kl1_release release = read_release(from);
    const kl1_share *export = kl1_apply_release(&release);
    kl1_term variable = kl1_deref(kl1_shared_term(export));

    /* Otherwise the reader is likely to be another holder. */
    if (open_end && kl1_is_ref(variable) &&
        (kl1_is_settled(&export->debt) || kl1_is_awaited(variable)))
        follow_stream(from, value, open_end);
    kl1_unify(variable, value);
}

void kl1_handle_value(kl1_peer *from)
{
    uint64_t key = kl1_get_word(&from->decoder);
    kl1_share *open_end;
    kl1_term value = read_value(from, &open_end);
    uint64_t trailer = kl1_decode_unsigned(&from->decoder), cost = trailer / 2;
    kl1_share *import = kl1_find_share(from->node, key);
    bool is_lent = trailer % 2 == 1;

    if (is_lent && import && import->exponent == 0)
        kl1_send_release(from, key, 0, 0);
    else if (is_lent)
        kl1_return_loan(from, key, value);
    /* An end of the sender's own comes without a subscription only if it is lazy. */
    if (import && open_end && open_end->owner != from)
        follow_stream(from, value, open_end);
    if (cost > 0)
        value = kl1_pace(from, value, cost, import && import->is_wanted);
    if (!import)
        return;
    import->is_bound = true;
    kl1_unlist_share(import);
    kl1_keep_share(import);
    kl1_mark_untidy(import);
    kl1_resolve(kl1_shared_term(import), value);
}
