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
    /* Has the alarm ring within a fraction of a millisecond or so. */
    void (*remind)(void);
} kl1_wire;

typedef struct {
    unsigned number, count;
    bool has_own_core; /* so that spinning costs nobody anything */
} kl1_membership;

enum { KL1_RUNNING = -1 };

typedef struct {
    kl1_wire *wire;
    /* Returns in each worker.  FLUSH delivers output from a signal handler. */
    kl1_membership (*start)(unsigned wanted_count, void (*flush)(void));

    /* Whether there may be bytes to receive, room to send or a verdict. */
    bool (*has_news)(void);
    /* While a worker is busy, news that comes after this call makes its alarm ring. */
    void (*set_busy)(bool is_busy);
    /* Returns at once if there is news, and may return early. */
    void (*sleep)(int64_t microseconds);

    /* Calls the run off; true unless another worker was first. */
    bool (*stop)(int status);
    int (*verdict)(void); /* the status that the run ends with, or KL1_RUNNING */
    /* Tells the transport that this worker is on its way out, and is not stuck. */
    void (*begin_leaving)(void);
    /* Returns the status to exit with.  IS_ORDERLY if all workers are known to be idle. */
    int (*close)(int status, bool is_orderly);
} kl1_transport;

extern const kl1_transport kl1_local_transport;
/* Linked only by kl1cc --mpi.  Its start gives a count of 1 without mpirun. */
extern const kl1_transport kl1_mpi_transport;

#endif
