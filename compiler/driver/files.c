/* files.c: paths as text, and files mapped into memory. */
#include "compiler/driver/files.h"

#include "compiler/driver/common.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text), suffix_length = strlen(suffix);

    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

const char *folder_of(const char *path)
{
    return dirname(FORMAT("%s", path));
}

const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash == NULL ? path : slash + 1;
}

const char *with_suffix(const char *path, const char *suffix)
{
    return FORMAT("%.*s%s", (int) (strrchr(path, '.') - path), path, suffix);
}

const char *as_operand(const char *path)
{
    return path[0] == '-' || path[0] == '@' || path[0] == '=' ? FORMAT("./%s", path) : path;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool is_same_file(const char *one, const char *other)
{
    struct stat first, second;

    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

char *text_of(span contents)
{
    return FORMAT("%.*s", (int) contents.length, contents.bytes);
}

static span map_descriptor(int descriptor)
{
    struct stat status;

    if (fstat(descriptor, &status) != 0)
        return (span){0};
    if (!S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
        return (span){0};
    }
    size_t length = (size_t) status.st_size;
    if (length == 0)
        return (span){"", 0};
    const void *bytes = mmap(NULL, length, PROT_READ, MAP_PRIVATE, descriptor, 0);
    return bytes == MAP_FAILED ? (span){0} : (span){bytes, length};
}

span map_file(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);

    if (descriptor < 0)
        return (span){0};
    span contents = map_descriptor(descriptor);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return contents;
}

span must_map_file(const char *path)
{
    span contents = map_file(path);

    if (contents.bytes == NULL)
        fail(STATUS_USAGE, "cannot read %s: %s", path,
             errno == EINVAL ? "not a regular file" : strerror(errno));
    return contents;
}

bool append_to_file(const char *path, span contents)
{
    FILE *file = fopen(path, "ae");

    if (file == NULL)
        return false;
    bool written =
        contents.length == 0 || fwrite(contents.bytes, 1, contents.length, file) == contents.length;
    return fclose(file) == 0 && written;
}
