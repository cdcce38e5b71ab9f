/* guard_method.c: calling a guard method, or a method of a pure class, from a guard. */
#include "runtime/core/failure.h"
#include "runtime/core/method.h"

#include <string.h>

typedef struct {
    kl1_guard_site *site;
    kl1_term *args;
    size_t inputs, outputs; /* after the object */
    kl1_verdict verdict;
} trial;

bool kl1_always_holds(kl1_object *self, kl1_term *args)
{
    (void) self;
    (void) args;
    return true;
}

/* A guard may leave off the last outputs of a method. */
static bool suits_guard(const trial *test, const char *name, const char *modes, bool exactly)
{
    size_t inputs = strcspn(modes, "-"), outputs = strlen(modes + inputs);

    return strcmp(name, test->site->predicate.name) == 0 && inputs == test->inputs &&
           !strchr(modes, '.') && strspn(modes + inputs, "-") == outputs &&
           (exactly ? outputs == test->outputs : outputs >= test->outputs);
}

static kl1_guard_method find_guard_method(const trial *test, const kl1_class *type,
                                          const kl1_method **pure)
{
    for (int exactly = 1; exactly >= 0; exactly--) {
        for (const kl1_guard_method *each = type->guard_methods; each && each->name; each++)
            if (each->name[0] == test->site->predicate.name[0] &&
                suits_guard(test, each->name, each->modes, exactly))
                return *each;
        for (*pure = type->pure ? type->methods : NULL; *pure && (*pure)->name; (*pure)++)
            if ((*pure)->name[0] == test->site->predicate.name[0] &&
                suits_guard(test, (*pure)->name, (*pure)->modes, exactly))
                return (kl1_guard_method){(*pure)->name, (*pure)->modes, NULL};
    }
    return (kl1_guard_method){0};
}

static void attempt_guard(void *context)
{
    trial *test = context;
    const kl1_guard_site *site = test->site;
    kl1_object *self = kl1_object_of(kl1_deref(test->args[0]));
    size_t count = site->argument_count;
    kl1_term few[KL1_ARGS_ON_STACK],
        *values = count < KL1_ARGS_ON_STACK ? few : kl1_allocate(count + 1);
    kl1_term waits = kl1_gather_inputs(site->method.modes, test->args + 1, count, values);

    if (waits == KL1_NONE && !site->method.test) {
        site->pure->run(self, values);
        waits = kl1_take_retry();
    }
    if (waits != KL1_NONE) {
        test->verdict = waits;
        return;
    }
    if (site->method.test && !site->method.test(self, values))
        return;
    for (size_t i = test->inputs; i < test->inputs + test->outputs; i++) {
        if (values[i] == KL1_NONE)
            kl1_error("the method set no value for its argument %zu", i + 1);
        test->args[1 + i] = values[i];
    }
    test->verdict = KL1_HOLDS;
}

kl1_verdict kl1_call_guard(kl1_guard_site *site, kl1_term *args, unsigned outputs)
{
    trial test = {site, args, site->predicate.arity - 1 - outputs, outputs, KL1_FAILS};
    kl1_term object = kl1_deref(args[0]);

    if (!kl1_is_object(object))
        return kl1_is_ref(object) ? object : KL1_FAILS;
    if (site->type != kl1_object_of(object)->type) {
        site->type = kl1_object_of(object)->type;
        site->method = find_guard_method(&test, site->type, &site->pure);
        site->argument_count = site->method.name ? strlen(site->method.modes) : 0;
    }
    if (!site->method.name)
        return KL1_FAILS;
    /* After an error the run is ending, and the goal waits for that. */
    return kl1_protect(&site->predicate, attempt_guard, &test) ? test.verdict : kl1_new_variable();
}
