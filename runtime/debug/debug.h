/* debug.h: what helps to find a fault in a running program. */
#ifndef KL1_DEBUG_DEBUG_H
#define KL1_DEBUG_DEBUG_H

#include <kl1/text.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool trace;             /* -t */
    bool count_suspensions; /* -s */
    bool profile;           /* --kl1-profile */
    bool shuffle;           /* --kl1-shuffle=SEED */
    uint64_t shuffle_seed;
} kl1_debug_options;

typedef struct {
    const char *label;          /* of this worker, to start each line with */
    bool may_ask;               /* only one worker reads the terminal */
    void (*flush_output)(void); /* so that the program's output keeps its place in a trace */
} kl1_debug_host;

/* Whether some module was compiled with -g. */
bool kl1_can_trace(void);

/* Call in each worker, before its first goal. */
void kl1_debug_start(const kl1_debug_options *options, kl1_debug_host host);

/* Adds lines about the suspended goals to OUT; returns how many goals there are. */
size_t kl1_describe_deadlock(kl1_text *out);

#endif
