/* memory.c: malloc that does not return null. */
#include "runtime/base/memory.h"

#include <stdio.h>
#include <stdlib.h>

static void (*out_of_memory_handler)(void);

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

void *kl1_realloc(void *block, size_t count, size_t size)
{
    size_t bytes;

    if (__builtin_mul_overflow(count, size, &bytes))
        kl1_out_of_memory();
    return checked(realloc(block, bytes ? bytes : 1));
}
