/* channel.h: a file, pipe, socket or string, with its buffers.
 *
 * Channels live outside the heap and hold no terms.  A call that would have to
 * block says so instead, and is repeated when the descriptor is ready.
 */
#ifndef KL1_IO_CHANNEL_H
#define KL1_IO_CHANNEL_H

#include <kl1/term.h>
#include <kl1/text.h>

#include <sys/types.h>
#include <unistd.h>

enum { KL1_CHANNEL_BUFFER_BYTES = 1 << 16, KL1_NO_DESCRIPTOR = -1 };

typedef enum { KL1_READS = 1, KL1_WRITES = 2 } kl1_direction;

typedef struct kl1_channel {
    kl1_text output;
    size_t sent; /* OUTPUT before this has been written */
    kl1_text input;
    size_t taken;            /* INPUT before this has been consumed */
    bool has_ended;          /* a read has run into the end */
    const void *last_reader; /* tells a stream whether another has consumed input since */

    int descriptor;
    unsigned directions;
    /* The descriptor may block, as O_NONBLOCK would affect other processes too. */
    bool must_poll;
    bool is_standard, is_socket;
    bool is_eager;     /* a terminal or standard error: text goes out at once */
    bool is_patient;   /* the peer has kept up so far, so a short wait for it pays */
    bool is_draining;  /* the event loop will write the rest of OUTPUT */
    kl1_text contents; /* with no descriptor: the string that stands for a file */
    size_t position;   /* in CONTENTS */

    /* A failed write that the program has not been told of. */
    struct {
        int error;
        size_t bytes;
        int64_t since;
    } loss;
    bool is_abandoned; /* a loss has been reported, and once is enough */

    char *name;
    unsigned users;
    struct kl1_channel *previous, *next;
} kl1_channel;

#define kl1_unsent(channel) ((channel)->output.length - (channel)->sent)
#define kl1_unread(channel) ((channel)->input.length - (channel)->taken)
#define kl1_unread_bytes(channel) ((channel)->input.bytes + (channel)->taken)

/* channel.c.  The new channel owns DESCRIPTOR, and has no user yet. */
kl1_channel *kl1_channel_new(int descriptor, unsigned directions, const char *name);
kl1_channel *kl1_channels(void); /* the first of all, linked by NEXT */
/* The last user closes the channel, unless some of its output is still to be written or to
 * be reported.  Returns 0, or the error of closing. */
int kl1_channel_release(kl1_channel *channel);
/* Why output was lost, for a message. */
void kl1_describe_loss(kl1_text *out, const kl1_channel *channel);

/* transfer.c.  Reads more input or finds the end; false if that would block. */
bool kl1_channel_fill(kl1_channel *channel);
void kl1_channel_push_back(kl1_channel *channel, int byte);
/* Each writes the output, or records its loss; false if that would block.  With several
 * workers the second keeps back a last, unfinished line of a standard channel. */
bool kl1_channel_flush(kl1_channel *channel);
bool kl1_channel_flush_lines(kl1_channel *channel);
void kl1_channel_flush_blocking(kl1_channel *channel); /* for when no goal can go on */
/* As lseek, with no output unsent.  Takes account of the input that is unread. */
off_t kl1_channel_seek(kl1_channel *channel, off_t offset, int origin);
off_t kl1_channel_tell(const kl1_channel *channel);
/* Blocks for at most MILLISECONDS, or without limit for -1; true if the channel is ready. */
bool kl1_channel_await(const kl1_channel *channel, kl1_direction direction, int milliseconds);

/* delivery.c.  Has buffered output written as the run ends. */
void kl1_deliver_at_exit(void);
/* The first is a kl1_error.  So is the second, once a loss has gone on for so long that the
 * program will hardly ask. */
_Noreturn void kl1_report_loss(kl1_channel *channel);
void kl1_check_loss(kl1_channel *channel);
/* Before a child process starts: KL1_NONE, or a variable to wait for before asking again. */
kl1_term kl1_flush_for_child(void);
/* In a forked child: what is left belongs to the parent. */
void kl1_forget_output(void);

/* standard.c.  The one channel of the descriptor 0, 1 or 2. */
kl1_channel *kl1_standard_channel(int descriptor);
/* Call these around each addition to the output of a standard channel. */
void kl1_begin_standard_output(void);
void kl1_end_standard_output(kl1_channel *channel);
/* After a flush of a standard channel that would block: has the event loop go on with it. */
void kl1_drain_later(kl1_channel *channel);

#endif
