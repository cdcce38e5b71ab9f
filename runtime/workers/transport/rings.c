/* rings.c: a ring of bytes for each ordered pair of workers, and a bell for each worker.
 *
 * A ring has one writer and one reader, so nothing is ever locked, and a worker
 * that dies or is descheduled holds nobody up.  A writer then sets its bit in the
 * reader's bell.  That is all while the reader spins; a reader that runs goals
 * or sleeps is *listening*, and the first writer to see that sends its alarm.
 */
#include "runtime/workers/transport/rings.h"

#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/workers.h"

#include <errno.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LINE_BYTES = 128, /* processors fetch cache lines in pairs */
    BITS_PER_WORD = 64,
    /* Only the rings in use take memory, but all take address space. */
    ALL_RINGS_BYTES = 64 << 20,
    LARGEST_RING_BYTES = 512 << 10,
    SMALLEST_RING_BYTES = 1 << 10,
    REMINDER_MICROSECONDS = 250
};

typedef struct {
    alignas(LINE_BYTES) atomic_bool is_listening;
    pid_t process;
    _Atomic uint64_t callers[KL1_MAX_LOCAL_WORKERS / BITS_PER_WORD];
} bell;

/* The counts only grow. */
typedef struct {
    alignas(LINE_BYTES) _Atomic uint64_t written;
    alignas(LINE_BYTES) _Atomic uint64_t read;
    atomic_bool is_full; /* the writer wants to hear of room */
    alignas(LINE_BYTES) char bytes[];
} ring;

static unsigned own_number, worker_count, caller_words;
static size_t ring_bytes;
static bell *bells, *own_bell;
static char *rings;
static uint64_t *known_read; /* by reader: saves fetching its line for every message */

void *kl1_map_shared(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    if (memory == MAP_FAILED)
        kl1_fatal("cannot get %zu bytes for the workers to share: %s", bytes, strerror(errno));
    return memory;
}

void kl1_make_rings(unsigned count)
{
    const size_t ring_count = (size_t) count * count;

    worker_count = count;
    caller_words = (count + BITS_PER_WORD - 1) / BITS_PER_WORD;
    ring_bytes = LARGEST_RING_BYTES;
    while (ring_bytes > SMALLEST_RING_BYTES && ring_bytes * ring_count > ALL_RINGS_BYTES)
        ring_bytes /= 2;
    bells = kl1_map_shared(count * sizeof(bell));
    rings = kl1_map_shared(ring_count * (sizeof(ring) + ring_bytes));
    known_read = kl1_calloc(count, sizeof *known_read);
}

void kl1_join_rings(unsigned number)
{
    own_number = number;
    own_bell = &bells[number];
    own_bell->process = getpid();
}

static ring *ring_between(unsigned from, unsigned to)
{
    return (ring *) (rings + ((size_t) to * worker_count + from) * (sizeof(ring) + ring_bytes));
}

void kl1_ring_bell(unsigned to)
{
    bell *theirs = &bells[to];

    theirs->callers[own_number / BITS_PER_WORD] |= UINT64_C(1) << own_number % BITS_PER_WORD;
    if (theirs->is_listening && atomic_exchange(&theirs->is_listening, false))
        kill(theirs->process, KL1_ALARM_SIGNAL);
}

bool kl1_rings_have_news(void)
{
    for (unsigned i = 0; i < caller_words; i++)
        if (own_bell->callers[i])
            return true;
    return false;
}

/* False if news has come already, and so no alarm may. */
static bool start_listening(void)
{
    if (!own_bell->is_listening)
        own_bell->is_listening = true;
    return !kl1_rings_have_news();
}

void kl1_listen_to_rings(bool is_busy)
{
    if (!is_busy)
        atomic_store_explicit(&own_bell->is_listening, false, memory_order_relaxed);
    else if (!start_listening())
        kl1_interrupt();
}

void kl1_sleep_on_rings(int64_t microseconds)
{
    kl1_doze(start_listening, microseconds);
    kl1_listen_to_rings(false);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t find_room(ring *path, unsigned to, uint64_t written, size_t wanted)
{
    if (written + wanted > known_read[to] + ring_bytes)
        known_read[to] = path->read;
    if (written + wanted > known_read[to] + ring_bytes) {
        path->is_full = true;
        known_read[to] = path->read;
    }
    return smaller(wanted, known_read[to] + ring_bytes - written);
}

static size_t send_bytes(kl1_wire *self, unsigned to, const void *bytes, size_t length)
{
    ring *path = ring_between(own_number, to);
    uint64_t written = atomic_load_explicit(&path->written, memory_order_relaxed);
    size_t count = find_room(path, to, written, length), offset = written & (ring_bytes - 1);
    size_t before_wrap = smaller(count, ring_bytes - offset);

    (void) self;
    if (count == 0)
        return 0;
    memcpy(path->bytes + offset, bytes, before_wrap);
    if (count > before_wrap)
        memcpy(path->bytes, (const char *) bytes + before_wrap, count - before_wrap);
    atomic_store_explicit(&path->written, written + count, memory_order_release);
    kl1_ring_bell(to);
    return count;
}

static void empty_ring(unsigned from, kl1_byte_sink *sink, void *context)
{
    ring *path = ring_between(from, own_number);
    uint64_t read = atomic_load_explicit(&path->read, memory_order_relaxed);
    size_t offset = read & (ring_bytes - 1);

    __builtin_prefetch(path->bytes + offset);
    size_t count = path->written - read, before_wrap = smaller(count, ring_bytes - offset);

    if (count == 0)
        return;
    sink(context, from, path->bytes + offset, before_wrap);
    if (count > before_wrap)
        sink(context, from, path->bytes, count - before_wrap);
    path->read = read + count;
    if (path->is_full && atomic_exchange(&path->is_full, false))
        kl1_ring_bell(from);
}

static void receive_bytes(kl1_wire *self, kl1_byte_sink *sink, void *context)
{
    (void) self;
    for (unsigned i = 0; i < caller_words; i++) {
        uint64_t callers = own_bell->callers[i] ? atomic_exchange(&own_bell->callers[i], 0) : 0;

        for (; callers; callers &= callers - 1)
            empty_ring(i * BITS_PER_WORD + (unsigned) __builtin_ctzll(callers), sink, context);
    }
}

static void remind(void)
{
    kl1_set_alarm(REMINDER_MICROSECONDS);
}

kl1_wire kl1_ring_wire = {.send = send_bytes, .receive = receive_bytes, .remind = remind};
