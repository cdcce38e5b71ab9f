/* stamps.h: a number for each node that the encoder has met, found by its address.
 *
 * Nodes are 16 bytes or more, so each has a stamp of its own in a page that
 * shadows its part of memory.  A long list is then stamped as fast as it is
 * read, where a hash table would miss the cache at every cell.  Stamps only
 * rise, so those of earlier terms need no clearing.
 */
#ifndef KL1_CODEC_STAMPS_H
#define KL1_CODEC_STAMPS_H

#include <kl1/term.h>

enum {
    KL1_NODE_BITS = 4,
    KL1_PAGE_BITS = 14,
    KL1_PAGE_STAMPS = 1 << (KL1_PAGE_BITS - KL1_NODE_BITS)
};

typedef uint32_t kl1_stamp;

/* The stamps for the addresses whose bits above KL1_PAGE_BITS are PAGE. */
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

/* Brackets one term: the first stamp that no address has yet, and the first left unused. */
kl1_stamp kl1_begin_stamping(void);
void kl1_end_stamping(kl1_stamp unused);

#endif
