/* structure.c: generic:new(structure, Term, Name, Arguments), for functor_table:(=..)/2. */
#include <kl1.h>

static void build(kl1_object *self, kl1_term *args)
{
    const kl1_atom_data *name = kl1_expect_atom(args[1]);
    size_t arity = kl1_expect_list(args[2]);
    kl1_term *slots;

    (void) self;
    if (arity == 0 || arity > KL1_MAX_ARITY)
        kl1_error("the structure %s cannot have %zu arguments", name->name, arity);
    if (arity == 2 && args[1] == KL1_ATOM(".")) {
        args[0] = kl1_cons(KL1_NIL, KL1_NIL);
        slots = &kl1_head(args[0]);
    } else {
        args[0] = kl1_struct(kl1_intern_functor(args[1], arity), NULL);
        slots = &kl1_arg(args[0], 0);
    }
    for (kl1_term rest = args[2]; rest != KL1_NIL; rest = kl1_deref(kl1_tail(rest)))
        *slots++ = kl1_head(rest);
}

const kl1_class kl1_structure_class = {
    .name = "structure",
    .constructors = (const kl1_method[]){{"new", "-+l", build, false}, {0}},
};
