/* A class without an encode hook. */
#include <kl1.h>

extern const kl1_class kl1_anchor_class;

static void make(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_object_term(kl1_new_object(&kl1_anchor_class, 0));
}

const kl1_class kl1_anchor_class = {
    .name = "anchor",
    .size = sizeof(int),
    .constructors = (const kl1_method[]){{"new", "-", make, false}, {0}},
};
