/* main.c: the kl1cc command. */
#include "compiler/driver/build.h"
#include "compiler/driver/cache.h"
#include "compiler/driver/cleanup.h"
#include "compiler/driver/outputs.h"
#include "compiler/driver/stack.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void make_executable(const options *chosen, input_list *inputs)
{
    const char *staged = stage_output(program_path(chosen));

    build_program(chosen, inputs, staged);
    if (!chosen->jobs.is_dry_run)
        commit_output(staged, program_path(chosen));
}

/* The program is held by a descriptor, so it runs even if its file is gone by then. */
static void run_program(const options *chosen, input_list *inputs)
{
    cache store = open_cache(chosen, inputs);
    int program = chosen->rebuilds ? -1 : find_in_cache(&store);
    words command = {0};

    if (program < 0) {
        const char *staged = stage_in_cache(&store);
        build_program(chosen, inputs, staged);
        program = open(staged, O_RDONLY | O_CLOEXEC);
        add_to_cache(&store, inputs, staged);
    }
    if (chosen->jobs.is_dry_run)
        return;
    clean_up();
    add_word(&command, inputs->items[0].path);
    add_words(&command, &chosen->program_arguments);
    fexecve(program, argument_vector(&command), environ);
    fail(STATUS_FAILED, "cannot run the compiled program: %s", strerror(errno));
}

static void carry_out(const void *request)
{
    const options *chosen = request;
    input_list inputs = gather_inputs(chosen);

    if (chosen->checks_only)
        check_inputs(chosen, &inputs);
    else if (chosen->runs)
        run_program(chosen, &inputs);
    else if (chosen->last_stage == STAGE_EXECUTABLE)
        make_executable(chosen, &inputs);
    else
        compile_inputs(chosen, &inputs);
    exit(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
    options chosen;

    (void) argc;
    arrange_cleanup();
    read_options(&chosen, argv);
    set_job_policy(&chosen.jobs);
    run_on_large_stack(carry_out, &chosen);
}
