/* module.c: the class module.  An object is only a name, and travels as that. */
#include "generic/data/module.h"

#include "runtime/core/method.h"
#include "runtime/core/program.h"

void kl1_encode_atom_name(kl1_encoder *encoder, kl1_term atom)
{
    kl1_encode_bytes(encoder, kl1_atom_of(atom)->name, kl1_atom_of(atom)->length);
}

kl1_term kl1_decode_atom_name(kl1_decoder *decoder)
{
    size_t length;
    const char *bytes = kl1_decode_bytes(decoder, &length);

    return kl1_atom_from_bytes(bytes, length);
}

const kl1_predicate *kl1_look_up_predicate(kl1_term module_name, kl1_term name, kl1_term arity)
{
    const kl1_module *module = kl1_find_module(module_name);

    return module && kl1_is_atom(name) ? kl1_find_predicate(module, name, kl1_as_index(arity))
                                       : NULL;
}

kl1_term kl1_module_term(kl1_term name)
{
    kl1_module_object *module = (kl1_module_object *) kl1_new_object(&kl1_module_class, 0);

    module->name = name;
    return kl1_object_term(module);
}

static void new_module(kl1_object *self, kl1_term *args)
{
    (void) self;
    kl1_expect_atom(args[1]);
    args[0] = kl1_find_module(args[1]) ? kl1_module_term(args[1]) : args[1];
}

static void module_name(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_name_of_module(self);
}

static bool module_defines(kl1_object *self, kl1_term *args)
{
    return kl1_look_up_predicate(kl1_name_of_module(self), args[0], args[1]) != NULL;
}

static bool module_equal(const kl1_object *self, const kl1_object *other)
{
    return kl1_name_of_module(self) == kl1_name_of_module(other);
}

static uint64_t module_hash(const kl1_object *self)
{
    return kl1_atom_of(kl1_name_of_module(self))->hash;
}

static void module_print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_text_printf(out, "<MODULE#%s>", kl1_atom_of(kl1_name_of_module(self))->name);
}

static void module_encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_encode_atom_name(encoder, kl1_name_of_module(self));
}

static kl1_term module_decode(kl1_decoder *decoder)
{
    kl1_term name = kl1_decode_atom_name(decoder);

    return kl1_find_module(name) ? kl1_module_term(name) : KL1_NONE;
}

const kl1_class kl1_module_class = {
    .name = "module",
    .size = sizeof(kl1_term),
    .constructors = (const kl1_method[]){{"new", "-+", new_module, false}, {0}},
    .methods = (const kl1_method[]){{"name", "-", module_name, false}, {0}},
    .guard_methods = (const kl1_guard_method[]){{"module", "", kl1_always_holds},
                                                {"defined", "++", module_defines},
                                                {0}},
    .encode = module_encode,
    .decode = module_decode,
    .equal = module_equal,
    .hash = module_hash,
    .print = module_print,
};
KL1_REGISTER_CLASS(module)

kl1_verdict kl1_guard_module_2(kl1_term term, kl1_term *name)
{
    return kl1_verdict_of(kl1_is_instance(term, &kl1_module_class) &&
                          kl1_give(name, kl1_name_of_module(kl1_object_of(term))));
}
