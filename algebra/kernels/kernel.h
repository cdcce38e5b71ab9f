/* kernel.h: what the kernels share.
 *
 * A kernel is a class that does the arithmetic of one algorithm of kl1lib/, whose control stays in
 * KL1.  It is private to that algorithm, so its methods may change with their callers.
 */
#ifndef KL1_ALGEBRA_KERNELS_KERNEL_H
#define KL1_ALGEBRA_KERNELS_KERNEL_H

#include "algebra/algebra.h"
#include "algebra/lists.h"

/* Defines and registers a class with no state: generic:new(CLASS_NAME, K) gives its one object. */
#define KL1_STATELESS_KERNEL(class_name, method_table)                                 \
    extern const kl1_class kl1_##class_name##_class;                                   \
                                                                                       \
    static void new_kernel(kl1_object *self, kl1_term *args)                           \
    {                                                                                  \
        static const kl1_object kernel = {&kl1_##class_name##_class};                  \
                                                                                       \
        (void) self;                                                                   \
        args[0] = kl1_object_term(&kernel);                                            \
    }                                                                                  \
                                                                                       \
    const kl1_class kl1_##class_name##_class = {                                       \
        .name = #class_name,                                                           \
        .constructors = (const kl1_method[]){KL1_METHOD("new", "-", new_kernel), {0}}, \
        .methods = (method_table),                                                     \
        .pure = true,                                                                  \
    };                                                                                 \
    KL1_REGISTER_CLASS(class_name)

/* A temporary array of the COUNT integers of LIST, each from LEAST to MOST. */
slong *kl1_expect_words(kl1_term list, slong count, slong least, slong most);

/* The ring of POLYNOMIAL, which must be dense and modulo a prime below 2^64. */
kl1_ring *kl1_expect_word_field_ring(kl1_term polynomial);

/* As kl1_new_value and kl1_expect_value, for a ring of the kind KL1_NMOD_POLY. */
static inline nmod_poly_struct *kl1_new_nmod_poly(kl1_ring *ring, kl1_term *term)
{
    return kl1_new_value(ring, term)->nmod_poly;
}

static inline const nmod_poly_struct *kl1_expect_nmod_poly(kl1_term term, kl1_ring *ring)
{
    return kl1_expect_value(term, ring)->nmod_poly;
}

#endif
