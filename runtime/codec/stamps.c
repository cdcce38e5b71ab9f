/* stamps.c: the pages of stamps. */
#include "runtime/codec/stamps.h"

#include <kl1/text.h>

#include <stdlib.h>

#define FIRST_STAMPER                              \
    {                                              \
        .first = 1, .next = 1, .page = UINTPTR_MAX \
    }

kl1_word_map kl1_stamp_pages;
kl1_stamper kl1_idle_stamper = FIRST_STAMPER;

kl1_stamp *kl1_stamp_page(uintptr_t page)
{
    kl1_stamp *stamps = (kl1_stamp *) kl1_word_map_get(&kl1_stamp_pages, page + 1);

    if (!stamps) {
        stamps = kl1_calloc(KL1_PAGE_STAMPS, sizeof *stamps);
        kl1_word_map_add(&kl1_stamp_pages, page + 1, (uintptr_t) stamps);
    }
    return stamps;
}

void kl1_forget_stamps(void)
{
    for (size_t i = 0; i < kl1_stamp_pages.capacity; i++)
        free((kl1_stamp *) kl1_stamp_pages.pairs[i].value);
    kl1_word_map_free(&kl1_stamp_pages);
    kl1_idle_stamper = (kl1_stamper) FIRST_STAMPER;
}
