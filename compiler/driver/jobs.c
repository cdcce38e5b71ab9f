/* jobs.c: spawns tools, and reports on them as they end. */
#include "compiler/driver/jobs.h"

#include "compiler/driver/cleanup.h"
#include "compiler/driver/files.h"
#include "compiler/driver/outputs.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    job work;
    pid_t process;
    const char *log_path;
} running_job;

static job_policy policy;
static running_job running[MAX_TOOLS];
static size_t running_count;
static bool has_failed;

void set_job_policy(const job_policy *chosen)
{
    policy = *chosen;
}

static void add_quoted(kl1_text *line, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789+,-./:=@_";

    if (*word != '\0' && word[strspn(word, plain)] == '\0') {
        kl1_text_puts(line, word);
        return;
    }
    kl1_text_putc(line, '\'');
    for (; *word != '\0'; word++) {
        if (*word == '\'')
            kl1_text_puts(line, "'\\'");
        kl1_text_putc(line, *word);
    }
    kl1_text_putc(line, '\'');
}

static void show_command(const words *command)
{
    kl1_text line = {0};

    for (size_t i = 0; i < command->count; i++) {
        add_quoted(&line, command->items[i]);
        kl1_text_putc(&line, i + 1 < command->count ? ' ' : '\n');
    }
    show_messages(&line);
}

/* TMPDIR is our scratch folder, so that the tools' own temporary files go with it. */
static char *const *tool_environment(void)
{
    words variables = {0};

    for (char **variable = environ; *variable != NULL; variable++)
        if (!starts_with(*variable, "TMPDIR="))
            add_word(&variables, *variable);
    add_word(&variables, FORMAT("TMPDIR=%s", scratch_folder()));
    return argument_vector(&variables);
}

static void redirect(posix_spawn_file_actions_t *actions, const running_job *tool)
{
    const int writing = O_WRONLY | O_CREAT | O_APPEND;
    const char *out = tool->work.stdout_path != NULL ? tool->work.stdout_path : tool->log_path;

    posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, out, writing, 0600);
    posix_spawn_file_actions_addopen(actions, STDERR_FILENO, tool->log_path, writing, 0600);
}

/* In a group of its own, so that stopping a compiler also stops the passes it started. */
static void spawn(running_job *tool)
{
    char *const *command = argument_vector(&tool->work.command);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t mask = hold_signals();

    posix_spawn_file_actions_init(&actions);
    redirect(&actions, tool);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &mask);
    int error = posix_spawnp(&tool->process, command[0], &actions, &attributes, command,
                             tool_environment());
    if (error == 0)
        watch_tool(tool->process);
    release_signals(&mask);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        fail(STATUS_FAILED, "cannot run %s to %s: %s", command[0], tool->work.purpose,
             strerror(error));
}

static void report(const running_job *tool, int status)
{
    const job *work = &tool->work;
    span log = map_file(tool->log_path);

    if (log.bytes != NULL && status != 0 && work->explain != NULL)
        work->explain(work->context, text_of(log));
    if (log.bytes != NULL && (status != 0 || !work->is_quiet || policy.shows_commands))
        fwrite(log.bytes, 1, log.length, stderr);
    if (WIFSIGNALED(status))
        complain("could not %s: %s was ended by a signal (%s)", work->purpose,
                 work->command.items[0], strsignal(WTERMSIG(status)));
    else if (status != 0)
        complain("could not %s: %s exited with status %d", work->purpose, work->command.items[0],
                 WEXITSTATUS(status));
    has_failed |= status != 0;
}

/* Waits for a child, which may be one that the process had before it became kl1cc. */
static void await_child(void)
{
    int status = 0;
    pid_t ended = waitpid(-1, &status, 0);

    if (ended < 0 && errno != EINTR)
        fail(STATUS_FAILED, "cannot wait for a tool: %s", strerror(errno));
    for (size_t i = 0; i < running_count; i++) {
        if (running[i].process == ended) {
            forget_tool(ended);
            report(&running[i], status);
            running[i] = running[--running_count];
            return;
        }
    }
}

void start_job(const job *work)
{
    while (running_count >= policy.limit)
        await_child();
    if (policy.shows_commands)
        show_command(&work->command);
    if (policy.is_dry_run)
        return;
    running[running_count] = (running_job){.work = *work, .log_path = scratch_path("log")};
    spawn(&running[running_count]);
    running_count++;
}

void finish_jobs(void)
{
    while (running_count > 0)
        await_child();
    if (has_failed)
        exit(STATUS_FAILED);
}
