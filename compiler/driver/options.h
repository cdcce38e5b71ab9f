/* options.h: what the command line and the environment ask for.  docs/command.md explains it. */
#ifndef COMPILER_DRIVER_OPTIONS_H
#define COMPILER_DRIVER_OPTIONS_H

#include "compiler/driver/common.h"
#include "compiler/driver/jobs.h"
#include "compiler/front/diagnostics.h"

/* In the order in which a build passes them. */
typedef enum { STAGE_C, STAGE_ASSEMBLY, STAGE_OBJECT, STAGE_EXECUTABLE } stage;

typedef struct {
    words inputs;
    const char *output; /* null without -o */
    stage last_stage;
    bool checks_only, runs, rebuilds;
    words program_arguments;

    diagnostic_options diagnostics;
    job_policy jobs;
    const char *optimization; /* the -O flag */
    bool is_traceable, is_library, uses_mpi;

    words compiler, compile_flags; /* the user's flags only, as for the linker */
    words linker, link_flags;
    words library_folders, libraries; /* of -L and -l */
} options;

/* Exits after --help or --version, and with STATUS_USAGE on a mistake. */
void read_options(options *chosen, char *const *argv);

#endif
