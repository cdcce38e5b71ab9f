/* files.h: paths, and whole files. */
#ifndef COMPILER_DRIVER_FILES_H
#define COMPILER_DRIVER_FILES_H

#include <stdbool.h>
#include <stddef.h>

bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

const char *folder_of(const char *path);
const char *file_name_of(const char *path);
/* Replaces what follows the last dot, and that dot; PATH must have one. */
const char *with_suffix(const char *path, const char *suffix);
/* The same file, under a name that no tool takes for a flag. */
const char *as_operand(const char *path);

bool file_exists(const char *path);
bool is_same_file(const char *one, const char *other);

typedef struct {
    const char *bytes;
    size_t length;
} span;

/* A copy that ends with a zero byte. */
char *text_of(span contents);

/* The contents of a regular file, until the process ends.  BYTES is null, with errno set, if it
 * cannot be read; must_map_file fails instead. */
span map_file(const char *path);
span must_map_file(const char *path);

/* Appends to the file, which it creates if need be.  False, with errno set, on failure. */
bool append_to_file(const char *path, span contents);

#endif
