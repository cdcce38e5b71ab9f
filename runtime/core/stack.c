/* stack.c: the C stack that goals run on, and how deep they may go in it.
 *
 * A frame is smaller and far cheaper than the goal record that would replace it,
 * so recursion that leaves work behind gets a large stack.  A chain of last calls
 * gets a megabyte, since unwinding that leaves only one goal.
 */
#include "runtime/core/internal.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* The address sanitizer must know the stack, and is linked in only where it is used. */
extern void __asan_init(void) __attribute__((weak)); /* NOLINT(*-reserved-identifier,cert-dcl*) */

#ifdef __GLIBC__
#include <ucontext.h>
#endif

enum {
    SHALLOW_BYTES = 1 << 20,
    LIBRARY_BYTES = 16 << 20, /* beyond the limit, for the C code that goals call */
    HEAP_SHARE = 3
};

static uintptr_t base;
static char *own_stack;
static size_t own_bytes;

void kl1_set_stack_limits(void)
{
    uintptr_t here = (uintptr_t) __builtin_frame_address(0);
    size_t bytes = SHALLOW_BYTES;
    struct rlimit limit;

    if (!own_stack && getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur / 4 < bytes)
        bytes = limit.rlim_cur / 4;
    base = here;
    kl1_machine.stack_limit = here - bytes;
    kl1_machine.deep_stack_limit =
        own_stack ? (uintptr_t) own_stack + LIBRARY_BYTES : kl1_machine.stack_limit;
}

size_t kl1_stack_depth(void)
{
    size_t depth = base - (uintptr_t) __builtin_frame_address(0);

    return depth < own_bytes ? depth : 0; /* a signal may be handled by a library's thread */
}

void kl1_release_stack(void)
{
    if (own_stack)
        kl1_release_pages((kl1_term *) own_stack,
                          (kl1_term *) ((char *) __builtin_frame_address(0) - LIBRARY_BYTES));
}

#ifdef __GLIBC__
static void switch_stacks(void (*start)(void))
{
    size_t budget = kl1_memory_budget_words(), ceiling = kl1_heap_ceiling_words();
    size_t bytes = (budget < ceiling ? budget : ceiling) * sizeof(kl1_term) / HEAP_SHARE;
    static ucontext_t context;

    if (bytes < LIBRARY_BYTES || getcontext(&context) != 0)
        return;
    bytes = bytes / SHALLOW_BYTES * SHALLOW_BYTES + LIBRARY_BYTES;
    char *mapped = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED)
        return;
    kl1_advise_huge_pages(mapped, bytes - 2 * (size_t) SHALLOW_BYTES);
    context.uc_stack = (stack_t){.ss_sp = own_stack = mapped, .ss_size = own_bytes = bytes};
    makecontext(&context, start, 0);
    setcontext(&context);
}
#endif

void kl1_run_on_large_stack(void (*start)(void))
{
#ifdef __GLIBC__
    if (!__asan_init)
        switch_stacks(start);
#endif
    start();
    abort();
}
