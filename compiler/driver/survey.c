/* survey.c: reads the interfaces in KL1 code, and asks nm about the rest. */
#include "compiler/driver/survey.h"

#include "compiler/driver/jobs.h"
#include "compiler/driver/outputs.h"
#include "compiler/driver/settings.h"

#include <string.h>

/* The linker drops whichever of these the C turns out not to use. */
static const package_set packages_for_c =
    PACKAGE_BIT(PACKAGE_PARI) | PACKAGE_BIT(PACKAGE_ALGEBRA) | PACKAGE_BIT(PACKAGE_FFI);

/* Returns the file that will hold a line "SYMBOL TYPE ..." for each symbol that PATH defines. */
static const char *start_listing(const char *path, bool is_shared)
{
    job listing = {.purpose = FORMAT("read %s", path),
                   .stdout_path = scratch_path("symbols"),
                   .is_quiet = true};

    add_split(&listing.command, settings.nm);
    add_split(&listing.command, is_shared ? "-P -D --defined-only" : "-P -g --defined-only");
    add_word(&listing.command, as_operand(path));
    start_job(&listing);
    return listing.stdout_path;
}

static void read_listing(program_parts *parts, const char *path)
{
    span listing = map_file(path);
    char *rest = NULL;

    if (listing.bytes == NULL) { /* a dry run */
        parts->has_unseen_c = true;
        return;
    }
    char *text = text_of(listing);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        line[strcspn(line, " @")] = '\0';
        const char *class_name = class_of_symbol(line);
        if (class_name != NULL)
            add_word(&parts->c_classes, class_name);
        parts->has_c_main |= strcmp(line, "main") == 0;
    }
}

/* A .so may also be a linker script, which nm refuses. */
static bool is_script(const input *file)
{
    return file->kind == INPUT_SHARED && file->contents.length > 0 &&
           *file->contents.bytes != '\177';
}

static void survey_source(program_parts *parts, const input *file)
{
    find_interfaces(&parts->files, (span){file->interface, strlen(file->interface)}, file->path);
    parts->files.items[parts->files.count - 1].has_errors = file->has_errors;
    parts->may_be_incomplete |= file->has_errors;
    parts->has_unseen_modules |= file->has_errors && file->source->module_count == 0;
}

/* Returns a file of machine code that has more in it than KL1, or null. */
static const char *survey_input(program_parts *parts, const input *file)
{
    if (file->kind == INPUT_KL1) {
        survey_source(parts, file);
        return NULL;
    }
    const char *path = file->kind == INPUT_C ? file->compiled : file->path;
    if (path == NULL || !file_exists(path) || is_script(file)) {
        parts->has_unseen_c = true;
        parts->has_unseen_modules |= is_generated_c(file->contents);
        return NULL;
    }
    bool is_library = file->kind == INPUT_ARCHIVE || file->kind == INPUT_SHARED;
    size_t count = find_interfaces(is_library ? &parts->archived : &parts->files,
                                   must_map_file(path), file->path);
    return is_library || count == 0 ? path : NULL;
}

program_parts survey_inputs(const options *chosen, const input_list *inputs)
{
    program_parts parts = {.may_be_incomplete = chosen->checks_only,
                           .has_unseen_c =
                               inputs->has_unseen_library || chosen->link_flags.count > 0,
                           .style = &chosen->diagnostics};
    words listings = {0};

    for (const input *file = inputs->items; file < inputs->items + inputs->count; file++) {
        const char *foreign = survey_input(&parts, file);
        if (foreign != NULL)
            add_word(&listings, start_listing(foreign, file->kind == INPUT_SHARED));
    }
    finish_jobs();
    for (size_t i = 0; i < listings.count; i++)
        read_listing(&parts, listings.items[i]);
    parts.c_needs = listings.count > 0 ? packages_for_c : 0;
    return parts;
}
