/* spaces.c: the address space of the heap, and how much of it the machine can back. */
#include "runtime/base/memory.h"
#include "runtime/core/internal.h"

#include <sys/mman.h>
#include <sys/resource.h>

enum {
    HUGE_PAGE_BYTES = 2 << 20,
    LEAST_SPACE_BYTES = 2 * HUGE_PAGE_BYTES,
    /* Three spaces, and the watch list: a word for each waiter, of four words or more, in two. */
    HALF_SPACES_RESERVED = 7,
    /* Under `ulimit -v`, this leaves three tenths for the stack, malloc and the libraries. */
    SPACES_IN_ADDRESS_LIMIT = 5
};

kl1_machine_state kl1_machine = {.woken_end = &kl1_machine.woken};
kl1_space kl1_old_space;
size_t kl1_space_words;
kl1_term **kl1_watch_list;

static kl1_term *lower_space, *upper_space;

static size_t within_limit(size_t bytes, int resource)
{
    struct rlimit limit;

    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur / SPACES_IN_ADDRESS_LIMIT < bytes)
        return limit.rlim_cur / SPACES_IN_ADDRESS_LIMIT;
    return bytes;
}

void kl1_reserve_spaces(void)
{
    size_t bytes = within_limit(within_limit(kl1_physical_bytes() / 2, RLIMIT_AS), RLIMIT_DATA);
    void *mapped = MAP_FAILED;

    for (bytes *= 2; mapped == MAP_FAILED;) {
        bytes = bytes / 2 / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
        if (bytes < LEAST_SPACE_BYTES)
            kl1_fatal("out of memory: there is no room for a heap");
        mapped = mmap(NULL, bytes / 2 * HALF_SPACES_RESERVED + HUGE_PAGE_BYTES,
                      PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    }
    kl1_space_words = bytes / sizeof(kl1_term);
    lower_space = (kl1_term *) (((uintptr_t) mapped | (HUGE_PAGE_BYTES - 1)) + 1);
    upper_space = lower_space + 2 * kl1_space_words;
    kl1_old_space = (kl1_space){lower_space, lower_space};
    kl1_machine.top = lower_space + kl1_space_words;
    kl1_machine.nursery = (uintptr_t) kl1_machine.top;
    kl1_machine.nursery_bytes = bytes;
    kl1_watch_list = kl1_machine.watched_top = (kl1_term **) (upper_space + kl1_space_words);
}

kl1_term *kl1_other_old_space(void)
{
    return kl1_old_space.start == lower_space ? upper_space : lower_space;
}

void kl1_advise_huge_pages(void *start, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

/* Page faults are much of the cost of a growing heap.  The start of each space keeps small
 * pages, so that a small program stays small. */
void kl1_prefer_huge_pages(void)
{
    for (kl1_term *space = lower_space; space <= upper_space; space += kl1_space_words)
        kl1_advise_huge_pages((char *) space + HUGE_PAGE_BYTES,
                              kl1_space_words * sizeof(kl1_term) - HUGE_PAGE_BYTES);
}

void kl1_release_pages(kl1_term *start, const kl1_term *end)
{
    uintptr_t first = ((uintptr_t) start + HUGE_PAGE_BYTES - 1) & -(uintptr_t) HUGE_PAGE_BYTES;
    uintptr_t last = ((uintptr_t) end + HUGE_PAGE_BYTES - 1) & -(uintptr_t) HUGE_PAGE_BYTES;

    if (first < last)
        madvise((void *) first, last - first, MADV_DONTNEED);
}

size_t kl1_memory_budget_words(void)
{
    size_t words = kl1_memory_bytes() / 2 / sizeof(kl1_term);

    return (words < kl1_space_words ? words : kl1_space_words) / 4 * 3;
}
