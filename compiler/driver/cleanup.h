/* cleanup.h: leaves no temporary file and no running tool behind, however kl1cc ends. */
#ifndef COMPILER_DRIVER_CLEANUP_H
#define COMPILER_DRIVER_CLEANUP_H

#include <signal.h>
#include <sys/types.h>

enum { MAX_TOOLS = 256 };

/* Has clean_up called at exit, and when a signal ends the process. */
void arrange_cleanup(void);

/* Stops the watched tools and removes the temporary folders.  Safe in a signal handler. */
void clean_up(void);

/* A new private folder in PARENT, for files only.  Null, with errno set, on failure. */
const char *temporary_folder(const char *parent);

/* TOOL leads a process group.  Hold signals from before it starts until it is watched. */
void watch_tool(pid_t tool);
void forget_tool(pid_t tool);

/* Returns the mask that release_signals restores. */
sigset_t hold_signals(void);
void release_signals(const sigset_t *mask);

#endif
