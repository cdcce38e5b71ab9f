/* installation.h: the headers and archives that belong to this kl1cc, found from its own path. */
#ifndef COMPILER_DRIVER_INSTALLATION_H
#define COMPILER_DRIVER_INSTALLATION_H

#include "compiler/driver/common.h"

/* An archive of ours and the outside libraries it needs.  Each uses only later ones. */
typedef enum {
    PACKAGE_MODULES,
    PACKAGE_PARI,
    PACKAGE_ALGEBRA,
    PACKAGE_FFI,
    PACKAGE_MPI,
    PACKAGE_RUNTIME,
    PACKAGE_COUNT
} package;

/* A bit for each package. */
typedef unsigned package_set;
#define PACKAGE_BIT(member) (1U << (member))

#define OWN_EXECUTABLE "/proc/self/exe"

/* Null for a package that this kl1cc was built without. */
const char *package_archive(package which);

/* The KL1 names of the classes in a package. */
words package_classes(package which);

void add_header_flags(words *command);

/* Adds the linker's words for NEEDED and for all that they use. */
void add_packages(words *command, package_set needed);

/* The class of a symbol kl1_NAME_class; null for any other symbol. */
const char *class_of_symbol(const char *symbol);

#endif
