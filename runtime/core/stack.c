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
    FIRST_DEEP_BYTES = 4 << 20, /* any container has this much, so its limit need not be read */
    LIBRARY_BYTES = 16 << 20,   /* beyond the limit, for the C code that goals call */
    /* Of the memory that the heap may use, and of its address space, which is a third more. */
    BUDGET_SHARE = 3,
    SPACE_SHARE = 4
};

static uintptr_t base;
static char *own_stack; /* null if goals run on the stack of the process */
static size_t own_bytes, deep_bytes = FIRST_DEEP_BYTES;

static size_t within_stack_limit(size_t bytes, size_t share)
{
    struct rlimit limit;

    if (!own_stack && getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur / share < bytes)
        return limit.rlim_cur / share;
    return bytes;
}

/* A postmortem goal may start deep in the stack, and still needs room to get anywhere. */
static void set_deep_limit(void)
{
    uintptr_t limit = own_stack ? (uintptr_t) own_stack + own_bytes - deep_bytes : UINTPTR_MAX;

    kl1_machine.deep_stack_limit =
        limit < kl1_machine.stack_limit ? limit : kl1_machine.stack_limit;
}

void kl1_set_stack_limits(void)
{
    base = (uintptr_t) __builtin_frame_address(0);
    kl1_machine.stack_limit = base - within_stack_limit(SHALLOW_BYTES, 4);
    set_deep_limit();
}

void kl1_deepen_stack(void)
{
    if (!own_stack)
        return;
    size_t share = kl1_memory_budget_words() * sizeof(kl1_term) / BUDGET_SHARE;

    deep_bytes = share < own_bytes - LIBRARY_BYTES ? share : own_bytes - LIBRARY_BYTES;
    set_deep_limit();
}

size_t kl1_stack_room(void)
{
    return within_stack_limit(LIBRARY_BYTES - SHALLOW_BYTES, 2);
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
    size_t bytes = kl1_heap_ceiling_words() * sizeof(kl1_term) / SPACE_SHARE;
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
