/* node.c: which worker this process is. */
#include "runtime/workers/worker.h"

#include <stdio.h>

unsigned kl1_node_number;
unsigned kl1_node_count = 1;
kl1_worker_state kl1_worker = {.node.count = 1, .is_alone = true};

const char *kl1_worker_label(void)
{
    static char label[sizeof "worker 4294967295: "];

    if (kl1_node_count == 1)
        return "";
    (void) snprintf(label, sizeof label, "worker %u: ", kl1_node_number);
    return label;
}
