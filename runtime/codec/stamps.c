/* stamps.c: the pages of stamps. */
#include "runtime/codec/stamps.h"

#include <kl1/text.h>

#include <stdlib.h>

kl1_word_map kl1_stamp_pages;
kl1_stamper kl1_idle_stamper = {1, 1, .page = KL1_NO_PAGE};
kl1_owed_stamps kl1_stamps_owed;

static void pay_stamps(void)
{
    const kl1_owed_stamps owed = kl1_stamps_owed;
    kl1_stamper stamper = {owed.first, owed.first, .page = KL1_NO_PAGE};

    kl1_stamps_owed.count = 0;
    for (kl1_term list = owed.list; stamper.next < owed.first + owed.count;
         list = kl1_deref(kl1_tail(list))) {
        *kl1_stamp_of(&stamper, list) = stamper.next++;
        if (kl1_is_struct(kl1_head(list)))
            *kl1_stamp_of(&stamper, kl1_head(list)) = stamper.next++;
    }
}

kl1_stamp *kl1_stamp_page(uintptr_t page)
{
    if (kl1_stamps_owed.count > 0)
        pay_stamps();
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
    kl1_idle_stamper = (kl1_stamper){1, 1, .page = KL1_NO_PAGE};
}
