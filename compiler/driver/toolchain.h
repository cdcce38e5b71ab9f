/* toolchain.h: the commands for the C compiler and the linker. */
#ifndef COMPILER_DRIVER_TOOLCHAIN_H
#define COMPILER_DRIVER_TOOLCHAIN_H

#include "compiler/driver/inputs.h"
#include "compiler/driver/installation.h"

/* Whether FILE is C, or KL1 with inline C. */
bool has_users_c(const input *file);

/* Makes FILE->compiled from C_PATH, which is FILE itself or the C generated from it. */
words compile_command(const options *chosen, const input *file, const char *c_path);

words link_command(const options *chosen, const input_list *inputs, package_set needed,
                   const char *output);

#endif
