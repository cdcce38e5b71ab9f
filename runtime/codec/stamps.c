/* stamps.c: the pages of stamps. */
#include "runtime/codec/stamps.h"
#include "runtime/base/word_map.h"

#include <kl1/text.h>

#include <stdlib.h>

/* Enough for the nursery, which is met again and again. */
enum { KEPT_PAGES = 1024, LAST_FIRST_STAMP = 1 << 28 };

static kl1_word_map pages;
static kl1_stamp first_unused = 1;
static bool is_stamping;

kl1_stamp *kl1_stamp_page(uintptr_t page)
{
    kl1_stamp *stamps = (kl1_stamp *) kl1_word_map_get(&pages, page + 1);

    if (!stamps) {
        stamps = kl1_calloc(KL1_PAGE_STAMPS, sizeof *stamps);
        kl1_word_map_add(&pages, page + 1, (uintptr_t) stamps);
    }
    return stamps;
}

static void forget_stamps(void)
{
    for (size_t i = 0; i < pages.capacity; i++)
        free((kl1_stamp *) pages.pairs[i].value);
    kl1_word_map_free(&pages);
    first_unused = 1;
}

kl1_stamp kl1_begin_stamping(void)
{
    if (is_stamping) /* an error in a hook cut the last term short */
        forget_stamps();
    is_stamping = true;
    return first_unused;
}

void kl1_end_stamping(kl1_stamp unused)
{
    is_stamping = false;
    first_unused = unused;
    if (pages.count > KEPT_PAGES || unused > LAST_FIRST_STAMP)
        forget_stamps();
}
