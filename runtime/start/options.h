/* options.h: the run-time switches of a compiled program. */
#ifndef KL1_START_OPTIONS_H
#define KL1_START_OPTIONS_H

#include "runtime/core/heap.h"
#include "runtime/debug/debug.h"
#include "runtime/workers/workers.h"

typedef struct {
    kl1_heap_options heap;
    kl1_workers_options workers;
    kl1_debug_options debug;
    bool times_collections; /* -g */
    char **arguments;       /* the program's own, ending with null */
} kl1_run_options;

extern kl1_run_options kl1_options;

/* Fills kl1_options from KL1_OPTIONS and then WORDS.  Exits after help or a bad switch. */
void kl1_read_options(char **words);

#endif
