/* mpi.c: workers as the ranks of an MPI job.
 *
 * A stream of bytes is a run of messages, which MPI keeps in order.  One receive
 * is always posted.  MPI cannot interrupt a rank, so a busy one looks for news by
 * a timer, and an idle one between sleeps that grow longer.
 */
#include "runtime/base/memory.h"
#include "runtime/codec/envelope.h"
#include "runtime/events/events.h"
#include "runtime/workers/transport/alarm.h"
#include "runtime/workers/transport/transport.h"

#include <mpi.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BYTES_TAG, STOP_TAG };

enum {
    /* Small enough to arrive over TCP while its sender is deep in a long call. */
    CHUNK_BYTES = 32 << 10,
    CHUNKS_IN_FLIGHT = 32, /* to one rank */
    CHUNKS_PER_RECEIVE = 64,
    POLL_MICROSECONDS = 500,
    FIRST_NAP_MICROSECONDS = 50,
    LONGEST_NAP_MICROSECONDS = 4000,
    /* From the close of the rank that stops the run until it gives up on the stuck ones. */
    GRACE_MICROSECONDS = 500000
};

typedef struct {
    MPI_Request request;
    unsigned to;
    void *bytes;
} chunk;

static int rank_count, own_rank, run_verdict = KL1_RUNNING;
static bool must_force_end;
static void (*flush_output)(void);

static KL1_STACK(chunk) in_flight;
static unsigned *flight_counts; /* by rank */
static bool wants_room, has_room;

static char arrival[CHUNK_BYTES];
static MPI_Request arrival_request;
static MPI_Status arrival_status;
static int has_arrival;
static int64_t nap_microseconds = FIRST_NAP_MICROSECONDS;

static void expect_arrival(void)
{
    has_arrival = false;
    MPI_Irecv(arrival, CHUNK_BYTES, MPI_BYTE, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD,
              &arrival_request);
}

static bool find_arrival(void)
{
    if (!has_arrival)
        MPI_Test(&arrival_request, &has_arrival, &arrival_status);
    return has_arrival;
}

static void retire_chunks(void)
{
    for (size_t i = in_flight.count; i-- > 0;) {
        chunk *each = &in_flight.items[i];
        int is_done;

        MPI_Test(&each->request, &is_done, MPI_STATUS_IGNORE);
        if (!is_done)
            continue;
        has_room |= wants_room;
        flight_counts[each->to]--;
        free(each->bytes);
        *each = KL1_POP(in_flight);
    }
}

static void post(unsigned to, int tag, const void *bytes, size_t length)
{
    chunk added = {.to = to, .bytes = memcpy(kl1_malloc(length), bytes, length)};

    MPI_Isend(added.bytes, (int) length, MPI_BYTE, (int) to, tag, MPI_COMM_WORLD, &added.request);
    KL1_PUSH(in_flight, added);
    flight_counts[to]++;
    nap_microseconds = FIRST_NAP_MICROSECONDS;
}

static size_t send_bytes(kl1_wire *self, unsigned to, const void *bytes, size_t length)
{
    size_t sent = 0;

    (void) self;
    if (flight_counts[to] >= CHUNKS_IN_FLIGHT)
        retire_chunks();
    while (sent < length && flight_counts[to] < CHUNKS_IN_FLIGHT) {
        size_t count = length - sent < CHUNK_BYTES ? length - sent : CHUNK_BYTES;

        post(to, BYTES_TAG, (const char *) bytes + sent, count);
        sent += count;
    }
    wants_room |= sent < length;
    return sent;
}

static void receive_bytes(kl1_wire *self, kl1_byte_sink *sink, void *context)
{
    (void) self;
    wants_room = has_room = false; /* all that waits for room is tried again after this */
    for (int i = 0; i < CHUNKS_PER_RECEIVE && find_arrival(); i++) {
        int length;

        MPI_Get_count(&arrival_status, MPI_BYTE, &length);
        if (arrival_status.MPI_TAG == BYTES_TAG)
            sink(context, (unsigned) arrival_status.MPI_SOURCE, arrival, (size_t) length);
        else if (run_verdict == KL1_RUNNING)
            run_verdict = (unsigned char) arrival[0];
        nap_microseconds = FIRST_NAP_MICROSECONDS;
        expect_arrival();
    }
}

static bool has_news(void)
{
    retire_chunks();
    return has_room || find_arrival();
}

static void poll_soon(void)
{
    kl1_set_alarm(POLL_MICROSECONDS);
}

static void set_busy(bool is_busy)
{
    if (is_busy)
        poll_soon();
}

static bool has_no_news(void)
{
    return !has_news();
}

static int64_t next_nap(void)
{
    if (nap_microseconds < LONGEST_NAP_MICROSECONDS)
        nap_microseconds += nap_microseconds / 4;
    return nap_microseconds;
}

