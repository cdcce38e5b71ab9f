/* leak_check.c: tells LeakSanitizer what it cannot know.  Only instrumented programs link it. */
#include "runtime/core/failure.h"
#include "runtime/core/heap.h"

#include <stdlib.h>

void __lsan_register_root_region(const void *start, size_t bytes);
int __lsan_is_turned_off(void);
void kl1_prepare_leak_check(void);

static bool ended_fatally;

/* A fatal error abandons the work in hand, with whatever memory it held. */
int __lsan_is_turned_off(void)
{
    return ended_fatally;
}

/* Objects on the heap own memory from malloc, and the sanitizer does not look there itself. */
static void before_check(int status, void *unused)
{
    (void) unused;
    ended_fatally = status == KL1_FATAL_STATUS;
    kl1_each_heap_region(__lsan_register_root_region);
}

__attribute__((constructor)) void kl1_prepare_leak_check(void)
{
    on_exit(before_check, NULL);
}
