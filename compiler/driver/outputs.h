/* outputs.h: intermediate files, and outputs that appear whole or not at all. */
#ifndef COMPILER_DRIVER_OUTPUTS_H
#define COMPILER_DRIVER_OUTPUTS_H

/* A private folder under TMPDIR, removed when kl1cc ends. */
const char *scratch_folder(void);

/* A new name in that folder, which ends with the file name of PATH. */
const char *scratch_path(const char *path);

/* Where to write what commit_output will make DESTINATION. */
const char *stage_output(const char *destination);

/* Replaces DESTINATION in one step; a device or a pipe is written to instead. */
void commit_output(const char *staged, const char *destination);

#endif
