/* outputs.c: stages an output beside its destination, then renames it. */
#include "compiler/driver/outputs.h"

#include "compiler/driver/cleanup.h"
#include "compiler/driver/common.h"
#include "compiler/driver/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

const char *scratch_folder(void)
{
    static const char *folder;
    const char *const parents[] = {environment("TMPDIR"), "/tmp", "."};

    for (size_t i = 0; folder == NULL && i < COUNT_OF(parents); i++)
        if (parents[i] != NULL)
            folder = temporary_folder(as_operand(parents[i]));
    if (folder == NULL)
        fail(STATUS_FAILED, "cannot make a temporary folder: %s; set TMPDIR", strerror(errno));
    return folder;
}

const char *scratch_path(const char *path)
{
    enum { LONGEST_NAME = 100 };
    static unsigned serial;
    const char *file_name = file_name_of(path);
    size_t length = strlen(file_name);

    return FORMAT("%s/%u-%s", scratch_folder(), ++serial,
                  file_name + (length > LONGEST_NAME ? length - LONGEST_NAME : 0));
}

static _Noreturn void cannot_write(const char *destination)
{
    fail(STATUS_FAILED, "cannot write %s: %s", destination, strerror(errno));
}

/* A link such as /dev/stdout may lead to a regular file, and still must not be replaced. */
static bool is_replaceable(const char *path)
{
    struct stat status;

    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return false;
    bool is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    return !(is_link && (starts_with(path, "/dev/") || starts_with(path, "/proc/")));
}

const char *stage_output(const char *destination)
{
    if (!is_replaceable(destination))
        return scratch_path(destination);

    /* Beside the destination, since rename does not cross file systems. */
    const char *folder = temporary_folder(as_operand(folder_of(destination)));
    if (folder == NULL)
        cannot_write(destination);
    return FORMAT("%s/%s", folder, file_name_of(destination));
}

void commit_output(const char *staged, const char *destination)
{
    if (!file_exists(staged))
        fail(STATUS_FAILED, "the tool that should make %s wrote nothing", destination);
    if (is_replaceable(destination) ? rename(staged, destination) != 0
                                    : !append_to_file(destination, must_map_file(staged)))
        cannot_write(destination);
}
