/* singleton.h: classes that are only a set of functions. */
#ifndef KL1_LIBRARY_SINGLETON_H
#define KL1_LIBRARY_SINGLETON_H

#include <kl1.h>

/* Defines the class NAME with these methods.  Its one object has no payload and lives outside
 * the heap. */
#define KL1_SINGLETON_CLASS(name_, methods_)                                         \
    extern const kl1_class kl1_##name_##_class;                                      \
    static const kl1_object only_object = {&kl1_##name_##_class};                    \
                                                                                     \
    static void give_object(kl1_object *self, kl1_term *args)                        \
    {                                                                                \
        (void) self;                                                                 \
        args[0] = kl1_object_term(&only_object);                                     \
    }                                                                                \
                                                                                     \
    const kl1_class kl1_##name_##_class = {                                          \
        .name = #name_,                                                              \
        .constructors = (const kl1_method[]){{"new", "-", give_object, false}, {0}}, \
        .methods = (methods_),                                                       \
    }

#endif
