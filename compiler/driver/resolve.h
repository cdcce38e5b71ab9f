/* resolve.h: checks that a program has all that it uses, so that the linker has nothing to say. */
#ifndef COMPILER_DRIVER_RESOLVE_H
#define COMPILER_DRIVER_RESOLVE_H

#include "compiler/driver/installation.h"
#include "compiler/driver/interface.h"
#include "compiler/front/diagnostics.h"

typedef struct {
    interface_list files;    /* linked whatever happens */
    interface_list archived; /* in the user's archives: linked only if used */
    words c_classes;         /* that the user's C defines */
    package_set c_needs;     /* what that C may use */
    bool has_c_main;
    bool may_be_incomplete; /* unless it has a module main, other files may be missing */
    bool has_unseen_modules;

    /* C that was not looked into may define any class, until a failed link names that class. */
    bool has_unseen_c;
    const char *linker_messages;

    const diagnostic_options *style;
} program_parts;

/* Returns the packages that the program needs, or reports every error and exits. */
package_set resolve_program(const program_parts *parts);

#endif
