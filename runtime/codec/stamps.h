/* stamps.h: a number for each node that the encoder has met, found by its address.
 *
 * Nodes are 16 bytes or more, so each has a stamp of its own in a page that
 * shadows its part of memory.  A long list is then stamped as fast as it is
 * read, where a hash table would miss the cache at every cell.  Stamps only
 * rise, so those of earlier terms need no clearing.
 *
 * A stream's cells mostly lie at rising addresses, which proves them distinct.
 * If a term starts with such cells, their stamps are *owed*, and are written only
 * if another node turns up.
 */
#ifndef KL1_CODEC_STAMPS_H
#define KL1_CODEC_STAMPS_H

#include "runtime/base/word_map.h"

enum {
    KL1_NODE_BITS = 4,
    KL1_PAGE_BITS = 14,
    KL1_PAGE_STAMPS = 1 << (KL1_PAGE_BITS - KL1_NODE_BITS),
    KL1_KEPT_PAGES = 1024, /* enough for the nursery, which is met again and again */
    KL1_LAST_FIRST_STAMP = 1 << 28
};

#define KL1_NO_PAGE UINTPTR_MAX

typedef uint32_t kl1_stamp;

extern kl1_word_map kl1_stamp_pages;

/* The first nodes of the term: cells of LIST, each followed by its head if that is a structure. */
typedef struct {
    kl1_term list, highest; /* HIGHEST of their addresses */
    kl1_stamp first, count;
} kl1_owed_stamps;

extern kl1_owed_stamps kl1_stamps_owed; /* while there are any, no stamper has a page */

/* The stamps for the addresses whose bits above KL1_PAGE_BITS are PAGE.  Pays what is owed. */
kl1_stamp *kl1_stamp_page(uintptr_t page);

/* Stamps from FIRST on belong to the term being written. */
typedef struct {
    kl1_stamp first, next;
    uintptr_t page; /* the last one used */
    kl1_stamp *stamps;
} kl1_stamper;

KL1_INLINE kl1_stamp *kl1_stamp_of(kl1_stamper *stamper, kl1_term node)
{
    if (__builtin_expect(node >> KL1_PAGE_BITS != stamper->page, false)) {
        stamper->page = node >> KL1_PAGE_BITS;
        stamper->stamps = kl1_stamp_page(stamper->page);
    }
    return &stamper->stamps[(node >> KL1_NODE_BITS) % KL1_PAGE_STAMPS];
}

/* Between terms, its FIRST is its NEXT, which no address has yet. */
extern kl1_stamper kl1_idle_stamper;
void kl1_forget_stamps(void);

/* These two bracket one term. */
KL1_INLINE kl1_stamper kl1_begin_stamping(void)
{
    if (kl1_idle_stamper.first != kl1_idle_stamper.next)
        kl1_forget_stamps();
    const kl1_stamper stamper = kl1_idle_stamper;

    kl1_stamps_owed.count = 0;
    kl1_idle_stamper.first = 0; /* in case an error in a hook cuts this term short */
    return stamper;
}

KL1_INLINE void kl1_end_stamping(kl1_stamper stamper)
{
    stamper.first = stamper.next;
    kl1_idle_stamper = stamper;
    if (kl1_stamp_pages.count > KL1_KEPT_PAGES || stamper.next > KL1_LAST_FIRST_STAMP)
        kl1_forget_stamps();
}

#endif
