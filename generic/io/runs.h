/* runs.h: runs of the commonest messages, served without looking them up one by one.
 *
 * Each function returns what follows the run.  It stops at anything unusual, such
 * as an unbound argument or an empty buffer, and leaves that to the general path.
 */
#ifndef KL1_IO_RUNS_H
#define KL1_IO_RUNS_H

#include "generic/io/stream.h"

#include <kl1/private/versions.h>

#include <string.h>

enum { KL1_OUTPUT_RUN_BYTES = 1024 };

/* Serves getc.  Unread input means that the stream has no output to flush first. */
KL1_INLINE kl1_term kl1_serve_input_run(kl1_stream *stream, kl1_term messages)
{
    const kl1_functor *getc_functor = KL1_FUNCTOR("getc", 1);
    kl1_channel *input = stream->input;

    while (kl1_is_list(messages) && kl1_unread(input) > 0) {
        kl1_term message = kl1_deref(kl1_head(messages));

        if (!kl1_has_functor(message, getc_functor))
            break;
        input->last_reader = stream;
        kl1_unify_at(kl1_arg(message, 0), kl1_small(kl1_stream_take_byte(stream)), NULL, 0);
        messages = kl1_deref(kl1_tail(messages));
    }
    return messages;
}

/* Serves integers, putc and fwrite, on a stream that is ready to write. */
KL1_INLINE kl1_term kl1_serve_output_run(kl1_stream *stream, kl1_term messages)
{
    const kl1_functor *putc_functor = KL1_FUNCTOR("putc", 1);
    const kl1_functor *fwrite_functor = KL1_FUNCTOR("fwrite", 1);
    const bool takes_all = stream->protocol->takes_integers; /* or else only putc */
    kl1_text *output = &stream->output->output;
    char *next = output->capacity - output->length > KL1_OUTPUT_RUN_BYTES
                     ? output->bytes + output->length
                     : kl1_text_reserve(output, KL1_OUTPUT_RUN_BYTES);
    const char *end = next + KL1_OUTPUT_RUN_BYTES;

    for (; next < end && kl1_is_list(messages); messages = kl1_deref(kl1_tail(messages))) {
        kl1_term message = kl1_deref(kl1_head(messages));
        kl1_term data = kl1_is_struct(message) ? kl1_deref(kl1_arg(message, 0)) : message;

        if (kl1_is_small(data)) {
            if (data == message ? !takes_all : kl1_functor_of(message) != putc_functor)
                break;
            *next++ = (char) kl1_small_value(data);
            continue;
        }
        if (!takes_all || !kl1_has_functor(message, fwrite_functor) || !kl1_is_string(data))
            break;
        size_t length = kl1_version_of(data)->bound; /* 0 for an old version */

        if (length == 0 || length > (size_t) (end - next))
            break;
        next = mempcpy(next, kl1_store_bytes(kl1_store_of(kl1_version_of(data))), length);
    }
    output->length = (size_t) (next - output->bytes);
    return messages;
}

#endif
