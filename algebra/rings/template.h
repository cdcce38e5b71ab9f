/* template.h: the operations that FLINT spells alike for every type.
 *
 * A file that includes a template defines TYPE, such as nmod_mpoly, which is both the prefix of
 * FLINT's functions and the member of kl1_value.  If those functions take a context, it defines
 * CONTEXT too, as an expression in `ring`.
 */
#include "algebra/rings/rings.h"

#define JOIN_(type, name) type##_##name
#define JOIN(type, name) JOIN_(type, name)

#ifdef CONTEXT
#define CALL(name, ...) JOIN(TYPE, name)(__VA_ARGS__, CONTEXT)
#else
#define CALL(name, ...) ((void) ring, JOIN(TYPE, name)(__VA_ARGS__))
#endif

static void clear(const kl1_ring *ring, kl1_value *out)
{
    CALL(clear, out->TYPE);
}

static bool equal(const kl1_ring *ring, const kl1_value *a, const kl1_value *b)
{
    return CALL(equal, a->TYPE, b->TYPE);
}

static void set(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    CALL(set, out->TYPE, a->TYPE);
}

static void negate(const kl1_ring *ring, kl1_value *out, const kl1_value *a)
{
    CALL(neg, out->TYPE, a->TYPE);
}

static void add(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    CALL(add, out->TYPE, a->TYPE, b->TYPE);
}

static void subtract(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    CALL(sub, out->TYPE, a->TYPE, b->TYPE);
}

static void multiply(const kl1_ring *ring, kl1_value *out, const kl1_value *a, const kl1_value *b)
{
    CALL(mul, out->TYPE, a->TYPE, b->TYPE);
}

/* The including file supplies init, bytes, get_term and add_term. */
#define COMMON_OPS                                                                        \
    .init = init, .clear = clear, .bytes = bytes, .equal = equal, .get_term = get_term,   \
    .add_term = add_term, .set = set, .negate = negate, .add = add, .subtract = subtract, \
    .multiply = multiply
