/* main.c: where a compiled program starts. */
#include "runtime/core/pool.h"
#include "runtime/start/ending.h"
#include "runtime/start/options.h"

#include <stdio.h>
#include <stdlib.h>

static const kl1_predicate *first_predicate;

static void run(void)
{
    kl1_pool_start();
    kl1_workers_start(&kl1_options.workers, &kl1_host_of_workers);
    kl1_debug_start(&kl1_options.debug,
                    (kl1_debug_host){kl1_worker_label(), kl1_node_number == 0, kl1_flush_output});
    if (kl1_node_number == 0)
        kl1_enqueue(kl1_new_goal(first_predicate, NULL));
    kl1_run_to_end();
}

int kl1_main(int argc, char **argv, const kl1_predicate *main_predicate)
{
    first_predicate = main_predicate;
    kl1_read_options(argc > 0 ? argv + 1 : argv);
    if (kl1_options.debug.trace && !kl1_can_trace()) {
        fputs("-t needs a program that was compiled with kl1cc -g\n", stderr);
        return EXIT_FAILURE;
    }
    kl1_prepare_ending();
    kl1_heap_start(&kl1_options.heap);
    kl1_run_on_large_stack(run);
}
