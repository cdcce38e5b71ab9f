/* memory.c: malloc that does not return null. */
#include "runtime/base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SURELY_FITTING_BYTES = 16 << 20 };

static void (*out_of_memory_handler)(void);

size_t kl1_physical_bytes(void)
{
    return (size_t) sysconf(_SC_PHYS_PAGES) * (size_t) sysconf(_SC_PAGESIZE);
}

/* BYTES, or the number in the file if there is a smaller one. */
static size_t within_container_limit(size_t bytes, const char *path)
{
    FILE *file = fopen(path, "re");
    char line[32];

    if (!file)
        return bytes;
    size_t limit = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;

    fclose(file);
    return limit > 0 && limit < bytes ? limit : bytes;
}

/* The two files are those of the two versions of control groups. */
size_t kl1_memory_bytes(void)
{
    static size_t bytes;

    if (!bytes) {
        bytes = within_container_limit(kl1_physical_bytes(), "/sys/fs/cgroup/memory.max");
        bytes = within_container_limit(bytes, "/sys/fs/cgroup/memory/memory.limit_in_bytes");
    }
    return bytes;
}

void kl1_on_out_of_memory(void (*handler)(void))
{
    out_of_memory_handler = handler;
}

void kl1_out_of_memory(void)
{
    if (out_of_memory_handler)
        out_of_memory_handler();
    fputs("Fatal Error: out of memory\n", stderr);
    exit(255);
}

static void *checked(void *block)
{
    if (!block)
        kl1_out_of_memory();
    return block;
}

void *kl1_malloc(size_t bytes)
{
    return checked(malloc(bytes ? bytes : 1));
}

void *kl1_calloc(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size ? size : 1));
}

/* The kernel lets a block grow past what it can back, and kills the process that fills it. */
void *kl1_realloc(void *block, size_t count, size_t size)
{
    size_t bytes;

    if (__builtin_mul_overflow(count, size, &bytes) ||
        (bytes > SURELY_FITTING_BYTES && bytes > kl1_memory_bytes() / 4 * 3))
        kl1_out_of_memory();
    return checked(realloc(block, bytes ? bytes : 1));
}
