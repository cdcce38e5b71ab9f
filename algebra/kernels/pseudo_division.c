/* pseudo_division.c: the kernel of Wu's method, on sparse polynomials over Z.
 *
 *   remainder(+F, +G, +Var, -R)   R has a lower degree in Var than G, and is a multiple of F less a
 *                                 multiple of G.  The first multiplier divides a power of G's
 *                                 leading coefficient in Var.
 *
 * Each step multiplies by that coefficient only as far as it does not divide the term to be
 * cancelled.  The classical pseudo-remainder is R times the factors so saved.
 */
#include "algebra/arithmetic.h"
#include "algebra/kernels/kernel.h"
#include "algebra/terms.h"

/* Moves the coefficient of the highest power of VARIABLE from F, which is not zero, to LEAD, and
 * returns that power's exponent. */
static slong split_off_lead(const kl1_ring *ring, fmpz_mpoly_t lead, fmpz_mpoly_t f, slong variable)
{
    const fmpz_mpoly_ctx_struct *context = ring->context.fmpz_mpoly;
    slong degree = fmpz_mpoly_degree_si(f, variable, context);
    fmpz_mpoly_t term;

    fmpz_mpoly_get_coeff_vars_ui(lead, f, &variable, &(ulong){(ulong) degree}, 1, context);
    fmpz_mpoly_init(term, context);
    fmpz_mpoly_gen(term, variable, context);
    fmpz_mpoly_pow_ui(term, term, (ulong) degree, context);
    fmpz_mpoly_mul(term, term, lead, context);
    fmpz_mpoly_sub(f, f, term, context);
    fmpz_mpoly_clear(term, context);
    return degree;
}

static void multiply(const kl1_ring *ring, kl1_value *a, const kl1_value *b)
{
    if (!fmpz_mpoly_is_one(b->fmpz_mpoly, ring->context.fmpz_mpoly))
        kl1_require(kl1_multiply(ring, a, a, b));
}

static void pseudo_remainder(kl1_object *self, kl1_term *args)
{
    const kl1_element *f = kl1_expect_element(args[0], KL1_FMPZ_MPOLY);
    kl1_ring *ring = f->ring;
    const fmpz_mpoly_ctx_struct *context = ring->context.fmpz_mpoly;
    const kl1_value *g = kl1_expect_value(args[1], ring);
    slong variable = kl1_expect_variable(args[2], ring);
    kl1_value *rest = kl1_new_value(ring, &args[3]), *body = kl1_new_value(ring, NULL);
    kl1_value *initial = kl1_new_value(ring, NULL), *lead = kl1_new_value(ring, NULL);
    kl1_value *scale = kl1_new_value(ring, NULL), *factor = kl1_new_value(ring, NULL);
    kl1_value *spare = kl1_new_value(ring, NULL);

    (void) self;
    if (kl1_is_zero(ring, g))
        kl1_error(KL1_DIVISION_BY_ZERO);
    ring->ops->set(ring, rest, &f->value);
    ring->ops->set(ring, body, g);
    slong degree = split_off_lead(ring, initial->fmpz_mpoly, body->fmpz_mpoly, variable);

    while (kl1_degree_in(ring, rest, variable) >= degree) {
        slong excess = split_off_lead(ring, lead->fmpz_mpoly, rest->fmpz_mpoly, variable) - degree;

        if (!fmpz_mpoly_gcd_cofactors(spare->fmpz_mpoly, scale->fmpz_mpoly, factor->fmpz_mpoly,
                                      initial->fmpz_mpoly, lead->fmpz_mpoly, context))
            kl1_error(KL1_TOO_LARGE);
        kl1_set_variable(ring, spare, variable, (ulong) excess);
        multiply(ring, factor, spare);
        multiply(ring, factor, body);
        multiply(ring, rest, scale);
        ring->ops->subtract(ring, rest, rest, factor);
    }
}

static const kl1_method methods[] = {KL1_METHOD("remainder", "+++-", pseudo_remainder), {0}};

KL1_STATELESS_KERNEL(pseudo_division, methods)
