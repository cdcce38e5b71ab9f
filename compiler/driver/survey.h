/* survey.h: finds out what the inputs of a link define, whatever their kind. */
#ifndef COMPILER_DRIVER_SURVEY_H
#define COMPILER_DRIVER_SURVEY_H

#include "compiler/driver/inputs.h"
#include "compiler/driver/resolve.h"

/* KL1 files must have their interfaces.  A C file counts as unseen until it is compiled. */
program_parts survey_inputs(const options *chosen, const input_list *inputs);

#endif
