/* inputs.c: finds the inputs, and refuses an output that would destroy a file. */
#include "compiler/driver/inputs.h"

#include "compiler/emit/emit.h"

#include <string.h>
#include <sys/stat.h>

static input_kind kind_of(const char *path)
{
    static const char *const suffixes[] = {[INPUT_KL1] = ".kl1",
                                           [INPUT_C] = ".c",
                                           [INPUT_OBJECT] = ".o",
                                           [INPUT_ARCHIVE] = ".a",
                                           [INPUT_SHARED] = ".so"};

    for (input_kind kind = 0; kind < COUNT_OF(suffixes); kind++)
        if (ends_with(path, suffixes[kind]))
            return kind;
    if (strstr(file_name_of(path), ".so.") == NULL)
        fail(STATUS_USAGE, "%s: the name of an input must end in .kl1, .c, .o, .a or .so", path);
    return INPUT_SHARED;
}

static bool holds(span contents, const char *text)
{
    return contents.length > 0 && memmem(contents.bytes, contents.length, text, strlen(text));
}

/* KLIC leaves C beside each source, and an object of that; make takes them for up to date. */
static bool is_left_by_klic(const char *path, span contents)
{
    if (ends_with(path, ".c"))
        return holds(contents, "#include <klic/klichdr.h>") &&
               file_exists(with_suffix(path, ".ext"));
    return ends_with(path, ".o") && holds(contents, "module_") && holds(contents, "predicate_") &&
           !holds(contents, "kl1_") && file_exists(with_suffix(path, ".ext"));
}

static void refuse_if_left_by_klic(const char *path, span contents)
{
    if (is_left_by_klic(path, contents))
        fail(STATUS_USAGE, "%s was made by KLIC; remove it, and build it again from %s", path,
             with_suffix(path, ".kl1"));
}

/* A file that is named twice counts once. */
static void add_input(input_list *inputs, const char *path)
{
    span contents = must_map_file(path);

    refuse_if_left_by_klic(path, contents);
    for (size_t i = 0; i < inputs->count; i++)
        if (is_same_file(inputs->items[i].path, path))
            return;
    ARENA_PUSH(driver_memory(), inputs->items, inputs->count,
               (input){.kind = kind_of(path), .path = path, .contents = contents});
}

/* In the linker's order.  The system's folders hold no KL1, so they are left out. */
static words library_folders(const options *chosen)
{
    const char *const paths[] = {environment("KLIC_LIBRARY"), environment("LIBRARY_PATH"),
                                 "/usr/local/lib"};
    words folders = {0};
    char *rest = NULL;

    add_words(&folders, &chosen->library_folders);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        char *list = FORMAT("%s", paths[i] == NULL ? "" : paths[i]);
        for (char *each = strtok_r(list, ":", &rest); each; each = strtok_r(NULL, ":", &rest))
            add_word(&folders, each);
    }
    return folders;
}

static const char *find_library(const words *folders, const char *library)
{
    static const char *const suffixes[] = {".so", ".a"};

    for (size_t i = 0; i < folders->count; i++) {
        for (size_t k = 0; k < COUNT_OF(suffixes); k++) {
            const char *path = FORMAT("%s/lib%s%s", folders->items[i], library, suffixes[k]);
            if (file_exists(path))
                return path;
        }
    }
    return NULL;
}

static void add_libraries(input_list *inputs, const options *chosen)
{
    const words folders = library_folders(chosen);

    for (size_t i = 0; i < chosen->libraries.count; i++) {
        const char *path = find_library(&folders, chosen->libraries.items[i]);
        if (path == NULL) {
            inputs->has_unseen_library = true;
            continue;
        }
        ARENA_PUSH(driver_memory(), inputs->items, inputs->count,
                   (input){.kind = kind_of(path),
                           .path = path,
                           .contents = must_map_file(path),
                           .is_from_flag = true});
    }
}

bool is_generated_c(span contents)
{
    size_t length = strlen(GENERATED_MARK);

    return contents.length >= length && memcmp(contents.bytes, GENERATED_MARK, length) == 0;
}

static bool is_handwritten_c(const char *path)
{
    span old = ends_with(path, ".c") ? map_file(path) : (span){0};

    return old.length > 0 && !is_generated_c(old);
}

static void check_output(const input_list *inputs, const char *output)
{
    struct stat status;

    for (size_t i = 0; i < inputs->count; i++)
        if (is_same_file(output, inputs->items[i].path))
            fail(STATUS_USAGE, "the output %s would overwrite the input %s", output,
                 inputs->items[i].path);
    if (ends_with(output, "/") || (stat(output, &status) == 0 && S_ISDIR(status.st_mode)))
        fail(STATUS_USAGE, "the output %s is a folder", output);
    if (ends_with(output, ".kl1") && file_exists(output))
        fail(STATUS_USAGE, "the output %s would overwrite a KL1 source file", output);
    if (ends_with(output, ".c"))
        refuse_if_left_by_klic(output, map_file(output));
    if (is_handwritten_c(output))
        fail(STATUS_USAGE, "the output %s would overwrite a C file that kl1cc did not write",
             output);
}

static void check_distinct(const input *first, const input *last)
{
    for (const input *other = first; other < last; other++)
        if (other->output != NULL &&
            strcmp(file_name_of(other->output), file_name_of(last->output)) == 0 &&
            is_same_file(folder_of(other->output), folder_of(last->output)))
            fail(STATUS_USAGE, "both %s and %s would be compiled to %s", other->path, last->path,
                 last->output);
}

static void name_outputs(input_list *inputs, const options *chosen)
{
    static const char *const suffixes[] = {
        [STAGE_C] = ".c", [STAGE_ASSEMBLY] = ".s", [STAGE_OBJECT] = ".o"};
    bool has_output = false;

    for (input *file = inputs->items; file < inputs->items + inputs->count; file++) {
        if (file->kind != INPUT_KL1 && (file->kind != INPUT_C || chosen->last_stage == STAGE_C))
            continue;
        file->output = chosen->output != NULL
                           ? chosen->output
                           : with_suffix(file->path, suffixes[chosen->last_stage]);
        check_distinct(inputs->items, file);
        check_output(inputs, file->output);
        has_output = true;
    }
    if (chosen->output != NULL && !has_output)
        fail(STATUS_USAGE, "nothing would be written to %s: no input can be compiled to a %s file",
             chosen->output, suffixes[chosen->last_stage]);
}

const char *program_path(const options *chosen)
{
    return chosen->output != NULL ? chosen->output : "a.out";
}

input_list gather_inputs(const options *chosen)
{
    input_list inputs = {0};

    for (size_t i = 0; i < chosen->inputs.count; i++)
        add_input(&inputs, chosen->inputs.items[i]);
    add_libraries(&inputs, chosen);
    if (chosen->checks_only || chosen->runs)
        return inputs;
    if (chosen->last_stage == STAGE_EXECUTABLE)
        check_output(&inputs, program_path(chosen));
    else
        name_outputs(&inputs, chosen);
    return inputs;
}
