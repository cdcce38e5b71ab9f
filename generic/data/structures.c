/* structures.c: the builtins that take structures apart and build them.  A list cell counts
 * as '.'/2. */
#include "runtime/core/parts.h"

#include <kl1/private/builtins.h>

kl1_verdict kl1_guard_functor_3(kl1_term term, kl1_term *name, kl1_term *arity)
{
    if (kl1_is_struct(term)) {
        *name = kl1_functor_of(term)->name;
        *arity = kl1_small(kl1_functor_of(term)->arity);
    } else {
        *name = kl1_is_list(term) ? KL1_ATOM(".") : term;
        *arity = kl1_small(kl1_is_list(term) ? 2 : 0);
    }
    return KL1_HOLDS;
}

bool kl1_try_functor_3(kl1_term term, kl1_term *name, kl1_term *arity)
{
    term = kl1_deref(term);
    return !kl1_is_ref(term) && kl1_guard_functor_3(term, name, arity) == KL1_HOLDS;
}

bool kl1_try_arg_3(kl1_term index, kl1_term term, kl1_term *arg)
{
    return kl1_guard_arg_3(kl1_deref(index), kl1_deref(term), arg) == KL1_HOLDS;
}

bool kl1_try_setarg_5(kl1_term index, kl1_term term, kl1_term *old, kl1_term arg, kl1_term *copy)
{
    index = kl1_deref(index);
    term = kl1_deref(term);
    if (kl1_guard_arg_3(index, term, old) != KL1_HOLDS)
        return false;
    if (kl1_is_list(term)) {
        *copy =
            index == kl1_small(1) ? kl1_cons(arg, kl1_tail(term)) : kl1_cons(kl1_head(term), arg);
    } else {
        *copy = kl1_struct(kl1_functor_of(term), &kl1_arg(term, 0));
        kl1_arg(*copy, kl1_small_value(index) - 1) = arg;
    }
    return true;
}

bool kl1_try_setarg_4(kl1_term index, kl1_term term, kl1_term arg, kl1_term *copy)
{
    kl1_term old;

    return kl1_try_setarg_5(index, term, &old, arg, copy);
}

/* ARGS starts with an index and a term that has no such argument. */
static _Noreturn void refuse_index(const kl1_term *args)
{
    if (!kl1_is_struct(args[1]) && !kl1_is_list(args[1]))
        kl1_error("expected a structure or a list cell, found %s", kl1_show(args[1]));
    kl1_error("expected an index from 1 to %zu for %s, found %s", kl1_part_count(args[1]),
              kl1_show(args[1]), kl1_show(args[0]));
}

static void functor_3(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_guard_functor_3(args[0], &args[1], &args[2]);
}

static void functor_4(kl1_object *self, kl1_term *args)
{
    functor_3(self, args);
    args[3] = args[0];
}

static void arg_3(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (!kl1_try_arg_3(args[0], args[1], &args[2]))
        refuse_index(args);
}

static void arg_4(kl1_object *self, kl1_term *args)
{
    arg_3(self, args);
    args[3] = args[1];
}

static void setarg_4(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (!kl1_try_setarg_4(args[0], args[1], args[2], &args[3]))
        refuse_index(args);
}

static void setarg_5(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (!kl1_try_setarg_5(args[0], args[1], &args[2], args[3], &args[4]))
        refuse_index(args);
}

bool kl1_try_new_functor_3(kl1_term *term, kl1_term name, kl1_term arity)
{
    size_t count = kl1_as_index(arity);

    if (!kl1_is_atom(name) || count > KL1_MAX_ARITY)
        return false;
    if (count == 0)
        *term = name;
    else if (count == 2 && name == KL1_ATOM("."))
        *term = kl1_cons(kl1_small(0), kl1_small(0));
    else
        *term = kl1_struct(kl1_intern_functor(name, count), NULL);
    return true;
}

static void new_functor(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_expect_range(args[2], 0, KL1_MAX_ARITY);
    kl1_expect_atom(args[1]);
    kl1_try_new_functor_3(&args[0], args[1], args[2]);
}

const kl1_method kl1_builtin_functor_3 = {"functor", "+--", functor_3, false};
const kl1_method kl1_builtin_functor_4 = {"functor", "+---", functor_4, false};
const kl1_method kl1_builtin_arg_3 = {"arg", "++-", arg_3, false};
const kl1_method kl1_builtin_arg_4 = {"arg", "++--", arg_4, false};
const kl1_method kl1_builtin_setarg_4 = {"setarg", "++?-", setarg_4, false};
const kl1_method kl1_builtin_setarg_5 = {"setarg", "++-?-", setarg_5, false};
const kl1_method kl1_builtin_new_functor_3 = {"new_functor", "-++", new_functor, false};
