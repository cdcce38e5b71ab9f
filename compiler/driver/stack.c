/* stack.c: a thread with a large stack, and a handler for its overflow. */
#include "compiler/driver/stack.h"

#include "compiler/driver/cleanup.h"
#include "compiler/driver/common.h"
#include "runtime/base/memory.h"

#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <unistd.h>

enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 1 << 20, GUARD_BYTES = 1 << 18 };

typedef struct {
    void (*work)(const void *);
    const void *argument;
    sigset_t signal_mask;
    size_t stack_bytes;
} task;

static const char *volatile current_file = "kl1cc";
static uintptr_t stack_end;
static struct sigaction previous_fault_action;

void set_current_file(const char *path)
{
    current_file = path;
}

/* Safe in a signal handler. */
static _Noreturn void give_up(const char *message)
{
    const struct iovec parts[] = {{(char *) current_file, strlen(current_file)},
                                  {(char *) message, strlen(message)}};

    (void) !writev(STDERR_FILENO, parts, COUNT_OF(parts));
    clean_up();
    _exit(STATUS_FAILED);
}

static void on_out_of_memory(void)
{
    give_up(": error: out of memory\n");
}

/* Any other fault happens again on return, and takes its usual course. */
static void on_fault(int number, siginfo_t *fault, void *context)
{
    uintptr_t address = (uintptr_t) fault->si_addr;

    (void) context;
    if (address > stack_end - 2UL * GUARD_BYTES && address < stack_end + 2UL * GUARD_BYTES)
        give_up(": error: out of memory: terms nest too deeply for the memory allowed\n");
    clean_up();
    sigaction(number, &previous_fault_action, NULL);
}

static void *start_task(void *argument)
{
    static char signal_stack[1 << 16];
    const task *wanted = argument;
    const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};

    stack_end = (uintptr_t) __builtin_frame_address(0) - wanted->stack_bytes;
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    sigaction(SIGSEGV, &action, &previous_fault_action);
    release_signals(&wanted->signal_mask);
    wanted->work(wanted->argument);
    return NULL;
}

/* Leaves three quarters of any cap to the heap. */
static size_t within_limit(size_t bytes, int resource)
{
    struct rlimit limit;

    while (getrlimit(resource, &limit) == 0 && bytes > limit.rlim_cur / 4 && bytes > SMALLEST_STACK)
        bytes /= 2;
    return bytes;
}

void run_on_large_stack(void (*work)(const void *), const void *argument)
{
    /* Signals go to the new thread alone, so a handler never runs beside the code it cleans up. */
    task wanted = {.work = work, .argument = argument, .signal_mask = hold_signals()};
    pthread_attr_t attributes;
    pthread_t thread;

    kl1_on_out_of_memory(on_out_of_memory);
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); /* a thread's own malloc arena would reserve 128 MB */
#endif
    pthread_attr_init(&attributes);
    pthread_attr_setguardsize(&attributes, GUARD_BYTES);
    wanted.stack_bytes = within_limit(within_limit(LARGEST_STACK, RLIMIT_AS), RLIMIT_DATA);
    for (; wanted.stack_bytes >= SMALLEST_STACK; wanted.stack_bytes /= 2) {
        pthread_attr_setstacksize(&attributes, wanted.stack_bytes);
        if (pthread_create(&thread, &attributes, start_task, &wanted) == 0) {
            pthread_join(thread, NULL);
            abort();
        }
    }
    give_up(": error: out of memory: cannot start a thread\n");
}
