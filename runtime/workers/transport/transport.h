/* transport.h: how bytes get from one worker to another, and how a run is called off.
 *
 * Between any two workers, in each direction, there is one reliable stream of
 * bytes.  Nothing is promised about the order between streams.
 */
#ifndef KL1_WORKERS_TRANSPORT_H
#define KL1_WORKERS_TRANSPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KL1_NEVER INT64_MAX /* as a time or a delay */

typedef void kl1_byte_sink(void *context, unsigned from, const void *bytes, size_t length);

/* All that the protocol uses.  No call blocks. */
typedef struct kl1_wire {
    /* Returns how many bytes it took.  If not all, there will be news when it has room. */
    size_t (*send)(struct kl1_wire *self, unsigned to, const void *bytes, size_t length);
    void (*receive)(struct kl1_wire *self, kl1_byte_sink *sink, void *context);
    /* Asks for a pause within a fraction of a millisecond or so. */
    void (*remind)(void);
} kl1_wire;

typedef struct {
    unsigned number, count;
    bool has_own_core; /* so that spinning costs nobody anything */
} kl1_membership;

enum { KL1_RUNNING = -1, KL1_BROKEN_STATUS = 255 };

typedef struct {
    kl1_wire *wire;
    /* Returns in each worker.  A count of 0 means that the transport is not in use.  FLUSH
     * delivers output from a signal handler. */
    kl1_membership (*start)(unsigned wanted_count, void (*flush)(void));

    /* Whether there may be bytes to receive, room to send or a verdict. */
    bool (*has_news)(void);
    /* While a worker is busy, news brings a pause.  Say so again after each pause. */
    void (*set_busy)(bool is_busy);
    /* Serves the event loop meanwhile.  Returns at once if there is news, and may return early.
     * The result is how long it took to wake for the news, or 0 if that is not known. */
    int64_t (*sleep)(int64_t microseconds);

    int (*verdict)(void); /* the status that the run ends with, or KL1_RUNNING */
    /* This worker is on its way out, so it is not stuck.  It calls the run off, and the result
     * is true, unless another was first.  IS_ORDERLY if all the others are known to be idle;
     * if not, those that stay in a long C call are ended by force. */
    bool (*stop)(int status, bool is_orderly);
    int (*close)(int status); /* returns the status to exit with */
} kl1_transport;

extern const kl1_transport kl1_local_transport;
extern const kl1_transport kl1_mpi_transport; /* linked only by kl1cc --mpi */

#endif
