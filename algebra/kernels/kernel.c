/* kernel.c: reading the arguments that several kernels take. */
#include "algebra/kernels/kernel.h"

slong *kl1_expect_words(kl1_term list, slong count, slong least, slong most)
{
    slong *words = kl1_new_array((size_t) count, sizeof(slong));

    if (kl1_expect_list(list) != (size_t) count)
        kl1_error("expected a list of %ld integers, found %s", count, kl1_show(list));
    for (slong i = 0; i < count; i++)
        words[i] = kl1_expect_range(kl1_take_first(&list), least, most);
    return words;
}

kl1_ring *kl1_expect_word_field_ring(kl1_term polynomial)
{
    kl1_ring *ring = kl1_expect_element(polynomial, KL1_NMOD_POLY)->ring;

    kl1_require_domain(ring);
    return ring;
}
