/* order.c: deep equality and the standard order.
 *
 * Atoms, functors and classes are ordered by name, so that every worker and
 * every run agree.  A pair of terms that is met again counts as equal, which
 * ends the walk on cyclic terms.
 */
#include "runtime/base/memory.h"
#include "runtime/base/pair_set.h"
#include "runtime/core/parts.h"
#include "runtime/values/arithmetic.h"

#include <string.h>

/* Two compounds whose parts from INDEX to COUNT are still to be compared. */
typedef struct {
    kl1_term left, right;
    size_t index, count;
    int64_t tie_break; /* the order if those are all equal */
} rivals;

/* Shared with the walks that class hooks start, each of which leaves it as it found it. */
static KL1_STACK(rivals) unfinished;

#define three_way(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_names(kl1_term left, kl1_term right)
{
    const kl1_atom_data *a = kl1_atom_of(left), *b = kl1_atom_of(right);

    for (uint32_t i = 0; i < a->length && i < b->length; i++)
        if (a->name[i] != b->name[i])
            return three_way((unsigned char) a->name[i], (unsigned char) b->name[i]);
    return three_way(a->length, b->length);
}

static int compare_functors(const kl1_functor *a, const kl1_functor *b)
{
    return a->arity != b->arity ? three_way(a->arity, b->arity) : compare_names(a->name, b->name);
}

static int rank(kl1_term term)
{
    static const int ranks[] = {
        [KL1_TAG_ATOM] = 1, [KL1_TAG_LIST] = 2, [KL1_TAG_STRUCT] = 3, [KL1_TAG_OBJECT] = 4};

    return kl1_is_integer(term) ? 0 : ranks[kl1_tag(term)];
}

static int64_t compare_objects(kl1_term left, kl1_term right)
{
    const kl1_object *a = kl1_object_of(left), *b = kl1_object_of(right);

    if (a->type != b->type)
        return strcmp(a->type->name, b->type->name) > 0 ? -1 : 1; /* as KLIC has its classes */
    if (a->type->element_count)
        return 0;
    if (!a->type->compare)
        kl1_error("cannot compare %s with %s: objects of class %s have no order", kl1_show(left),
                  kl1_show(right), a->type->name);
    return a->type->compare(a, b);
}

/* In these two, LEFT and RIGHT are bound, and differ unless they are objects.  0 leaves it to
 * their parts. */
KL1_INLINE int64_t order_of_tops(kl1_term left, kl1_term right)
{
    if (kl1_is_small(left | right))
        return (int64_t) left < (int64_t) right ? -1 : 1;
    if (rank(left) != rank(right))
        return rank(left) < rank(right) ? -1 : 1;
    if (kl1_is_atom(left))
        return compare_names(left, right);
    if (kl1_is_struct(left) && kl1_functor_of(left) != kl1_functor_of(right))
        return compare_functors(kl1_functor_of(left), kl1_functor_of(right));
    if (kl1_is_struct(left) || kl1_is_list(left))
        return 0;
    return kl1_is_integer(left) ? kl1_compare_integers(left, right) : compare_objects(left, right);
}

KL1_INLINE bool tops_differ(kl1_term left, kl1_term right)
{
    if (kl1_tag(left) != kl1_tag(right))
        return true;
    if (kl1_is_struct(left))
        return kl1_functor_of(left) != kl1_functor_of(right);
    if (!kl1_is_object(left))
        return !kl1_is_list(left);
    const kl1_object *a = kl1_object_of(left), *b = kl1_object_of(right);

    if (a->type != b->type)
        return true;
    if (a->type->element_count)
        return kl1_part_count(left) != kl1_part_count(right);
    return !a->type->equal || !a->type->equal(a, b);
}

KL1_INLINE rivals begin_parts(kl1_term left, kl1_term right)
{
    size_t a = kl1_part_count(left), b = kl1_is_object(left) ? kl1_part_count(right) : a;

    if (a == b)
        return (rivals){left, right, 0, a, 0};
    return a < b ? (rivals){left, right, 0, a, -1 - (int64_t) b}
                 : (rivals){left, right, 0, b, 1 + (int64_t) a};
}

/* Stops at the first difference or unbound variable, from left to right. */
KL1_INLINE kl1_verdict walk(kl1_term left, kl1_term right, bool wants_order, int64_t *order)
{
    const size_t base = unfinished.count;
    kl1_verdict verdict = KL1_HOLDS;
    kl1_pair_set seen = {0};
    rivals current = {0};
    int64_t found = 0;

    for (;;) {
        left = kl1_deref(left);
        right = kl1_deref(right);
        if (left != right || (wants_order && kl1_is_object(left))) {
            if (kl1_is_ref(left) || kl1_is_ref(right)) {
                verdict = kl1_is_ref(left) ? left : right;
                break;
            }
            found = wants_order ? order_of_tops(left, right) : tops_differ(left, right);
            if (found != 0)
                break;
            if ((!kl1_is_object(left) || kl1_is_container(left)) &&
                kl1_first_visit(&seen, left, right, kl1_part_count(left))) {
                if (current.index < current.count || current.tie_break != 0)
                    KL1_PUSH(unfinished, current);
                current = begin_parts(left, right);
            }
        }
        while (current.index == current.count && current.tie_break == 0 && unfinished.count > base)
            current = KL1_POP(unfinished);
        if (current.index == current.count) {
            found = current.tie_break;
            break;
        }
        left = kl1_part(current.left, current.index);
        right = kl1_part(current.right, current.index++);
    }
    unfinished.count = base;
    if (seen.pairs)
        kl1_pair_set_free(&seen);
    *order = found;
    return verdict;
}

static __attribute__((noinline)) kl1_verdict walk_for_equality(kl1_term left, kl1_term right)
{
    int64_t differ;
    kl1_verdict verdict = walk(left, right, false, &differ);

    return differ ? KL1_FAILS : verdict;
}

static __attribute__((noinline)) kl1_verdict walk_for_order(kl1_term left, kl1_term right,
                                                            int64_t *order)
{
    return walk(left, right, true, order);
}

/* The class of both, if they are objects of one class; most keys are strings or atoms, and
 * these need no walk. */
KL1_INLINE const kl1_class *common_class(kl1_term left, kl1_term right)
{
    return kl1_is_object(left) && kl1_is_instance(right, kl1_object_of(left)->type)
               ? kl1_object_of(left)->type
               : NULL;
}

kl1_verdict kl1_equal(kl1_term left, kl1_term right)
{
    const kl1_class *type = common_class(left, right);

    if (!type || !type->equal || left == right)
        return walk_for_equality(left, right);
    return type->equal(kl1_object_of(left), kl1_object_of(right)) ? KL1_HOLDS : KL1_FAILS;
}

kl1_verdict kl1_compare(kl1_term left, kl1_term right, int64_t *order)
{
    const kl1_class *type = common_class(left, right);

    if (kl1_is_atom(left) && kl1_is_atom(right))
        *order = left == right ? 0 : compare_names(left, right);
    else if (type && type->compare)
        *order = type->compare(kl1_object_of(left), kl1_object_of(right));
    else
        return walk_for_order(left, right, order);
    return KL1_HOLDS;
}
