/* predicate.c: the class predicate.  An object travels as its module, name and arity. */
#include "generic/data/module.h"
#include "runtime/core/method.h"
#include "runtime/core/pool.h"

#include <string.h>

#define predicate_of(object) (((const kl1_predicate_object *) (object))->predicate)

static kl1_term predicate_term(const kl1_predicate *predicate)
{
    kl1_predicate_object *object = (kl1_predicate_object *) kl1_new_object(&kl1_predicate_class, 0);

    object->predicate = predicate;
    return kl1_object_term(object);
}

static void new_predicate(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (!kl1_is_instance(args[1], &kl1_module_class))
        kl1_error("expected a module object, found %s", kl1_show(args[1]));
    kl1_term module = kl1_name_of_module(kl1_object_of(args[1]));
    const kl1_predicate *predicate = kl1_look_up_predicate(module, args[2], args[3]);

    if (!predicate)
        kl1_error("%s:%s/%s is not defined", kl1_show(module), kl1_show(args[2]),
                  kl1_show(args[3]));
    args[0] = predicate_term(predicate);
}

/* Calls the predicate on this C stack, as a body would.  The compiler cannot see recursion
 * through an object, so the stack is tested here. */
static void start(const kl1_object *self, const kl1_term *args, size_t count)
{
    const kl1_predicate *predicate = predicate_of(self);

    if (count != predicate->arity)
        kl1_error("%s was given %zu argument%s", kl1_show(kl1_object_term(self)), count,
                  count == 1 ? "" : "s");
    if (kl1_machine.stepping || (uintptr_t) __builtin_frame_address(0) < kl1_machine.stack_limit)
        kl1_stall(kl1_new_goal(predicate, args), KL1_YIELD);
    else
        predicate->run(args, predicate);
}

static void call(kl1_object *self, kl1_term *args)
{
    size_t count = 0;

    while (args[count] != KL1_NONE)
        count++;
    start(self, args, count);
}

/* The predicate may update the vector, so it gets a copy of the elements. */
static void apply(kl1_object *self, kl1_term *args)
{
    size_t count = kl1_vector_size(args[0]);
    kl1_term *copy = kl1_allocate(count);

    memcpy(copy, kl1_store_terms(kl1_current_store(args[0])), count * sizeof *copy);
    start(self, copy, count);
}

static void predicate_name(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_atom(predicate_of(self)->name);
}

static bool test_arity(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(predicate_of(self)->arity);
    return true;
}

static void predicate_arity(kl1_object *self, kl1_term *args)
{
    test_arity(self, args);
}

static void predicate_module(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_module_term(predicate_of(self)->module->name);
}

static bool predicate_equal(const kl1_object *self, const kl1_object *other)
{
    return predicate_of(self) == predicate_of(other);
}

static uint64_t predicate_hash(const kl1_object *self)
{
    const kl1_predicate *predicate = predicate_of(self);

    return kl1_hash_functor(kl1_hash_bytes(predicate->name, strlen(predicate->name)),
                            predicate->arity);
}

static void predicate_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    const kl1_predicate *predicate = predicate_of(self);

    (void) style;
    kl1_text_printf(out, "predicate#(%s:%s/%u)", kl1_atom_of(predicate->module->name)->name,
                    predicate->name, (unsigned) predicate->arity);
}

static void predicate_encode(const kl1_object *self, kl1_encoder *encoder)
{
    const kl1_predicate *predicate = predicate_of(self);

    kl1_encode_atom_name(encoder, predicate->module->name);
    kl1_encode_bytes(encoder, predicate->name, strlen(predicate->name));
    kl1_encode_unsigned(encoder, predicate->arity);
}

static kl1_term predicate_decode(kl1_decoder *decoder)
{
    kl1_term module = kl1_decode_atom_name(decoder), name = kl1_decode_atom_name(decoder);
    const kl1_predicate *predicate =
        kl1_look_up_predicate(module, name, kl1_unsigned(kl1_decode_unsigned(decoder)));

    return predicate && !kl1_decode_failed(decoder) ? predicate_term(predicate) : KL1_NONE;
}

const kl1_class kl1_predicate_class = {
    .name = "predicate",
    .size = sizeof(const kl1_predicate *),
    .constructors = (const kl1_method[]){{"new", "-+++", new_predicate, false}, {0}},
    .methods = (const kl1_method[]){{"call", ".", call, false},
                                    {"apply", "+", apply, false},
                                    {"name", "-", predicate_name, false},
                                    {"arity", "-", predicate_arity, false},
                                    {"module", "-", predicate_module, false},
                                    {0}},
    .guard_methods = (const kl1_guard_method[]){{"predicate", "", kl1_always_holds},
                                                {"arity", "-", test_arity},
                                                {0}},
    .encode = predicate_encode,
    .decode = predicate_decode,
    .equal = predicate_equal,
    .hash = predicate_hash,
    .print = predicate_print,
};
KL1_REGISTER_CLASS(predicate)

kl1_verdict kl1_guard_code_4(kl1_term term, kl1_term *module, kl1_term *name, kl1_term *arity)
{
    if (!kl1_is_instance(term, &kl1_predicate_class))
        return KL1_FAILS;
    predicate_module(kl1_object_of(term), module);
    predicate_name(kl1_object_of(term), name);
    predicate_arity(kl1_object_of(term), arity);
    return KL1_HOLDS;
}

static void apply_builtin(kl1_object *self, kl1_term *args)
{
    (void) self;
    if (!kl1_is_instance(args[0], &kl1_predicate_class))
        kl1_error("expected a predicate object, found %s", kl1_show(args[0]));
    apply(kl1_object_of(args[0]), args + 1);
}

const kl1_method kl1_builtin_apply_2 = {"apply", "++", apply_builtin, false};
