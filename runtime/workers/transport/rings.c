/* rings.c: a ring of records for each ordered pair of workers, and a bell for each worker.
 *
 * A ring has one writer and one reader, so nothing is ever locked, and a worker
 * that dies or is descheduled holds nobody up.  A record is a word of length,
 * which is stored last, and its bytes, in whole cache lines.  The word after the
 * last record is zero.
 *
 * Latency is the number of cache lines that change hands.  So a reader polls the
 * ring of its *favourite* directly, and only other writers set a bit in its bell;
 * and the zero after a short record is written, and fetched, ahead of time.
 * A reader that runs goals or sleeps is *listening*, and the first writer to see
 * that sends its alarm.
 */
#include "runtime/workers/transport/rings.h"

#include "runtime/base/clock.h"
#include "runtime/core/failure.h"
#include "runtime/core/pool.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/workers.h"

#include <errno.h>
#include <sched.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LINE_BYTES = 128, /* processors fetch cache lines in pairs */
    RECORD_WORDS = 8, /* at least, and a multiple */
    BITS_PER_WORD = 64,
    /* Only the rings in use take memory, but all take address space. */
    ALL_RINGS_BYTES = 64 << 20,
    LARGEST_RING_BYTES = 512 << 10,
    SMALLEST_RING_BYTES = 1 << 10,
    WARM_WORDS = 1 << 11, /* at the start of a ring: all that a conversation needs */
    REMINDER_MICROSECONDS = 250
};

#define REWIND UINT64_MAX /* as a length: the next record is at the start of the ring */

typedef _Atomic uint64_t word;

typedef struct {
    alignas(LINE_BYTES) atomic_bool is_listening;
    atomic_uint favourite;
    pid_t process;
    atomic_int core_of_rouser;
    _Atomic int64_t time_of_alarm;
    alignas(LINE_BYTES) word callers[KL1_MAX_LOCAL_WORKERS / BITS_PER_WORD];
} bell;

/* Positions count words, and only grow.  No record wraps round. */
typedef struct {
    alignas(LINE_BYTES) uint64_t written, known_read, known_zero; /* the writer's own */
    alignas(LINE_BYTES) word read;
    atomic_bool is_full; /* the writer wants to hear of room */
    alignas(LINE_BYTES) word words[];
} ring;

uint64_t kl1_records_read;

static unsigned own_number, worker_count, caller_words;
static size_t ring_words;
static bell *bells, *own_bell;
static char *rings;

static unsigned favourite, last_caller;
static const word *favourite_length; /* of its next record */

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
    size_t bytes = LARGEST_RING_BYTES;

    while (bytes > SMALLEST_RING_BYTES && bytes * ring_count > ALL_RINGS_BYTES)
        bytes /= 2;
    ring_words = bytes / sizeof(word);
    bells = kl1_map_shared(count * sizeof(bell));
    rings = kl1_map_shared(ring_count * (sizeof(ring) + bytes));
}

static ring *ring_between(unsigned from, unsigned to)
{
    const size_t size = sizeof(ring) + ring_words * sizeof(word);

    return (ring *) (rings + ((size_t) to * worker_count + from) * size);
}

static word *word_at(ring *path, uint64_t position)
{
    return &path->words[position & (ring_words - 1)];
}

void kl1_join_rings(unsigned number)
{
    own_number = number;
    own_bell = &bells[number];
    own_bell->process = getpid();
    favourite_length = word_at(ring_between(favourite, number), 0);
}

/* A signal takes microseconds, so the answer to the message would need one too, and so on for
 * ever, if this worker listened meanwhile. */
static void rouse_listener(bell *theirs)
{
    if (!theirs->is_listening || !atomic_exchange(&theirs->is_listening, false))
        return;
    if (atomic_exchange(&own_bell->is_listening, false))
        kl1_rouse();
    theirs->core_of_rouser = sched_getcpu();
    theirs->time_of_alarm = kl1_microseconds();
    kill(theirs->process, KL1_ALARM_SIGNAL);
}

void kl1_ring_bell(unsigned to)
{
    bells[to].callers[own_number / BITS_PER_WORD] |= UINT64_C(1) << own_number % BITS_PER_WORD;
    rouse_listener(&bells[to]);
}

