/* heap.c: a heap for a test, and collections on demand. */
#include "test/unit/support/heap.h"

#include "runtime/core/heap.h"
#include "runtime/core/pool.h"

void start_stressed_heap(void)
{
    kl1_heap_start(&(kl1_heap_options){.stress = true});
    kl1_pool_start();
}

/* Under stress, any pause after some allocation collects. */
void collect_young(void)
{
    kl1_list((kl1_term[32]){0}, 32);
    kl1_interrupt();
    kl1_run_goals();
}

void collect_all(void)
{
    kl1_request_collection(KL1_NONE);
    kl1_run_goals();
}

kl1_term survive_collection(kl1_term term)
{
    kl1_root *root = kl1_root_new(term);

    collect_all();
    term = kl1_root_get(root);
    kl1_root_free(root);
    return term;
}
