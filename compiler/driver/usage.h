/* usage.h: the texts of --help and --version.  Each function exits. */
#ifndef COMPILER_DRIVER_USAGE_H
#define COMPILER_DRIVER_USAGE_H

_Noreturn void show_help(void);
_Noreturn void show_version(void);

#endif