bool kl1_rings_have_news(void)
{
    for (unsigned i = 0; i < caller_words; i++)
        if (own_bell->callers[i])
            return true;
    __builtin_prefetch((const void *) (favourite_length + RECORD_WORDS));
    return *favourite_length != 0;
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

kl1_waking kl1_sleep_on_rings(int64_t microseconds)
{
    own_bell->time_of_alarm = 0;
    kl1_doze(start_listening, microseconds);
    kl1_listen_to_rings(false);
    const int64_t time = own_bell->time_of_alarm;

    return time ? (kl1_waking){kl1_microseconds() - time, own_bell->core_of_rouser}
                : (kl1_waking){0, -1};
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t words_for(size_t bytes)
{
    return ((bytes + sizeof(word) - 1) / sizeof(word) / RECORD_WORDS + 1) * RECORD_WORDS;
}

/* How many words a record may have, with its length.  One more is kept for the zero. */
static size_t find_room(ring *path, size_t wanted)
{
    const uint64_t end = path->written + wanted + 1;

    if (end > path->known_read + ring_words)
        path->known_read = path->read;
    if (end > path->known_read + ring_words) {
        path->is_full = true;
        path->known_read = path->read;
    }
    return smaller(wanted, path->known_read + ring_words - path->written - 1);
}

static void clear_length(ring *path, uint64_t position)
{
    atomic_store_explicit(word_at(path, position), 0, memory_order_relaxed);
    path->known_zero = position;
}

static uint64_t next_lap(uint64_t position)
{
    return (position | (ring_words - 1)) + 1;
}

/* Short records that are read at once would otherwise touch every page, and fill the caches. */
static void rewind_if_empty(ring *path)
{
    const uint64_t position = path->written;

    path->known_read = path->read;
    if (path->known_read != position || (position & (ring_words - 1)) < WARM_WORDS)
        return;
    path->written = next_lap(position);
    clear_length(path, path->written);
    *word_at(path, position) = REWIND;
}

/* Returns how many bytes it took. */
static size_t write_record(ring *path, const char *bytes, size_t length)
{
    word *record = word_at(path, path->written);
    size_t before_wrap = (size_t) (path->words + ring_words - record);
    size_t words =
        find_room(path, smaller(words_for(length), before_wrap)) / RECORD_WORDS * RECORD_WORDS;

    if (words == 0)
        return 0;
    length = smaller(length, (words - 1) * sizeof(word));
    path->written += words_for(length);
    if (path->known_zero != path->written)
        clear_length(path, path->written);
    memcpy((void *) (record + 1), bytes, length);
    *record = length;
    if (path->written + RECORD_WORDS < path->known_read + ring_words)
        clear_length(path, path->written + RECORD_WORDS);
    return length;
}

static size_t send_bytes(kl1_wire *self, unsigned to, const void *bytes, size_t length)
{
    ring *path = ring_between(own_number, to);
    size_t sent = 0;

    (void) self;
    if (path->written - path->known_read >= WARM_WORDS && words_for(length) < WARM_WORDS / 8)
        rewind_if_empty(path);
    for (size_t count = 1; sent < length && count > 0; sent += count)
        count = write_record(path, (const char *) bytes + sent, length - sent);
    if (sent > 0 && bells[to].favourite != own_number)
        kl1_ring_bell(to);
    else if (sent > 0)
        rouse_listener(&bells[to]);
    return sent;
}

/* The writer hears of room only at the end, so it cannot keep the reader here. */
static void empty_ring(unsigned from, kl1_byte_sink *sink, void *context)
{
    ring *path = ring_between(from, own_number);
    uint64_t read = atomic_load_explicit(&path->read, memory_order_relaxed);

    for (uint64_t length; (length = *word_at(path, read)) > 0; kl1_records_read++) {
        if (length != REWIND)
            sink(context, from, (const void *) (word_at(path, read) + 1), length);
        read = length == REWIND ? next_lap(read) : read + words_for(length);
    }
    if (from == favourite)
        favourite_length = word_at(path, read);
    path->read = read;
    if (path->is_full && atomic_exchange(&path->is_full, false))
        kl1_ring_bell(from);
}

/* The old favourite may have written before it could know of the change. */
static void change_favourite(unsigned chosen, kl1_byte_sink *sink, void *context)
{
    const unsigned old = favourite;

    own_bell->favourite = favourite = chosen;
    empty_ring(old, sink, context);
    empty_ring(chosen, sink, context);
}

static void answer_caller(unsigned caller, kl1_byte_sink *sink, void *context)
{
    if (caller == last_caller && caller != favourite)
        change_favourite(caller, sink, context);
    else
        empty_ring(caller, sink, context);
    last_caller = caller;
}

static void prefetch_to_write(const volatile void *address)
{
#if defined(__x86_64__) /* where the builtin needs a flag to mean that */
    __asm__("prefetchw (%0)" : : "r"(address));
#else
    __builtin_prefetch((const void *) address, 1);
#endif
}

static void receive_bytes(kl1_wire *self, kl1_byte_sink *sink, void *context)
{
    (void) self;
    if (*favourite_length != 0) {
        prefetch_to_write(&own_bell->is_listening);
        answer_caller(favourite, sink, context);
    }
    for (unsigned i = 0; i < caller_words; i++) {
        uint64_t callers = own_bell->callers[i] ? atomic_exchange(&own_bell->callers[i], 0) : 0;

        for (; callers; callers &= callers - 1)
            answer_caller(i * BITS_PER_WORD + (unsigned) __builtin_ctzll(callers), sink, context);
    }
}

static void remind(void)
{
    kl1_set_alarm(REMINDER_MICROSECONDS);
}

kl1_wire kl1_ring_wire = {.send = send_bytes, .receive = receive_bytes, .remind = remind};
