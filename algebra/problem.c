/* problem.c: the text of a problem, and the last net under FLINT. */
#include "algebra/problem.h"

#include "algebra/ring.h"

#include <stdlib.h>
#include <unistd.h>

enum { PROBLEM_BYTES = 256 };

/* The kernel would grant more than this, and then kill the process for using it. */
static size_t largest_block = SIZE_MAX;

kl1_problem kl1_format_problem(const char *format, ...)
{
    static char text[PROBLEM_BYTES];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    return text;
}

static void *granted(void *block)
{
    if (!block)
        kl1_error("out of memory in FLINT");
    return block;
}

static void *allocate(size_t bytes)
{
    return granted(bytes <= largest_block ? malloc(bytes ? bytes : 1) : NULL);
}

static void *allocate_zeros(size_t count, size_t size)
{
    size_t bytes;
    bool fits = !__builtin_mul_overflow(count, size, &bytes) && bytes <= largest_block;

    return granted(fits ? calloc(bytes ? bytes : 1, 1) : NULL);
}

static void *reallocate(void *block, size_t bytes)
{
    return granted(bytes <= largest_block ? realloc(block, bytes ? bytes : 1) : NULL);
}

__attribute__((noreturn)) static void report_abort(void)
{
    kl1_error("FLINT could not do this computation");
}

void kl1_catch_flint_failures(void)
{
    long pages = sysconf(_SC_PHYS_PAGES);

    if (pages > 0)
        largest_block = (size_t) pages / 2 * (size_t) sysconf(_SC_PAGESIZE);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    flint_set_abort(report_abort);
}
