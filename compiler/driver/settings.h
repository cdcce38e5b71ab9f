/* settings.h: what configure found.  The build fills in settings.c.in. */
#ifndef COMPILER_DRIVER_SETTINGS_H
#define COMPILER_DRIVER_SETTINGS_H

#include <stdbool.h>

/* Commands and flags are texts for add_split. */
typedef struct {
    const char *version;
    const char *cc, *nm;
    const char *optimization, *compile_flags, *link_flags;
    const char *old_c_flags;  /* for any C of the user's */
    const char *inline_flags; /* for a KL1 file with inline C */
    const char *runtime_libs, *flint_libs, *ffi_libs, *pari_libs, *mpi_libs;
    bool has_pari, has_mpi;

    /* From the folder of the executable, in a build folder and when installed. */
    const char *source_folder;
    const char *library_folder, *header_folder;
} build_settings;

extern const build_settings settings;

#endif
