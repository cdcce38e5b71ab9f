/* build.h: takes the inputs through the passes and the tools.  Each function exits on an error. */
#ifndef COMPILER_DRIVER_BUILD_H
#define COMPILER_DRIVER_BUILD_H

#include "compiler/driver/inputs.h"

/* --check */
void check_inputs(const options *chosen, input_list *inputs);

/* -C, -S and -c.  No output is replaced unless all were made. */
void compile_inputs(const options *chosen, input_list *inputs);

/* Writes the executable straight to PATH. */
void build_program(const options *chosen, input_list *inputs, const char *path);

#endif
