/* build.c: the order of the passes and tools, for each kind of output. */
#include "compiler/driver/build.h"

#include "compiler/driver/outputs.h"
#include "compiler/driver/stack.h"
#include "compiler/driver/survey.h"
#include "compiler/driver/toolchain.h"
#include "compiler/emit/emit.h"
#include "compiler/front/front.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void read_source(const options *chosen, input *file)
{
    kl1_text text = {0}, messages = {0};

    set_current_file(file->path);
    kl1_text_add(&text, file->contents.bytes, file->contents.length);
    front_result result =
        run_front_end(arena_new(), file->path, &text, &chosen->diagnostics, &messages);
    show_messages(&messages);
    kl1_text_free(&text);
    file->source = result.unit;
    file->has_errors = result.has_errors;
    file->interface = interface_text(file->source, file->contents);
}

static void check_between_files(const options *chosen, const input_list *inputs)
{
    if (chosen->last_stage == STAGE_EXECUTABLE) {
        program_parts parts = survey_inputs(chosen, inputs);
        resolve_program(&parts);
    }
}

/* One run reports the errors of every file, and those between them. */
static void read_sources(const options *chosen, input_list *inputs)
{
    bool has_errors = false;

    for (input *file = inputs->items; file < inputs->items + inputs->count; file++) {
        if (file->kind == INPUT_KL1)
            read_source(chosen, file);
        has_errors |= file->has_errors;
    }
    if (has_errors) {
        check_between_files(chosen, inputs);
        exit(STATUS_FAILED);
    }
}

/* Files that will be linked together are analysed together. */
static void analyse(const options *chosen, input *files, size_t count)
{
    const unit **sources = NULL;
    size_t source_count = 0;

    for (const input *file = files; file < files + count; file++)
        if (file->kind == INPUT_KL1)
            ARENA_PUSH(driver_memory(), sources, source_count, file->source);
    if (source_count == 0)
        return;
    const procedure *procedures = analyse_units(
        sources, source_count, strcmp(chosen->optimization, "-O0") != 0 && !chosen->is_traceable);
    for (input *file = files; file < files + count; file++)
        file->procedures = procedures;
}

static void write_c(const options *chosen, const input *file, const char *path)
{
    const emit_options how = {.traceable = chosen->is_traceable,
                              .is_library = chosen->is_library,
                              .interface = file->interface};
    kl1_text text = {0};

    set_current_file(file->path);
    emit_unit(file->source, file->procedures, &how, &text);
    if (!append_to_file(path, (span){text.bytes, text.length}))
        fail(STATUS_FAILED, "cannot write the C for %s to %s: %s", file->path, path,
             strerror(errno));
    kl1_text_free(&text);
}

/* The C compiler's remarks matter only if they may be about the user's own C or flags. */
static bool shows_remarks(const options *chosen, const input *file)
{
    return (has_users_c(file) || environment("KLIC_CC_OPTIONS") != NULL) &&
           chosen->diagnostics.warnings != WARNINGS_OFF;
}

static void start_compiling(const options *chosen, input *file)
{
    const char *c_path = file->path;

    file->compiled = file->output != NULL ? stage_output(file->output)
                                          : scratch_path(with_suffix(file->path, ".o"));
    if (chosen->last_stage == STAGE_C) {
        write_c(chosen, file, file->compiled);
        return;
    }
    if (file->kind == INPUT_KL1) {
        c_path = scratch_path(with_suffix(file->path, ".c"));
        write_c(chosen, file, c_path);
    }
    if (chosen->runs)
        file->dependencies = scratch_path("headers");
    start_job(&(job){.command = compile_command(chosen, file, c_path),
                     .purpose = FORMAT("compile %s", file->path),
                     .is_quiet = !shows_remarks(chosen, file)});
}

static void compile_kind(const options *chosen, input_list *inputs, input_kind kind)
{
    for (input *file = inputs->items; file < inputs->items + inputs->count; file++)
        if (file->kind == kind)
            start_compiling(chosen, file);
    finish_jobs();
}

static void explain_failed_link(void *context, const char *messages)
{
    program_parts *parts = context;

    parts->linker_messages = messages;
    resolve_program(parts);
}

void check_inputs(const options *chosen, input_list *inputs)
{
    read_sources(chosen, inputs);
    check_between_files(chosen, inputs);
}

void compile_inputs(const options *chosen, input_list *inputs)
{
    const input *end = inputs->items + inputs->count;

    read_sources(chosen, inputs);
    for (input *file = inputs->items; file < end; file++)
        if (file->output != NULL) {
            analyse(chosen, file, 1);
            start_compiling(chosen, file);
        }
    finish_jobs();
    for (const input *file = inputs->items; file < end && !chosen->jobs.is_dry_run; file++)
        if (file->output != NULL)
            commit_output(file->compiled, file->output);
}

void build_program(const options *chosen, input_list *inputs, const char *path)
{
    read_sources(chosen, inputs);
    /* The user's C goes first, so that the program is checked before the long step. */
    compile_kind(chosen, inputs, INPUT_C);
    program_parts parts = survey_inputs(chosen, inputs);
    package_set needed = resolve_program(&parts);
    analyse(chosen, inputs->items, inputs->count);
    compile_kind(chosen, inputs, INPUT_KL1);
    start_job(&(job){.command = link_command(chosen, inputs, needed, path),
                     .purpose = "link the program",
                     .explain = explain_failed_link,
                     .context = &parts});
    finish_jobs();
}
