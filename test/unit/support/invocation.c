/* invocation.c: calls of methods and operators from C. */
#include "test/unit/support/invocation.h"

#include "runtime/core/failure.h"

#include <setjmp.h>
#include <string.h>

static jmp_buf after_error;
static const char *last_error;

const kl1_method *find_method(kl1_term self, const char *name, size_t input_count)
{
    for (const kl1_method *method = kl1_object_of(self)->type->methods; method->name; method++)
        if (strcmp(method->name, name) == 0 && strcspn(method->modes, "-") == input_count)
            return method;
    return NULL;
}

static kl1_term ask_class(kl1_term operand, const invocation *call)
{
    if (!kl1_is_object(operand) || !kl1_object_of(operand)->type->arithmetic)
        return KL1_NONE;
    return kl1_object_of(operand)->type->arithmetic(call->op, call->self, call->args[0]);
}

void invoke(void *context)
{
    invocation *call = context;

    if (call->method) {
        call->method->run(call->self == KL1_NONE ? NULL : kl1_object_of(call->self), call->args);
        return;
    }
    call->args[1] = kl1_is_integer(call->self) ? KL1_NONE : ask_class(call->self, call);
    if (call->args[1] == KL1_NONE && !kl1_is_integer(call->args[0]))
        call->args[1] = ask_class(call->args[0], call);
    if (call->args[1] == KL1_NONE)
        kl1_error("both classes declined");
}

static void catch_error(const char *message)
{
    last_error = message;
    longjmp(after_error, 1);
}

const char *error_of(void (*action)(void *context), void *context)
{
    if (kl1_protect(NULL, action, context))
        return NULL;
    kl1_on_fatal(catch_error);
    if (setjmp(after_error) == 0)
        kl1_report_failure();
    kl1_on_fatal(NULL);
    return last_error;
}
