/* roots.h: roots that lie within another structure, for those who set and clear many. */
#ifndef KL1_CORE_ROOTS_H
#define KL1_CORE_ROOTS_H

#include <kl1/runtime.h>

struct kl1_root {
    kl1_root *previous, *next; /* NEXT is null unless it holds a term */
    kl1_term term;
};

extern kl1_root kl1_young_roots;

KL1_INLINE bool kl1_root_holds(const kl1_root *root)
{
    return root->next != NULL;
}

KL1_INLINE void kl1_link_root(kl1_root *root, kl1_root *ring)
{
    kl1_root *next = ring->next;

    root->previous = ring;
    root->next = next;
    next->previous = ring->next = root;
}

/* ROOT holds nothing yet. */
KL1_INLINE void kl1_fill_root(kl1_root *root, kl1_term term)
{
    root->term = term;
    kl1_link_root(root, &kl1_young_roots);
}

KL1_INLINE void kl1_clear_root(kl1_root *root)
{
    kl1_root *previous = root->previous, *next = root->next;

    if (!next)
        return;
    previous->next = next;
    next->previous = previous;
    root->next = NULL;
}

#endif
