/* stream.h: lists of messages that C serves, one at a time and in order.
 *
 * A protocol is the set of messages that a stream takes.  The requests of
 * unix:unix/1 are one, and so are the messages of the files that it opens.
 */
#ifndef KL1_IO_STREAM_H
#define KL1_IO_STREAM_H

#include "generic/io/channel.h"
#include "runtime/syntax/scanner.h"
#include "runtime/syntax/writer.h"

#include <kl1/runtime.h>

typedef struct kl1_stream kl1_stream;

/* MODES has one character for each argument.  The server waits for the inputs, checks them
 * and dereferences them:
 *
 *     i  a small integer     s  a string     a  an atom
 *     +  any bound term      *  a ground one ?  not waited for     -  a reply
 *
 * SERVE returns KL1_NONE when it is done.  Otherwise it is called again with the same message:
 * after other goals have had a turn, for KL1_YIELD, or once the variable returned is bound.
 * A table ends with {0}. */
typedef struct {
    const char *name;
    const char *modes;
    kl1_term (*serve)(kl1_stream *stream, const kl1_term *args);
    unsigned needs; /* KL1_READS, KL1_WRITES, KL1_FLUSHES or 0 */
} kl1_message;

/* Any stream takes such a message, and one whose run is ending may pass over it. */
enum { KL1_FLUSHES = 4 };

enum { KL1_PROTOCOL_TABLES = 5, KL1_PROTOCOL_CACHE_SIZE = 64 };

typedef struct {
    const char *name;
    const char *advice; /* on a message that it does not know; may be null */
    const kl1_message *tables[KL1_PROTOCOL_TABLES]; /* ends with null */
    bool takes_integers;                            /* as putc */
    bool may_stay_open;                             /* and not be a deadlock; never a socket */
    struct {
        uintptr_t key; /* an atom or a functor */
        const kl1_message *message;
    } cache[KL1_PROTOCOL_CACHE_SIZE];
} kl1_protocol;

/* The payload of an object. */
struct kl1_stream {
    kl1_protocol *protocol;
    kl1_protocol *opens; /* for requests and listeners: that of the streams that they open */
    kl1_channel *input, *output; /* either or both may be null, and they may be the same */
    int64_t priority;
    int64_t lines_read;
    bool may_stay_open;
    bool is_closed;  /* by fclose */
    bool is_endless; /* its list of messages has a cycle */
    size_t yields;   /* since it last ran out of messages */

    /* What the message being served has begun. */
    bool is_writing;
    pid_t child;
    int lookup, connecting; /* descriptors */
    int64_t retry_microseconds;

    kl1_op_table operators;
    kl1_scanner scanner;
    kl1_writer writer;
    int64_t error_status; /* of on_error */
    bool must_exit;       /* with that status, after a syntax error */

    kl1_term written;  /* of a string that is being written: where it goes; or KL1_NONE */
    char *socket_path; /* of a listener: the file to remove at the end */
};

/* stream.c */
kl1_stream *kl1_stream_new(kl1_protocol *protocol, kl1_channel *input, kl1_channel *output);
#define kl1_stream_object(stream) ((kl1_object *) (stream) -1)
const char *kl1_stream_name(const kl1_stream *stream);
/* Each gives KL1_NONE, or a variable to wait for before calling it again.  The first leaves
 * room for output.  The second adds to the unread input, or finds its end. */
kl1_term kl1_stream_make_room(kl1_stream *stream);
kl1_term kl1_stream_fill(kl1_stream *stream);
/* Likewise.  A loss is the reply -1, or a kl1_error if REPLY is KL1_NONE. */
kl1_term kl1_stream_flush(kl1_stream *stream, kl1_term reply);
kl1_term kl1_stream_close(kl1_stream *stream, kl1_term reply);
/* Consumes COUNT unread bytes. */
void kl1_stream_take(kl1_stream *stream, size_t count);
size_t kl1_count_newlines(const char *bytes, size_t count);
/* For what no descriptor announces: a variable that is bound a little later each time. */
kl1_term kl1_stream_retry_later(kl1_stream *stream);

/* Consumes and returns the first unread byte, of which there must be one. */
KL1_INLINE int kl1_stream_take_byte(kl1_stream *stream)
{
    int byte = (unsigned char) stream->input->input.bytes[stream->input->taken++];

    stream->lines_read += byte == '\n';
    return byte;
}

/* server.c.  Each returns the variable to which the program sends its messages. */
kl1_term kl1_serve_new(kl1_protocol *protocol, kl1_channel *input, kl1_channel *output);
kl1_term kl1_start_serving(kl1_stream *stream);
/* Starts on REQUESTS when the goals written before the caller have had their turn. */
void kl1_serve_requests(kl1_protocol *protocol, kl1_protocol *opens, kl1_term requests);
void kl1_consume_messages(kl1_object *object, kl1_term messages); /* the consumer's hook */
/* Null unless GOAL serves a stream; *MESSAGES are then those that are left. */
kl1_stream *kl1_stream_served_by(const kl1_goal *goal, kl1_term *messages);

/* gather.c */
void kl1_gather_output(void);
extern bool kl1_is_gathering; /* the run is ending, and output must not wait for room */

/* dispatch.c.  MESSAGE is bound.  The first is a kl1_error if the stream does not take it. */
const kl1_message *kl1_find_message(kl1_stream *stream, kl1_term message);
kl1_term kl1_serve_message(kl1_stream *stream, const kl1_message *entry, kl1_term message);
/* Unifies, and returns KL1_NONE: the last act of most messages, and only of a message. */
kl1_term kl1_reply(kl1_term reply, kl1_term value);
/* The same with `abnormal`.  A program that took success for granted fails with the CAUSE. */
kl1_term kl1_reply_abnormal(kl1_term reply, const char *action, kl1_term subject,
                            const char *cause);

/* The tables that protocols are made of, and the messages that several of them have. */
extern const kl1_message kl1_byte_messages[], kl1_term_input_messages[], kl1_term_output_messages[];
extern const kl1_message kl1_file_requests[], kl1_process_requests[], kl1_socket_requests[];
kl1_term kl1_serve_getc(kl1_stream *stream, const kl1_term *args);
kl1_term kl1_serve_putc(kl1_stream *stream, const kl1_term *args);
kl1_term kl1_serve_fwrite(kl1_stream *stream, const kl1_term *args);
kl1_term kl1_serve_nl(kl1_stream *stream, const kl1_term *args);
kl1_term kl1_serve_sync(kl1_stream *stream, const kl1_term *args);
kl1_term kl1_stream_write_term(kl1_stream *stream, kl1_term term, kl1_write_options options);

/* files.c.  The bytes of STRING, or null if a zero byte would cut them short. */
const char *kl1_c_string(kl1_term string);
/* A descriptor that is not one of the standard three, even if those are closed. */
kl1_channel *kl1_adopt_descriptor(int descriptor, unsigned directions, const char *name);
/* Sets *CHANNEL, to null and errno on failure; or returns a variable to wait for first. */
kl1_term kl1_open_file(kl1_stream *requests, kl1_term path, int flags, kl1_channel **channel);
/* A stream on CHANNEL in the DIRECTIONS given, of the kind that REQUESTS opens. */
kl1_term kl1_open_stream(const kl1_stream *requests, kl1_channel *channel, unsigned directions);
bool kl1_open_pipe(kl1_channel **input, kl1_channel **output);

/* As addop; a kl1_error unless the three terms suit that. */
void kl1_define_operator(kl1_op_table *table, kl1_term name, kl1_term type, kl1_term priority);

#endif
