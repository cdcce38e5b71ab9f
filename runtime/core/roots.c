/* roots.c: terms held from outside the heap.
 *
 * Roots are kept on two rings, so that a minor collection looks only at those
 * set since the last collection.
 */
#include "runtime/core/roots.h"
#include "runtime/core/internal.h"

#include <stdlib.h>

kl1_root kl1_young_roots = {&kl1_young_roots, &kl1_young_roots, KL1_NONE};
static kl1_root old = {&old, &old, KL1_NONE};

kl1_root *kl1_root_new(kl1_term term)
{
    kl1_root *root = kl1_malloc(sizeof *root);

    kl1_fill_root(root, term);
    return root;
}

kl1_term kl1_root_get(const kl1_root *root)
{
    return root->term;
}

void kl1_root_set(kl1_root *root, kl1_term term)
{
    kl1_clear_root(root);
    kl1_fill_root(root, term);
}

void kl1_root_free(kl1_root *root)
{
    if (root)
        kl1_clear_root(root);
    free(root);
}

void kl1_trace_roots(bool major)
{
    for (kl1_root *root = old.next; major && root != &old; root = root->next)
        kl1_trace(&root->term);
    while (kl1_young_roots.next != &kl1_young_roots) {
        kl1_root *root = kl1_young_roots.next;

        kl1_trace(&root->term);
        kl1_clear_root(root);
        kl1_link_root(root, &old);
    }
}
