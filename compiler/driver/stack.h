/* stack.h: room for the passes, which recurse on terms. */
#ifndef COMPILER_DRIVER_STACK_H
#define COMPILER_DRIVER_STACK_H

/* Calls WORK, which must end the process, on a large stack.  Under a memory cap the stack is
 * smaller.  Running out of it, or of memory, gives a message and STATUS_FAILED. */
_Noreturn void run_on_large_stack(void (*work)(const void *), const void *argument);

/* The file that such a message names. */
void set_current_file(const char *path);

#endif
