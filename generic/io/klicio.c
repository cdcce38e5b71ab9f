/* klicio.c: the C side of the module klicio: term streams, also on strings. */
#include "generic/io/stream.h"
#include "generic/library/singleton.h"

#include <kl1/string.h>

static kl1_term serve_string_input(kl1_stream *requests, const kl1_term *args)
{
    kl1_channel *channel = kl1_channel_new(KL1_NO_DESCRIPTOR, KL1_READS, "a string");
    size_t length;
    const char *bytes = kl1_expect_string(args[1], &length);

    kl1_text_add(&channel->contents, bytes, length);
    return kl1_reply(args[0], KL1_STRUCT("normal", kl1_open_stream(requests, channel, KL1_READS)));
}

static kl1_term serve_string_output(kl1_stream *requests, const kl1_term *args)
{
    kl1_stream *stream = kl1_stream_new(requests->opens, NULL,
                                        kl1_channel_new(KL1_NO_DESCRIPTOR, KL1_WRITES, "a string"));

    stream->written = args[1];
    return kl1_reply(args[0], KL1_STRUCT("normal", kl1_start_serving(stream)));
}

static const kl1_message string_requests[] = {
    {"string_input", "-s", serve_string_input, 0},
    {"string_output", "--", serve_string_output, 0},
    {0},
};

static void serve(kl1_object *self, kl1_term *args)
{
    static kl1_protocol requests = {
        .name = "klicio:klicio/1",
        .tables = {kl1_file_requests, kl1_process_requests, kl1_socket_requests, string_requests}};
    static kl1_protocol streams = {
        .name = "a stream from klicio",
        .tables = {kl1_term_output_messages, kl1_term_input_messages, kl1_byte_messages},
        .takes_integers = true};

    (void) self;
    kl1_serve_requests(&requests, &streams, args[0]);
}

static void add_definition(kl1_term *list, const kl1_op_entry *entry, const kl1_op *op)
{
    if (op->priority > 0)
        *list = kl1_cons(KL1_STRUCT("op", kl1_atom_from_bytes(entry->name, entry->length),
                                    kl1_atom(kl1_op_type_name(op->type)), kl1_small(op->priority)),
                         *list);
}

static kl1_term standard_operators(void)
{
    kl1_term prefix = KL1_NIL, infix = KL1_NIL, postfix = KL1_NIL;
    size_t count;
    const kl1_op_entry *entries = kl1_op_entries(&(kl1_op_table){0}, &count);

    while (count-- > 0) {
        add_definition(&prefix, &entries[count], &entries[count].prefix);
        add_definition(&infix, &entries[count], &entries[count].infix);
        add_definition(&postfix, &entries[count], &entries[count].postfix);
    }
    return KL1_STRUCT("ops", prefix, infix, postfix);
}

/* Always the same term, which the unparser then need not read again. */
static void get_operators(kl1_object *self, kl1_term *args)
{
    static kl1_root *operators;

    (void) self;
    if (!operators)
        operators = kl1_root_new(standard_operators());
    args[0] = kl1_root_get(operators);
}

static const kl1_method methods[] = {
    {"serve", "?", serve, false}, {"operators", "-", get_operators, false}, {0}};

KL1_SINGLETON_CLASS(klicio_library, methods);
