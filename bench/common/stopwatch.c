/* stopwatch.c: runs a command, and writes "STATUS WALL-SECONDS CPU-SECONDS PEAK-KB" to a file.
 *
 * A process inherits the peak memory of the one that started it, so that one must be small.
 * STATUS is minus the signal's number if a signal ended the command.
 */
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

static double seconds(struct timeval time)
{
    return (double) time.tv_sec + (double) time.tv_usec / 1e6;
}

static int fail(const char *subject, const char *cause)
{
    fprintf(stderr, "stopwatch: %s: %s\n", subject, cause);
    return 1;
}

int main(int argc, char **argv)
{
    struct rusage usage;
    pid_t child = 0;
    int status = 0;

    if (argc < 3)
        return fail("usage", "stopwatch REPORT-FILE COMMAND...");
    double start = now();
    int error = posix_spawnp(&child, argv[2], NULL, NULL, argv + 2, environ);
    if (error != 0)
        return fail(argv[2], strerror(error));
    if (wait4(child, &status, 0, &usage) < 0)
        return fail(argv[2], "cannot wait for it");
    double wall = now() - start;

    FILE *report = fopen(argv[1], "w");
    if (report == NULL)
        return fail(argv[1], "cannot open it");
    fprintf(report, "%d %.7f %.6f %ld\n",
            WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status), wall,
            seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss);
    return fclose(report) == 0 ? 0 : fail(argv[1], "cannot write it");
}
