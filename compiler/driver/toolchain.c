/* toolchain.c: puts our flags and the user's in order. */
#include "compiler/driver/toolchain.h"

#include "compiler/driver/settings.h"

#include <string.h>

static void add_pair(words *command, const char *flag, const char *path)
{
    add_word(command, flag);
    add_word(command, as_operand(path));
}

bool has_users_c(const input *file)
{
    return file->kind == INPUT_C || file->source->has_inline_c;
}

static void add_flags_for_users_c(words *command, const input *file)
{
    add_split(command, settings.old_c_flags);
    if (environment("KLIC_CC") != NULL) /* our flags were tried on another compiler */
        add_word(command, "-Wno-unknown-warning-option");
    if (file->kind == INPUT_KL1) {
        add_split(command, settings.inline_flags);
        add_pair(command, "-iquote", folder_of(file->path));
    }
}

static bool asks_for_c89(const words *command)
{
    static const char *const flags[] = {"-ansi", "-std=c89", "-std=c90", "-std=gnu89",
                                        "-std=gnu90"};

    for (size_t i = 0; i < command->count; i++)
        for (size_t k = 0; k < COUNT_OF(flags); k++)
            if (strcmp(command->items[i], flags[k]) == 0)
                return true;
    return false;
}

words compile_command(const options *chosen, const input *file, const char *c_path)
{
    words command = {0};

    add_words(&command, &chosen->compiler);
    add_word(&command, chosen->last_stage == STAGE_ASSEMBLY ? "-S" : "-c");
    add_word(&command, chosen->optimization);
    add_split(&command, settings.compile_flags);
    if (chosen->is_traceable)
        add_word(&command, "-g");
    add_header_flags(&command);
    if (has_users_c(file))
        add_flags_for_users_c(&command, file);
    add_words(&command, &chosen->compile_flags);
    if ((file->kind == INPUT_KL1 || is_generated_c(file->contents)) && asks_for_c89(&command))
        add_word(&command, "-std=gnu11"); /* the oldest that generated C is written in */
    if (has_users_c(file))
        add_word(&command, "-I.");
    if (file->dependencies != NULL) {
        add_split(&command, "-MMD -MT object");
        add_pair(&command, "-MF", file->dependencies);
    }
    add_pair(&command, "-o", file->compiled);
    add_word(&command, as_operand(c_path));
    return command;
}

/* In a group, so that the order of the user's archives does not matter. */
static void add_user_files(words *command, const options *chosen, const input_list *inputs)
{
    for (size_t i = 0; i < chosen->library_folders.count; i++)
        add_word(command, FORMAT("-L%s", as_operand(chosen->library_folders.items[i])));
    add_word(command, "-Wl,--start-group");
    for (const input *file = inputs->items; file < inputs->items + inputs->count; file++)
        if (!file->is_from_flag)
            add_word(command, as_operand(file->compiled != NULL ? file->compiled : file->path));
    for (size_t i = 0; i < chosen->libraries.count; i++)
        add_word(command, FORMAT("-l%s", chosen->libraries.items[i]));
    add_word(command, "-Wl,--end-group");
}

words link_command(const options *chosen, const input_list *inputs, package_set needed,
                   const char *output)
{
    words command = {0};

    add_words(&command, &chosen->linker);
    add_split(&command, settings.link_flags);
    if (!chosen->is_traceable)
        add_word(&command, "-Wl,-S"); /* copying the runtime's debug sections is slow */
    if (needed & PACKAGE_BIT(PACKAGE_FFI))
        add_word(&command, "-rdynamic"); /* for calls of the program's own C functions */
    add_pair(&command, "-o", output);
    add_user_files(&command, chosen, inputs);
    /* After the objects, since these flags often name libraries. */
    add_words(&command, &chosen->link_flags);
    add_packages(&command, needed | (chosen->uses_mpi ? PACKAGE_BIT(PACKAGE_MPI) : 0));
    return command;
}
