/* memory.h: how much there is, what happens when it runs out, and arrays that grow. */
#ifndef KL1_BASE_MEMORY_H
#define KL1_BASE_MEMORY_H

#include <kl1/text.h>

/* What the machine has, or the container allows if that is less.  The first call reads a file. */
size_t kl1_memory_bytes(void);
size_t kl1_physical_bytes(void);

/* HANDLER must not return.  Without one, a message is printed and the status is 255. */
void kl1_on_out_of_memory(void (*handler)(void));
_Noreturn void kl1_out_of_memory(void);

/* A stack of TYPE in malloc'd memory.  Starts as {0}; release with free(stack.items). */
#define KL1_STACK(type)          \
    struct {                     \
        __typeof__(type) *items; \
        size_t count, capacity;  \
    }

#define KL1_PUSH(stack, ...)                                                                     \
    do {                                                                                         \
        if (__builtin_expect((stack).count == (stack).capacity, 0)) {                            \
            (stack).capacity = 2 * (stack).capacity + 16;                                        \
            (stack).items = kl1_realloc((stack).items, (stack).capacity, sizeof *(stack).items); \
        }                                                                                        \
        (stack).items[(stack).count] = (__VA_ARGS__);                                            \
        (stack).count++;                                                                         \
    } while (0)

#define KL1_POP(stack) ((stack).items[--(stack).count])

#endif
