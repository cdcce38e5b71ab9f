/* ending.h: the ways in which a run ends.  Each delivers buffered output first. */
#ifndef KL1_START_ENDING_H
#define KL1_START_ENDING_H

#include "runtime/core/failure.h"
#include "runtime/workers/workers.h"

/* What the owner of the output buffers does as the run ends. */
typedef struct {
    /* Moves what goals have sent to streams into the buffers.  May be left out of an ending. */
    void (*gather)(void);
    /* Writes the standard files, and what else it can meanwhile.  The run may go on. */
    void (*flush)(void);
    /* Writes all buffers, and may close files to that end.  False, with the cause in PROBLEM, if
     * output was lost unnoticed. */
    bool (*deliver)(kl1_text *problem);
    void (*deliver_in_signal_handler)(void);
} kl1_output_hooks;

extern kl1_output_hooks kl1_output;

/* Before a message of the runtime's own, so that it follows the program's output. */
void kl1_flush_output(void);

/* Ends the process at once, without the postmortem goal. */
_Noreturn void kl1_exit(int status);

/* GOAL is an atom or a structure with the arguments of PREDICATE. */
void kl1_set_postmortem(const kl1_predicate *predicate, kl1_term goal);

/* For kl1_main.  The first takes charge of fatal errors and signals. */
void kl1_prepare_ending(void);
extern const kl1_workers_host kl1_host_of_workers;
_Noreturn void kl1_run_to_end(void);

#endif
