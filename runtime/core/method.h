/* method.h: what calls of methods in bodies and in guards share. */
#ifndef KL1_CORE_METHOD_H
#define KL1_CORE_METHOD_H

#include "runtime/core/variable.h"

enum { KL1_ARGS_ON_STACK = 12 };

/* What the method that has just returned gave to kl1_retry_when_bound, or KL1_NONE. */
kl1_term kl1_take_retry(void);

/* For a guard method that asks only for the class of its object. */
bool kl1_always_holds(kl1_object *self, kl1_term *args);

/* *ARG dereferenced, with KL1_NONE first replaced by a new variable. */
static inline kl1_term kl1_method_input(kl1_term *arg)
{
    if (*arg == KL1_NONE)
        *arg = kl1_new_variable();
    return kl1_deref(*arg);
}

/* Fills VALUES for a method with these MODES; returns KL1_NONE or a variable to wait for. */
static inline kl1_term kl1_gather_inputs(const char *modes, kl1_term *args, size_t count,
                                         kl1_term *values)
{
    for (size_t i = 0; i < count; i++, modes += *modes != '.') {
        kl1_term waits = KL1_NONE;

        values[i] = *modes == '-' ? KL1_NONE : kl1_method_input(&args[i]);
        if (kl1_is_ref(values[i]) && *modes != '?' && *modes != '.')
            waits = values[i];
        else if (*modes == 'l')
            waits = kl1_await_spine(values[i]);
        else if (*modes == '*')
            waits = kl1_await_ground(values[i]);
        if (waits != KL1_NONE)
            return waits;
    }
    values[count] = KL1_NONE;
    return KL1_NONE;
}

#endif
