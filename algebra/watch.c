/* watch.c: allocators that stop a computation before the kernel would kill it.
 *
 * Counting live bytes would tax every free.  So only requests are added up, and now and then
 * the system is asked how large the process has been.
 */
#include "algebra/watch.h"

#include "algebra/problem.h"
#include "algebra/ring.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { BYTES_BETWEEN_SAMPLES = 64 << 20 };
static const double working_bytes = 0x1p32;

/* The kernel would grant more than this, and then kill the process for using it. */
static size_t largest_block = SIZE_MAX;

bool kl1_flint_was_interrupted;

static struct {
    int depth;
    size_t requested; /* since the last sample */
    double ceiling;   /* 0 until the first */
} watch;

/* The runtime's, which are malloc too. */
static void *(*gmp_allocate)(size_t bytes);
static void *(*gmp_reallocate)(void *block, size_t old_bytes, size_t bytes);

void kl1_start_watch(void)
{
    if (watch.depth++ == 0) {
        watch.requested = 0;
        watch.ceiling = 0;
    }
}

void kl1_stop_watch(void)
{
    watch.depth--;
}

static _Noreturn void stop(const char *cause)
{
    watch.depth = 0;
    kl1_flint_was_interrupted = true;
    kl1_error("%s", cause);
}

static double peak_bytes(void)
{
    struct rusage usage = {0};

    getrusage(RUSAGE_SELF, &usage);
    return (double) usage.ru_maxrss * 1024;
}

static void count_request(size_t bytes)
{
    if (bytes > largest_block)
        stop(KL1_TOO_LARGE);
    if (watch.depth == 0 || (watch.requested += bytes) < BYTES_BETWEEN_SAMPLES)
        return;
    double peak = peak_bytes();

    watch.requested = 0;
    if (watch.ceiling == 0)
        watch.ceiling = peak + working_bytes;
    if (peak + (double) bytes > watch.ceiling)
        stop(KL1_TOO_LARGE);
}

static void *granted(void *block)
{
    if (!block)
        stop("out of memory");
    return block;
}

static void *allocate(size_t bytes)
{
    count_request(bytes);
    return granted(malloc(bytes ? bytes : 1));
}

static void *allocate_zeros(size_t count, size_t size)
{
    size_t bytes;

    count_request(__builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes);
    return granted(calloc(bytes ? bytes : 1, 1));
}

static void *reallocate(void *block, size_t bytes)
{
    count_request(bytes);
    return granted(realloc(block, bytes ? bytes : 1));
}

static void *allocate_limbs(size_t bytes)
{
    return watch.depth > 0 ? allocate(bytes) : gmp_allocate(bytes);
}

static void *reallocate_limbs(void *block, size_t old_bytes, size_t bytes)
{
    return watch.depth > 0 ? reallocate(block, bytes) : gmp_reallocate(block, old_bytes, bytes);
}

__attribute__((noreturn)) static void report_abort(void)
{
    stop("FLINT could not do this computation");
}

void kl1_catch_flint_failures(void)
{
    void (*gmp_free)(void *block, size_t bytes);

    if (gmp_allocate)
        return;
    long pages = sysconf(_SC_PHYS_PAGES);

    if (pages > 0)
        largest_block = (size_t) pages / 2 * (size_t) sysconf(_SC_PAGESIZE);
    mp_get_memory_functions(&gmp_allocate, &gmp_reallocate, &gmp_free);
    mp_set_memory_functions(allocate_limbs, reallocate_limbs, gmp_free);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    flint_set_abort(report_abort);
}
