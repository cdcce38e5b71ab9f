/* inputs.h: the files named on the command line, and the outputs that they may have. */
#ifndef COMPILER_DRIVER_INPUTS_H
#define COMPILER_DRIVER_INPUTS_H

#include "compiler/analyse/analysis.h"
#include "compiler/driver/files.h"
#include "compiler/driver/options.h"

typedef enum { INPUT_KL1, INPUT_C, INPUT_OBJECT, INPUT_ARCHIVE, INPUT_SHARED } input_kind;

typedef struct {
    input_kind kind;
    const char *path;
    span contents;
    bool is_from_flag;  /* found for -l, and linked by that flag */
    const char *output; /* what -C, -S or -c makes of it; null if nothing */

    /* Filled in as the build goes on. */
    unit *source;
    bool has_errors; /* SOURCE then holds only what was understood */
    const char *interface;
    const procedure *procedures;
    const char *compiled;     /* the file for the linker, or the staged OUTPUT */
    const char *dependencies; /* for --run: a make rule that names the headers it read */
} input;

typedef struct {
    size_t count;
    input *items;
    bool has_unseen_library; /* a -l that only the linker can find */
} input_list;

/* The files in their order, then the libraries of -l that are not the system's.  Fails with
 * STATUS_USAGE on a file that is missing, or that an output would destroy. */
input_list gather_inputs(const options *chosen);

bool is_generated_c(span contents);

/* The executable's name. */
const char *program_path(const options *chosen);

#endif
