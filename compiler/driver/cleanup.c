/* cleanup.c: the lists of temporary folders and running tools.
 *
 * Invariant: whenever a signal can arrive, they name all that needs cleaning up.
 */
#include "compiler/driver/cleanup.h"

#include "compiler/driver/common.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdalign.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static words folders;
static volatile pid_t tools[MAX_TOOLS]; /* 0 marks a free place */

sigset_t hold_signals(void)
{
    sigset_t all, previous;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    return previous;
}

void release_signals(const sigset_t *mask)
{
    pthread_sigmask(SIG_SETMASK, mask, NULL);
}

const char *temporary_folder(const char *parent)
{
    char *pattern = FORMAT("%s/.kl1cc-XXXXXX", parent);
    sigset_t mask = hold_signals();
    const char *folder = mkdtemp(pattern);

    if (folder != NULL)
        add_word(&folders, folder);
    release_signals(&mask);
    return folder;
}

static void replace_tool(pid_t old, pid_t new)
{
    for (size_t i = 0; i < MAX_TOOLS; i++) {
        if (tools[i] == old) {
            tools[i] = new;
            return;
        }
    }
}

void watch_tool(pid_t tool)
{
    replace_tool(0, tool);
}

void forget_tool(pid_t tool)
{
    replace_tool(tool, 0);
}

/* Reads the folder with getdents64, since opendir allocates. */
static void remove_folder(const char *path)
{
    alignas(struct dirent64) char entries[4096];
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    ssize_t length = 0;

    if (folder < 0)
        return;
    while ((length = getdents64(folder, entries, sizeof entries)) > 0) {
        for (const char *next = entries; next < entries + length;) {
            const struct dirent64 *entry = (const struct dirent64 *) next;
            unlinkat(folder, entry->d_name, 0);
            next += entry->d_reclen;
        }
    }
    close(folder);
    rmdir(path);
}

void clean_up(void)
{
    sigset_t mask = hold_signals();

    for (size_t i = 0; i < MAX_TOOLS; i++) {
        /* A tool's own temporary files are in our folder, so it needs no time to tidy up. */
        if (tools[i] != 0 && kill(-tools[i], SIGKILL) == 0)
            waitpid(tools[i], NULL, 0);
        tools[i] = 0;
    }
    while (folders.count > 0)
        remove_folder(folders.items[--folders.count]);
    release_signals(&mask);
}

static void end_by_signal(int number)
{
    clean_up();
    raise(number); /* the action is the default one again */
}

/* A write then fails with a message.  Unlike SIG_IGN, a handler is not passed on by exec. */
static void carry_on(int number)
{
    (void) number;
}

static void handle_unless_ignored(int number, void (*handler)(int), unsigned flags)
{
    struct sigaction previous, action = {.sa_handler = handler, .sa_flags = (int) flags};

    if (sigaction(number, NULL, &previous) == 0 && previous.sa_handler != SIG_IGN)
        sigaction(number, &action, NULL);
}

void arrange_cleanup(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU, SIGABRT};

    for (size_t i = 0; i < COUNT_OF(endings); i++)
        handle_unless_ignored(endings[i], end_by_signal, SA_RESETHAND);
    handle_unless_ignored(SIGPIPE, carry_on, SA_RESTART);
    handle_unless_ignored(SIGXFSZ, carry_on, SA_RESTART);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, the tools' statuses would be lost */
    atexit(clean_up);
}
