/* cache.c: keys, look-up and eviction. */
#include "compiler/driver/cache.h"

#include "compiler/driver/cleanup.h"
#include "compiler/driver/installation.h"
#include "compiler/driver/outputs.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { KEPT_SECONDS = 7 * 24 * 60 * 60 };

#define PROGRAM_SUFFIX ".program"
#define HEADERS_SUFFIX ".headers"

static const char *preferred_folder(void)
{
    if (environment("KL1_CACHE") != NULL)
        return as_operand(environment("KL1_CACHE"));
    if (environment("XDG_CACHE_HOME") != NULL)
        return FORMAT("%s/kl1cc", as_operand(environment("XDG_CACHE_HOME")));
    return environment("HOME") == NULL ? NULL : FORMAT("%s/.cache/kl1cc", environment("HOME"));
}

/* Programs are run from it, so it must be the user's own. */
static const char *usable_folder(const char *path)
{
    struct stat status;

    if (path == NULL)
        return NULL;
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;)
        mkdir(FORMAT("%.*s", (int) (slash - path), path), 0700);
    mkdir(path, 0700);
    bool is_usable = stat(path, &status) == 0 && S_ISDIR(status.st_mode) &&
                     status.st_uid == geteuid() && access(path, W_OK) == 0;
    return is_usable ? path : NULL;
}

static digest add_text(digest key, const char *text)
{
    return digest_bytes(key, text, text == NULL ? 0 : strlen(text));
}

static digest add_list(digest key, const words *list)
{
    for (size_t i = 0; i < list->count; i++)
        key = add_text(key, list->items[i]);
    return digest_bytes(key, &list->count, sizeof list->count);
}

/* Our own files are large and only ever replaced whole, so size and date identify them. */
static digest add_identity(digest key, const char *path)
{
    struct stat status;

    if (path == NULL || stat(path, &status) != 0)
        return key;
    key = digest_bytes(key, &status.st_size, sizeof status.st_size);
    return digest_bytes(key, &status.st_mtim, sizeof status.st_mtim);
}

static digest add_options(digest key, const options *chosen)
{
    const words *const lists[] = {&chosen->compiler,  &chosen->compile_flags,
                                  &chosen->linker,    &chosen->link_flags,
                                  &chosen->libraries, &chosen->library_folders};
    const char *const variables[] = {"KLIC_INCLUDE", "KLIC_LIBRARY", "CPATH", "C_INCLUDE_PATH",
                                     "LIBRARY_PATH"};

    for (size_t i = 0; i < COUNT_OF(lists); i++)
        key = add_list(key, lists[i]);
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        key = add_text(key, environment(variables[i]));
    return add_text(key,
                    FORMAT("%s %d %d %d %d", chosen->optimization, chosen->is_traceable,
                           chosen->is_library, chosen->uses_mpi, chosen->diagnostics.warnings));
}

cache open_cache(const options *chosen, const input_list *inputs)
{
    digest key = add_options(add_identity(EMPTY_DIGEST, OWN_EXECUTABLE), chosen);

    for (package which = 0; which < PACKAGE_COUNT; which++)
        key = add_identity(key, package_archive(which));
    for (const input *file = inputs->items; file < inputs->items + inputs->count; file++)
        key = digest_bytes(add_text(key, file->path), file->contents.bytes, file->contents.length);
    return (cache){.folder = usable_folder(preferred_folder()), .key = key};
}

static const char *entry_path(const cache *store, digest key, const char *suffix)
{
    return FORMAT("%s/%s%s", store->folder, digest_in_hex(key), suffix);
}

/* HEADERS holds paths, each followed by a zero byte.  Null if one of them cannot be read. */
static const char *program_entry(const cache *store, span headers)
{
    const char *next = headers.bytes, *end = next + headers.length;
    digest key = store->key;

    for (const char *zero; (zero = memchr(next, '\0', (size_t) (end - next))); next = zero + 1) {
        span header = map_file(next);
        if (header.bytes == NULL)
            return NULL;
        key = digest_bytes(key, header.bytes, header.length);
    }
    return entry_path(store, key, PROGRAM_SUFFIX);
}

int find_in_cache(const cache *store)
{
    if (store->folder == NULL)
        return -1;
    const char *list = entry_path(store, store->key, HEADERS_SUFFIX);
    span headers = map_file(list);
    const char *program = headers.bytes == NULL ? NULL : program_entry(store, headers);
    if (program == NULL)
        return -1;
    utimensat(AT_FDCWD, list, NULL, 0);
    utimensat(AT_FDCWD, program, NULL, 0);
    return open(program, O_RDONLY | O_CLOEXEC);
}

const char *stage_in_cache(const cache *store)
{
    const char *folder = store->folder == NULL ? NULL : temporary_folder(store->folder);

    return folder == NULL ? scratch_path("program") : FORMAT("%s/program", folder);
}

/* Reads one word of a make rule, where a backslash protects a blank or #, and $ is doubled. */
static const char *read_rule_word(const char *next, kl1_text *word)
{
    for (word->length = 0; *next != '\0' && *next != ' ' && *next != '\n'; next++) {
        if (next[0] == '\\' && next[1] == '\n')
            continue;
        if ((next[0] == '\\' && (next[1] == ' ' || next[1] == '#')) || starts_with(next, "$$"))
            next++;
        kl1_text_putc(word, *next);
    }
    return *next == '\0' ? next : next + 1;
}

/* The rule starts with its target and the C file itself.  False if it cannot be read. */
static bool add_headers(kl1_text *headers, const char *rule_path)
{
    span rule = map_file(rule_path);
    kl1_text word = {0};
    size_t count = 0;

    if (rule.bytes == NULL)
        return false;
    for (const char *next = text_of(rule); *next != '\0';) {
        next = read_rule_word(next, &word);
        if (word.length > 0 && ++count > 2)
            kl1_text_add(headers, word.bytes, word.length + 1);
    }
    kl1_text_free(&word);
    return true;
}

static bool is_entry(const char *file_name)
{
    const char *suffix = file_name + strspn(file_name, "0123456789abcdef");

    return suffix == file_name + 2 * sizeof(digest) &&
           (strcmp(suffix, PROGRAM_SUFFIX) == 0 || strcmp(suffix, HEADERS_SUFFIX) == 0);
}

static void remove_unused(const cache *store)
{
    DIR *folder = opendir(store->folder);
    struct stat status;

    if (folder == NULL)
        return;
    for (const struct dirent *item; (item = readdir(folder)) != NULL;)
        if (is_entry(item->d_name) && fstatat(dirfd(folder), item->d_name, &status, 0) == 0 &&
            status.st_mtime < time(NULL) - KEPT_SECONDS)
            unlinkat(dirfd(folder), item->d_name, 0);
    closedir(folder);
}

void add_to_cache(const cache *store, const input_list *inputs, const char *program)
{
    const char *staged_list = FORMAT("%s" HEADERS_SUFFIX, program);
    kl1_text headers = {0};
    bool is_known = store->folder != NULL;

    kl1_text_puts(&headers, "");
    for (const input *file = inputs->items; file < inputs->items + inputs->count; file++)
        is_known &= file->dependencies == NULL || add_headers(&headers, file->dependencies);
    span list = {headers.bytes, headers.length};
    const char *entry = is_known ? program_entry(store, list) : NULL;
    if (entry != NULL && append_to_file(staged_list, list) && rename(program, entry) == 0) {
        rename(staged_list, entry_path(store, store->key, HEADERS_SUFFIX));
        remove_unused(store);
    }
    kl1_text_free(&headers);
}
