/* method.c: calling methods, constructors and builtins from a body, once their inputs are there. */
#include "runtime/core/method.h"

#include "runtime/core/internal.h"

#include <string.h>

typedef struct {
    kl1_method_site *site;
    kl1_term *args; /* the caller's; KL1_NONE stands for a new variable */
    bool has_its_turn;
    kl1_term waits;
} invocation;

static kl1_term retry_variable = KL1_NONE;

void kl1_retry_when_bound(kl1_term variable)
{
    retry_variable = variable;
    if (!kl1_is_ref(variable)) { /* a goal waits for a variable, if only for a bound one */
        retry_variable = kl1_new_variable();
        *kl1_cell_of(retry_variable) = variable;
    }
}

kl1_term kl1_take_retry(void)
{
    kl1_term variable = retry_variable;

    retry_variable = KL1_NONE;
    return variable;
}

static bool takes(const char *modes, size_t count)
{
    size_t length = strlen(modes);

    return length > 0 && modes[length - 1] == '.' ? count >= length - 1 : count == length;
}

static const kl1_method *find_method(const kl1_method *table, const char *name, size_t count)
{
    for (; table && table->name; table++)
        if (table->name[0] == name[0] && strcmp(table->name, name) == 0 &&
            takes(table->modes, count))
            return table;
    return NULL;
}

static const kl1_method *expect_method(kl1_term object, const char *name, size_t count)
{
    if (!kl1_is_object(object))
        kl1_error("expected an object, found %s", kl1_show(object));
    const kl1_class *type = kl1_object_of(object)->type;
    const kl1_method *method = find_method(type->methods, name, count);

    if (!method)
        kl1_error("class %s has no method %s with %zu argument%s after the object", type->name,
                  name, count, count == 1 ? "" : "s");
    return method;
}

static void deliver_outputs(const char *modes, kl1_term *args, const kl1_term *values)
{
    for (size_t i = 0; modes[i]; i++) {
        if (modes[i] != '-')
            continue;
        if (values[i] == KL1_NONE)
            kl1_error("the method set no value for its argument %zu", i + 1);
        if (args[i] == KL1_NONE)
            args[i] = values[i];
        else
            kl1_unify(args[i], values[i]);
    }
}

static void invoke(invocation *call, const kl1_method *method, kl1_object *self, kl1_term *args,
                   size_t count)
{
    kl1_term few[KL1_ARGS_ON_STACK],
        *values = count < KL1_ARGS_ON_STACK ? few : kl1_allocate(count + 1);

    call->waits = kl1_gather_inputs(method->modes, args, count, values);
    if (call->waits == KL1_NONE && method->ordered && !call->has_its_turn)
        call->waits = KL1_YIELD;
    if (call->waits != KL1_NONE)
        return;
    method->run(self, values);
    call->waits = kl1_take_retry();
    if (call->waits == KL1_NONE)
        deliver_outputs(method->modes, args, values);
}

static void invoke_method(invocation *call)
{
    kl1_method_site *site = call->site;
    kl1_term object = kl1_method_input(&call->args[0]);
    size_t count = site->predicate.arity - 1;

    if (kl1_is_ref(object)) {
        call->waits = object;
        return;
    }
    if (!site->type || !kl1_is_instance(object, site->type)) {
        site->method = expect_method(object, site->predicate.name, count);
        site->type = kl1_object_of(object)->type;
    }
    invoke(call, site->method, kl1_object_of(object), call->args + 1, count);
}

static void invoke_computed(invocation *call)
{
    kl1_term object = kl1_method_input(&call->args[0]), message = kl1_method_input(&call->args[1]);

    if (kl1_is_ref(object) || kl1_is_ref(message)) {
        call->waits = kl1_is_ref(object) ? object : message;
        return;
    }
    if (!kl1_is_struct(message) && !kl1_is_atom(message))
        kl1_error("expected a method and its arguments, found %s", kl1_show(message));
    kl1_term name = kl1_is_atom(message) ? message : kl1_functor_of(message)->name;
    size_t count = kl1_is_atom(message) ? 0 : kl1_functor_of(message)->arity;
    const kl1_method *method = expect_method(object, kl1_atom_of(name)->name, count);

    invoke(call, method, kl1_object_of(object), &kl1_arg(message, 0), count);
}

static void attempt(void *context)
{
    invocation *call = context;
    kl1_method_site *site = call->site;
    size_t count = site->predicate.arity;

    if (site->form == KL1_CALL_METHOD) {
        invoke_method(call);
    } else if (site->form == KL1_CALL_COMPUTED) {
        invoke_computed(call);
    } else {
        if (!site->method)
            site->method = find_method(site->type->constructors, "new", count);
        if (!site->method)
            kl1_error("class %s cannot be made from %zu argument%s", site->type->name, count - 1,
                      count == 2 ? "" : "s");
        invoke(call, site->method, NULL, call->args, count);
    }
}

static void call_or_stall(invocation *call)
{
    const kl1_predicate *predicate = &call->site->predicate;
    bool is_sound = kl1_protect(predicate, attempt, call);

    if (is_sound && call->waits == KL1_NONE)
        return;
    for (size_t i = 0; i < predicate->arity; i++)
        kl1_method_input(&call->args[i]);
    if (is_sound)
        kl1_stall(kl1_new_goal(predicate, call->args), call->waits);
}

void kl1_call(kl1_method_site *site, kl1_term *args)
{
    call_or_stall(&(invocation){site, args, false, KL1_NONE});
}

/* No argument of a goal is KL1_NONE, so none is written. */
void kl1_run_method(const kl1_term *args, const kl1_predicate *self)
{
    call_or_stall(&(invocation){(kl1_method_site *) self, (kl1_term *) args, true, KL1_NONE});
}
