/* system_control.c: the C side of the module system_control. */
#include "generic/library/singleton.h"

#include "runtime/core/heap.h"
#include "runtime/core/program.h"
#include "runtime/start/ending.h"

static void collect(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_small(kl1_heap_words_in_use());
    args[1] = kl1_new_variable();
    kl1_request_collection(args[1]);
}

static void set_postmortem(kl1_object *self, kl1_term *args)
{
    const kl1_module *module = kl1_find_module(args[0]);
    kl1_term goal = args[1];

    (void) self;
    if (!module)
        kl1_error("this program has no module %s", kl1_show(args[0]));
    if (!kl1_is_struct(goal) && !kl1_is_atom(goal))
        kl1_error("expected a goal, found %s", kl1_show(goal));
    kl1_term name = kl1_is_atom(goal) ? goal : kl1_functor_of(goal)->name;
    size_t arity = kl1_is_atom(goal) ? 0 : kl1_functor_of(goal)->arity;
    const kl1_predicate *predicate = kl1_find_predicate(module, name, arity);

    if (!predicate)
        kl1_error("the module %s has no predicate %s/%zu", kl1_show(args[0]), kl1_show(name),
                  arity);
    kl1_set_postmortem(predicate, goal);
    args[2] = KL1_NIL;
}

static const kl1_method methods[] = {
    {"gc", "--", collect, true}, {"postmortem", "++-", set_postmortem, false}, {0}};

KL1_SINGLETON_CLASS(system_control_library, methods);
