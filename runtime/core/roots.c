/* roots.c: terms held from outside the heap.
 *
 * Roots are kept on two rings, so that a minor collection looks only at those
 * set since the last collection.
 */
#include "runtime/core/internal.h"

#include <stdlib.h>

struct kl1_root {
    kl1_root *previous, *next;
    kl1_term term;
};

static kl1_root young = {&young, &young, KL1_NONE}, old = {&old, &old, KL1_NONE};

/* Workers make and drop several roots for each message. */
static kl1_root *spares[32];
static size_t spare_count;

static void unlink_root(const kl1_root *root)
{
    root->previous->next = root->next;
    root->next->previous = root->previous;
}

static void link_root(kl1_root *root, kl1_root *ring)
{
    root->previous = ring;
    root->next = ring->next;
    ring->next->previous = root;
    ring->next = root;
}

kl1_root *kl1_root_new(kl1_term term)
{
    kl1_root *root = spare_count > 0 ? spares[--spare_count] : kl1_malloc(sizeof *root);

    root->term = term;
    link_root(root, &young);
    return root;
}

kl1_term kl1_root_get(const kl1_root *root)
{
    return root->term;
}

void kl1_root_set(kl1_root *root, kl1_term term)
{
    root->term = term;
    unlink_root(root);
    link_root(root, &young);
}

void kl1_root_free(kl1_root *root)
{
    if (!root)
        return;
    unlink_root(root);
    if (spare_count < sizeof spares / sizeof(kl1_root *))
        spares[spare_count++] = root;
    else
        free(root);
}

void kl1_trace_roots(bool major)
{
    for (kl1_root *root = old.next; major && root != &old; root = root->next)
        kl1_trace(&root->term);
    while (young.next != &young) {
        kl1_root *root = young.next;

        kl1_trace(&root->term);
        unlink_root(root);
        link_root(root, &old);
    }
}
