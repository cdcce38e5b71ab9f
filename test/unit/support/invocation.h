/* invocation.h: calls of methods and operators from C, which survive an error. */
#ifndef KL1_TEST_INVOCATION_H
#define KL1_TEST_INVOCATION_H

#include <kl1.h>

enum { MAX_ARGS = 8 };

/* A method, or if that is null an operator on SELF and ARGS[0], whose result is ARGS[1]. */
typedef struct {
    const kl1_method *method;
    kl1_operator op;
    kl1_term self, args[MAX_ARGS];
} invocation;

/* Null if the class of SELF has no such method. */
const kl1_method *find_method(kl1_term self, const char *name, size_t input_count);
/* CONTEXT is an invocation. */
void invoke(void *context);
/* Null, or the message of the kl1_error that ACTION reports. */
const char *error_of(void (*action)(void *context), void *context);

#endif