static int64_t nap(int64_t microseconds)
{
    int64_t longest = next_nap();

    kl1_doze(has_no_news, microseconds < longest ? microseconds : longest);
    return 0;
}

static int verdict(void)
{
    return run_verdict;
}

static bool stop(int status, bool is_orderly)
{
    if (run_verdict != KL1_RUNNING)
        return false;
    run_verdict = status;
    must_force_end = !is_orderly;
    for (int rank = 0; rank < rank_count; rank++)
        if (rank != own_rank)
            post((unsigned) rank, STOP_TAG, &(unsigned char){(unsigned char) status}, 1);
    return true;
}

static void drop_bytes(void *context, unsigned from, const void *bytes, size_t length)
{
    (void) context;
    (void) from;
    (void) bytes;
    (void) length;
}

/* Every rank goes on receiving until all have done sending, and agreed on the worst status. */
static int close_rank(int status)
{
    const int64_t deadline = must_force_end ? kl1_microseconds() + GRACE_MICROSECONDS : KL1_NEVER;
    MPI_Request agreement = MPI_REQUEST_NULL;
    int worst = status;

    for (int is_agreed = false; !is_agreed; usleep((useconds_t) next_nap())) {
        receive_bytes(NULL, drop_bytes, NULL);
        retire_chunks();
        if (agreement == MPI_REQUEST_NULL && in_flight.count == 0)
            MPI_Iallreduce(&status, &worst, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &agreement);
        if (agreement != MPI_REQUEST_NULL)
            MPI_Test(&agreement, &is_agreed, MPI_STATUS_IGNORE);
        if (!is_agreed && kl1_microseconds() > deadline)
            MPI_Abort(MPI_COMM_WORLD, status);
    }
    if (!has_arrival) {
        MPI_Cancel(&arrival_request);
        MPI_Wait(&arrival_request, MPI_STATUS_IGNORE);
    }
    MPI_Finalize();
    return worst;
}

/* Started by hand, a program would spend a long time making an MPI job of one. */
static bool is_launched(void)
{
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

static uint64_t fingerprint_executable(void)
{
    FILE *file = fopen("/proc/self/exe", "re");
    uint64_t length = 0;
    uint32_t sum = 0;

    if (!file) {
        fprintf(stderr, "Fatal Error: worker %d cannot read its own executable\n", own_rank);
        MPI_Abort(MPI_COMM_WORLD, KL1_BROKEN_STATUS);
    }
    for (size_t count; (count = fread(arrival, 1, sizeof arrival, file)) > 0; length += count)
        sum = kl1_checksum(sum, arrival, count);
    fclose(file);
    return length << 32 | sum;
}

/* Goals name their predicates by address, which only one executable can make sense of. */
static void insist_on_one_executable(void)
{
    uint64_t own = fingerprint_executable(), first = own;

    MPI_Bcast(&first, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    int claim = own == first ? rank_count : own_rank, stranger;

    MPI_Allreduce(&claim, &stranger, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (stranger == rank_count)
        return;
    if (own_rank == 0)
        fprintf(stderr, "Fatal Error: worker %d runs a different executable from worker 0\n",
                stranger);
    MPI_Finalize();
    exit(KL1_BROKEN_STATUS);
}

/* mpirun may have bound each rank to a core, so the affinity of one says nothing. */
static bool has_own_core(void)
{
    MPI_Comm machine;
    int neighbours;

    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_free(&machine);
    return neighbours <= sysconf(_SC_NPROCESSORS_ONLN);
}

/* This is how mpirun ends a job, and SIGKILL is close behind. */
static void end_at_once(int signal, siginfo_t *info, void *context)
{
    (void) info;
    (void) context;
    flush_output();
    sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(signal);
}

/* The threads that MPI starts inherit a full mask, which leaves every signal to this one. */
static void initialize(void)
{
    sigset_t all, usual;

    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    MPI_Init(NULL, NULL);
    sigprocmask(SIG_SETMASK, &usual, NULL);
    MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
}

static kl1_membership start(unsigned wanted_count, void (*flush)(void))
{
    (void) wanted_count;
    if (!is_launched())
        return (kl1_membership){0};
    initialize();
    insist_on_one_executable();
    flush_output = flush;
    flight_counts = kl1_calloc((size_t) rank_count, sizeof *flight_counts);
    kl1_catch_signal(SIGTERM, end_at_once);
    kl1_start_alarm();
    expect_arrival();
    return (kl1_membership){(unsigned) own_rank, (unsigned) rank_count, has_own_core()};
}

static kl1_wire wire = {.send = send_bytes, .receive = receive_bytes, .remind = poll_soon};

const kl1_transport kl1_mpi_transport = {.wire = &wire,
                                         .start = start,
                                         .has_news = has_news,
                                         .set_busy = set_busy,
                                         .sleep = nap,
                                         .verdict = verdict,
                                         .stop = stop,
                                         .close = close_rank};
