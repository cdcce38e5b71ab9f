/* dispatch.c: finding a message in a protocol, checking its arguments, and replying. */
#include "generic/io/stream.h"

#include "runtime/core/failure.h"
#include "runtime/core/variable.h"

#include <kl1/string.h>

#include <string.h>

enum { MOST_ARGUMENTS = 3 };

/* The message being served, for a report on its reply.  A reply may set another stream going. */
static kl1_term message_in_hand;

static const kl1_message *search(const kl1_protocol *protocol, kl1_term message)
{
    const kl1_functor *functor = kl1_is_struct(message) ? kl1_functor_of(message) : NULL;
    const kl1_atom_data *name = kl1_atom_of(functor ? functor->name : message);

    for (const kl1_message *const *table = protocol->tables; *table; table++)
        for (const kl1_message *entry = *table; entry->name; entry++)
            if (strcmp(entry->name, name->name) == 0 && strlen(entry->name) == name->length &&
                strlen(entry->modes) == (functor ? functor->arity : 0))
                return entry;
    return NULL;
}

static _Noreturn void refuse_unknown(const kl1_stream *stream, kl1_term message)
{
    static kl1_text known; /* kl1_error does not come back to free it */

    known.length = 0;
    for (const kl1_message *const *table = stream->protocol->tables; *table; table++)
        for (const kl1_message *entry = *table; entry->name; entry++)
            kl1_text_printf(&known, " %s/%zu", entry->name, strlen(entry->modes));
    if (stream->protocol->advice)
        kl1_text_printf(&known, "\n  %s", stream->protocol->advice);
    kl1_error("%s: unknown message %s\n  %s takes:%s", kl1_stream_name(stream), kl1_show(message),
              stream->protocol->name, known.bytes);
}

const kl1_message *kl1_find_message(kl1_stream *stream, kl1_term message)
{
    if (!kl1_is_struct(message) && !kl1_is_atom(message))
        refuse_unknown(stream, message);
    kl1_protocol *protocol = stream->protocol;
    uintptr_t key = kl1_is_atom(message) ? message : (uintptr_t) kl1_functor_of(message);
    uint32_t hash =
        kl1_is_atom(message) ? kl1_atom_of(message)->hash : kl1_functor_of(message)->hash;
    size_t slot = hash % KL1_PROTOCOL_CACHE_SIZE;

    /* The cache has more slots than any protocol has messages, so this ends. */
    for (; protocol->cache[slot].key; slot = (slot + 1) % KL1_PROTOCOL_CACHE_SIZE)
        if (protocol->cache[slot].key == key)
            return protocol->cache[slot].message;
    const kl1_message *entry = search(protocol, message);

    if (!entry)
        refuse_unknown(stream, message);
    protocol->cache[slot].key = key;
    protocol->cache[slot].message = entry;
    return entry;
}

/* What an argument of this MODE should have been, or null if VALUE will do. */
static const char *mismatch(char mode, kl1_term value)
{
    if (mode == 'i' && !kl1_is_small(value))
        return kl1_is_integer(value) ? "a smaller integer" : "an integer";
    if (mode == 's' && !kl1_is_string(value))
        return "a string";
    return mode == 'a' && !kl1_is_atom(value) ? "an atom" : NULL;
}

/* Fills ARGS; returns KL1_NONE, or a variable to wait for. */
static kl1_term gather(const kl1_stream *stream, const char *modes, kl1_term message,
                       kl1_term *args)
{
    for (size_t i = 0; modes[i]; i++) {
        args[i] = kl1_deref(kl1_arg(message, i));
        if (modes[i] == '-' || modes[i] == '?')
            continue;
        if (kl1_is_ref(args[i]))
            return args[i];
        const char *wanted = mismatch(modes[i], args[i]);
        kl1_term waits =
            modes[i] == '*' && !stream->is_writing ? kl1_await_ground(args[i]) : KL1_NONE;

        if (wanted)
            kl1_error("%s: %s: argument %zu must be %s", kl1_stream_name(stream), kl1_show(message),
                      i + 1, wanted);
        if (waits != KL1_NONE)
            return waits;
    }
    return KL1_NONE;
}

static void check_state(const kl1_stream *stream, const kl1_message *entry, kl1_term message)
{
    if (stream->is_closed && entry->serve != kl1_serve_sync)
        kl1_error("%s was sent to a stream after fclose; only sync and [] may follow that",
                  kl1_show(message));
    if (entry->needs == KL1_READS && !stream->input)
        kl1_error("%s: %s: cannot read from an output stream", kl1_stream_name(stream),
                  kl1_show(message));
    if (entry->needs == KL1_WRITES && !stream->output)
        kl1_error("%s: %s: cannot write to an input stream", kl1_stream_name(stream),
                  kl1_show(message));
}

kl1_term kl1_serve_message(kl1_stream *stream, const kl1_message *entry, kl1_term message)
{
    kl1_term args[MOST_ARGUMENTS];

    check_state(stream, entry, message);
    kl1_term waits = gather(stream, entry->modes, message, args);

    if (waits == KL1_NONE && entry->needs == KL1_WRITES)
        waits = kl1_stream_make_room(stream);
    if (waits != KL1_NONE)
        return waits;
    const kl1_term outer = message_in_hand;

    message_in_hand = message;
    waits = entry->serve(stream, args);
    message_in_hand = outer;
    return waits;
}

kl1_term kl1_reply(kl1_term reply, kl1_term value)
{
    if (!kl1_is_ref(reply) && kl1_equal(reply, value) == KL1_FAILS)
        kl1_fail(NULL, 0, "unification failure: the reply to %s is %s, but the program expects %s",
                 kl1_show(message_in_hand), kl1_show(value), kl1_show(reply));
    else
        kl1_unify(reply, value);
    return KL1_NONE;
}

kl1_term kl1_reply_abnormal(kl1_term reply, const char *action, kl1_term subject, const char *cause)
{
    reply = kl1_deref(reply);
    if (kl1_is_ref(reply) || reply == KL1_ATOM("abnormal"))
        return kl1_reply(reply, KL1_ATOM("abnormal"));
    kl1_fail(NULL, 0, "cannot %s %s: %s\n  the reply is abnormal, but the program expects %s",
             action, kl1_show(subject), cause, kl1_show(reply));
    return KL1_NONE;
}
