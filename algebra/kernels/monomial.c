/* monomial.c: monomials without a ring, small and quick, for the criteria on critical pairs.
 *
 *   new(-M, +Polynomial)   its leading monomial; the polynomial is not zero
 *   degree(-D), variables(-Places), lcm(+Other, -M)
 *   square(+Place, -M)     the square of that variable of the same ring
 *   and as guards only: divides(+Other), meets(+Other), which holds if they share a variable
 */
#include "algebra/classes/classes.h"
#include "algebra/terms.h"

typedef struct {
    uint32_t variable, exponent;
} power;

typedef struct {
    uint64_t sketch; /* a divisor's bits are among these: most tests end here */
    int64_t degree;
    uint32_t count, room;
    uint32_t levels; /* bits of the sketch for each variable: the kth means an exponent above k */
    power powers[];  /* by ascending variable; no exponent is 0 */
} monomial;

extern const kl1_class kl1_monomial_class;

static const monomial *expect_monomial(kl1_term term)
{
    return kl1_is_instance(term, &kl1_monomial_class)
               ? kl1_payload(kl1_object_of(term))
               : kl1_expect_payload(term, &kl1_monomial_class);
}

static monomial *new_one(uint32_t room, uint32_t levels, kl1_term *term)
{
    kl1_object *object = kl1_new_object(&kl1_monomial_class, room * sizeof(power));
    monomial *one = kl1_payload(object);

    one->room = room;
    one->levels = levels;
    *term = kl1_object_term(object);
    return one;
}

static size_t extra_bytes(const kl1_object *self)
{
    return ((const monomial *) kl1_payload(self))->room * sizeof(power);
}

/* Leaves the sketch to the caller. */
static void append(monomial *m, power next)
{
    m->powers[m->count++] = next;
    m->degree += next.exponent;
}

static uint64_t sketch_of(power p, uint32_t levels)
{
    return ((UINT64_C(1) << FLINT_MIN(p.exponent, levels)) - 1) << (p.variable * levels % 64);
}

static void new_monomial(kl1_object *self, kl1_term *args)
{
    const kl1_element *f = kl1_expect_payload(args[1], &kl1_polynomial_class);
    uint32_t variables = (uint32_t) f->ring->variable_count, count = 0;
    kl1_cursor term = kl1_open_cursor(f->ring, &f->value);

    (void) self;
    if (!kl1_next_term(&term))
        kl1_error("zero has no leading monomial");
    for (uint32_t i = 0; i < variables; i++)
        count += term.exponents[i] > 0;
    uint32_t levels = f->ring->shape == KL1_BOOLEANS || variables > 32 ? 1 : 64 / (variables + 1);
    monomial *head = new_one(count, levels, &args[0]);

    for (uint32_t i = 0; i < variables; i++) {
        power next = {i, (uint32_t) term.exponents[i]};

        if (next.exponent > 0)
            append(head, next);
        head->sketch |= sketch_of(next, levels);
    }
    kl1_close_cursor(&term);
}

static void degree(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(((const monomial *) kl1_payload(self))->degree);
}

static void variables(kl1_object *self, kl1_term *args)
{
    const monomial *m = kl1_payload(self);

    args[0] = KL1_NIL;
    for (uint32_t i = m->count; i-- > 0;)
        args[0] = kl1_cons(kl1_small(m->powers[i].variable), args[0]);
}

static void lcm(kl1_object *self, kl1_term *args)
{
    const monomial *a = kl1_payload(self), *b = expect_monomial(args[0]);
    monomial *out = new_one(a->count + b->count, a->levels, &args[1]);
    const power *p = a->powers, *p_end = p + a->count, *q = b->powers, *q_end = q + b->count;

    out->sketch = a->sketch | b->sketch;
    while (p < p_end && q < q_end) {
        bool is_in_a = p->variable <= q->variable, is_in_b = q->variable <= p->variable;

        append(out, is_in_a && (!is_in_b || p->exponent > q->exponent) ? *p : *q);
        p += is_in_a;
        q += is_in_b;
    }
    while (p < p_end)
        append(out, *p++);
    while (q < q_end)
        append(out, *q++);
}

static void square(kl1_object *self, kl1_term *args)
{
    power only = {(uint32_t) kl1_expect_range(args[0], 0, INT32_MAX), 2};
    monomial *out = new_one(1, ((const monomial *) kl1_payload(self))->levels, &args[1]);

    append(out, only);
    out->sketch = sketch_of(only, out->levels);
}

static bool divides(kl1_object *self, kl1_term *args)
{
    const monomial *a = kl1_payload(self), *b = expect_monomial(args[0]);
    const power *q = b->powers, *q_end = q + b->count;

    if (a->sketch & ~b->sketch)
        return false;
    for (const power *p = a->powers; p < a->powers + a->count; p++) {
        while (q < q_end && q->variable < p->variable)
            q++;
        if (q == q_end || q->variable != p->variable || q->exponent < p->exponent)
            return false;
    }
    return true;
}

static bool meets(kl1_object *self, kl1_term *args)
{
    const monomial *a = kl1_payload(self), *b = expect_monomial(args[0]);

    if (!(a->sketch & b->sketch))
        return false;
    for (uint32_t i = 0, j = 0; i < a->count && j < b->count;) {
        if (a->powers[i].variable == b->powers[j].variable)
            return true;
        if (a->powers[i].variable < b->powers[j].variable)
            i++;
        else
            j++;
    }
    return false;
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-+", new_monomial), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("degree", "-", degree),
    KL1_METHOD("variables", "-", variables),
    KL1_METHOD("lcm", "+-", lcm),
    KL1_METHOD("square", "+-", square),
    {0},
};

static const kl1_guard_method guards[] = {{"divides", "+", divides}, {"meets", "+", meets}, {0}};

const kl1_class kl1_monomial_class = {
    .name = "monomial",
    .size = sizeof(monomial),
    .extra_bytes = extra_bytes,
    .constructors = constructors,
    .methods = methods,
    .guard_methods = guards,
    .pure = true,
};
KL1_REGISTER_CLASS(monomial)
