/* installation.c: locates our archives, and lists the classes in them. */
#include "compiler/driver/installation.h"

#include "compiler/driver/files.h"
#include "compiler/driver/settings.h"

#include <ar.h>
#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *archive;
    const char *const *libraries;
} packages[PACKAGE_COUNT] = {
    [PACKAGE_MODULES] = {"libkl1lib.a", NULL},
    [PACKAGE_PARI] = {"libkl1pari.a", &settings.pari_libs},
    [PACKAGE_ALGEBRA] = {"libkl1algebra.a", &settings.flint_libs},
    [PACKAGE_FFI] = {"libkl1ffi.a", &settings.ffi_libs},
    [PACKAGE_MPI] = {"libkl1mpi.a", &settings.mpi_libs},
    [PACKAGE_RUNTIME] = {"libkl1.a", &settings.runtime_libs},
};

static const char *own_folder(void)
{
    static const char *folder;
    char path[PATH_MAX];

    if (folder == NULL) {
        if (realpath(OWN_EXECUTABLE, path) == NULL)
            fail(STATUS_FAILED, "cannot find kl1cc's own folder: %s", strerror(errno));
        folder = folder_of(path);
    }
    return folder;
}

static const char *from_own_folder(const char *path)
{
    const char *joined = path[0] == '/' ? path : FORMAT("%s/%s", own_folder(), path);
    char resolved[PATH_MAX];

    return realpath(joined, resolved) == NULL ? joined : FORMAT("%s", resolved);
}

static bool holds_runtime(const char *folder)
{
    return file_exists(FORMAT("%s/%s", folder, packages[PACKAGE_RUNTIME].archive));
}

/* KLIC_LIBRARY may be left over from KLIC, so it counts only if our runtime is there. */
static const char *archive_folder(void)
{
    const char *chosen = environment("KLIC_LIBRARY");

    if (chosen != NULL && holds_runtime(chosen))
        return as_operand(chosen);
    if (holds_runtime(own_folder()))
        return own_folder();
    const char *installed = from_own_folder(settings.library_folder);
    if (!holds_runtime(installed))
        fail(STATUS_FAILED, "the KL1 runtime is not in %s; set KLIC_LIBRARY to its folder",
             installed);
    return installed;
}

const char *package_archive(package which)
{
    if ((which == PACKAGE_PARI && !settings.has_pari) ||
        (which == PACKAGE_MPI && !settings.has_mpi))
        return NULL;
    return FORMAT("%s/%s", archive_folder(), packages[which].archive);
}

void add_header_flags(words *command)
{
    const char *chosen = environment("KLIC_INCLUDE");

    if (chosen != NULL)
        add_word(command, FORMAT("-I%s", as_operand(chosen)));
    if (holds_runtime(own_folder())) {
        const char *sources = from_own_folder(settings.source_folder);
        add_word(command, FORMAT("-I%s/runtime/include", sources));
        add_word(command, FORMAT("-I%s/generic/include", sources));
    } else {
        add_word(command, FORMAT("-I%s", from_own_folder(settings.header_folder)));
    }
}

void add_packages(words *command, package_set needed)
{
    const char *chosen = environment("KLIC_LIBRARY");
    words libraries = {0};

    needed |= PACKAGE_BIT(PACKAGE_MODULES) | PACKAGE_BIT(PACKAGE_RUNTIME);
    if (needed & PACKAGE_BIT(PACKAGE_PARI))
        needed |= PACKAGE_BIT(PACKAGE_ALGEBRA);
    if (needed & PACKAGE_BIT(PACKAGE_MPI))
        add_word(command, "-Wl,-u,kl1_mpi_transport"); /* the runtime refers to it weakly */
    if (chosen != NULL)
        add_word(command, FORMAT("-L%s", as_operand(chosen)));

    for (package which = 0; which < PACKAGE_COUNT; which++) {
        const char *archive = needed & PACKAGE_BIT(which) ? package_archive(which) : NULL;
        if (archive == NULL)
            continue;
        add_word(command, archive);
        if (packages[which].libraries != NULL)
            add_split(&libraries, *packages[which].libraries);
    }
    add_word(command, "-Wl,--as-needed");
    add_words(command, &libraries);
}

const char *class_of_symbol(const char *symbol)
{
    static const char prefix[] = "kl1_", suffix[] = "_class";

    if (!starts_with(symbol, prefix) || !ends_with(symbol + strlen(prefix), suffix))
        return NULL;
    symbol += strlen(prefix);
    return FORMAT("%.*s", (int) (strlen(symbol) - strlen(suffix)), symbol);
}

/* An archive's first member, named "/", is its index: a count, as many offsets, then the names
 * of the symbols, each ending in a zero byte.  Reading it is far quicker than running nm. */
static span archive_symbols(span archive)
{
    const size_t start = SARMAG + sizeof(struct ar_hdr);
    uint32_t count = 0;

    if (archive.length < start + sizeof count)
        return (span){"", 0};
    const struct ar_hdr *header = (const struct ar_hdr *) (archive.bytes + SARMAG);
    size_t size = strtoul(FORMAT("%.*s", (int) sizeof header->ar_size, header->ar_size), NULL, 10);
    memcpy(&count, archive.bytes + start, sizeof count);
    size_t numbers = sizeof count * (1 + (size_t) ntohl(count));
    if (memcmp(header->ar_name, "/ ", 2) != 0 || size > archive.length - start || numbers > size)
        return (span){"", 0};
    return (span){archive.bytes + start + numbers, size - numbers};
}

words package_classes(package which)
{
    const char *path = package_archive(which);
    words classes = {0};

    if (path == NULL)
        return classes;
    span symbols = archive_symbols(must_map_file(path));
    const char *next = symbols.bytes, *end = next + symbols.length;
    for (const char *zero; (zero = memchr(next, '\0', (size_t) (end - next))); next = zero + 1) {
        const char *class_name = class_of_symbol(next);
        if (class_name != NULL)
            add_word(&classes, class_name);
    }
    return classes;
}
