/* hash.c: hashing terms.
 *
 * Equal terms hash alike however their parts are shared.  So the value takes in
 * only what the walk meets before it starts to skip what it has seen; the rest
 * of the walk just looks for unbound variables.
 */
#include "runtime/base/memory.h"
#include "runtime/base/pair_set.h"
#include "runtime/core/parts.h"

enum { LIST_HASH = 0x2545f491 };

/* A compound whose parts from INDEX on are still to be hashed, to DEPTH levels below them. */
typedef struct {
    kl1_term term;
    size_t index, count;
    int64_t depth;
} parent;

static KL1_STACK(parent) parents;

static uint64_t hash_top(kl1_term term)
{
    if (kl1_is_small(term))
        return (uint64_t) kl1_small_value(term);
    if (kl1_is_atom(term))
        return kl1_atom_of(term)->hash;
    if (kl1_is_list(term))
        return LIST_HASH;
    if (kl1_is_struct(term))
        return kl1_functor_of(term)->hash;
    const kl1_class *type = kl1_object_of(term)->type;

    if (type->element_count)
        return kl1_part_count(term);
    return type->hash ? type->hash(kl1_object_of(term)) : (unsigned char) type->name[0];
}

/* The result has 32 bits, so arithmetic on it stays small. */
static uint64_t mix(uint64_t hash, uint64_t part)
{
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);

    return ((hash + 1) * golden_ratio ^ part) * golden_ratio >> 32;
}

static kl1_verdict mix_parts(parent current, uint64_t *hash)
{
    const size_t base = parents.count;
    kl1_verdict verdict = KL1_HOLDS;
    kl1_pair_set seen = {0};

    while (current.index < current.count || parents.count > base) {
        if (current.index == current.count)
            current = KL1_POP(parents);
        kl1_term part = kl1_deref(kl1_part(current.term, current.index++));

        if (kl1_is_ref(part)) {
            verdict = part;
            break;
        }
        if (seen.visits < KL1_UNRECORDED_VISITS)
            *hash = mix(*hash, hash_top(part));
        size_t count = current.depth > 0 ? kl1_part_count(part) : 0;
        if (count == 0 || !kl1_first_visit(&seen, part, 0, count))
            continue;
        if (current.index < current.count)
            KL1_PUSH(parents, current);
        current = (parent){part, 0, count, current.depth - 1};
    }
    parents.count = base;
    if (seen.pairs)
        kl1_pair_set_free(&seen);
    return verdict;
}

kl1_verdict kl1_hash(kl1_term term, int64_t depth, int64_t *hash)
{
    term = kl1_deref(term);
    if (kl1_is_ref(term))
        return term;
    uint64_t value = hash_top(term);
    kl1_verdict verdict =
        depth > 0 ? mix_parts((parent){term, 0, kl1_part_count(term), depth - 1}, &value)
                  : KL1_HOLDS;

    *hash = (int64_t) (value & (KL1_SMALL_MAX >> 1));
    return verdict;
}
