/* square_free_template.h: square-free parts of dense polynomials modulo a prime p, for
 * modular_template.h.
 *
 * FLINT takes a gcd with the whole polynomial for each unit of a multiplicity, where Yun's method
 * works on the product of the distinct factors.  That shows multiplicities only modulo p.  What it
 * leaves is a p-th power, whose root gives the next digit of each.
 */

typedef JOIN(TYPE, factor_struct) factorisation;

/* Multiplies PARTS, whose members are coprime, by a power of the square-free A.  A is used up, and
 * a member may become 1. */
static void include_power(const kl1_ring *ring, factorisation *parts, kl1_value *a, slong exponent)
{
    kl1_value common;

    init(ring, &common);
    for (slong i = parts->num - 1; i >= 0; i--) {
        CALL(gcd, common.TYPE, a->TYPE, &parts->FACTORS[i]);
        if (length(ring, &common) > 1) {
            CALL(div, a->TYPE, a->TYPE, common.TYPE);
            CALL(div, &parts->FACTORS[i], &parts->FACTORS[i], common.TYPE);
            CALL(factor_insert, parts, common.TYPE, parts->exp[i] + exponent);
        }
    }
    if (length(ring, a) > 1)
        CALL(factor_insert, parts, a->TYPE, exponent);
    clear(ring, &common);
}

/* Moves from REST to PARTS what lowers each multiplicity to a multiple of p.  A factor of REST
 * counts WEIGHT times. */
static void take_digits(const kl1_ring *ring, factorisation *parts, kl1_value *rest, slong weight)
{
    kl1_value distinct, slopes, part, spare;

    init(ring, &distinct);
    init(ring, &slopes);
    init(ring, &part);
    init(ring, &spare);
    CALL(derivative, slopes.TYPE, rest->TYPE);
    CALL(gcd, spare.TYPE, rest->TYPE, slopes.TYPE);
    CALL(div, distinct.TYPE, rest->TYPE, spare.TYPE);
    CALL(div, slopes.TYPE, slopes.TYPE, spare.TYPE);
    for (slong digit = 1; length(ring, &distinct) > 1; digit++) {
        CALL(derivative, spare.TYPE, distinct.TYPE);
        CALL(sub, slopes.TYPE, slopes.TYPE, spare.TYPE);
        CALL(gcd, part.TYPE, distinct.TYPE, slopes.TYPE);
        if (length(ring, &part) > 1) {
            CALL(div, distinct.TYPE, distinct.TYPE, part.TYPE);
            CALL(div, slopes.TYPE, slopes.TYPE, part.TYPE);
            CALL(pow, spare.TYPE, part.TYPE, (ulong) digit);
            CALL(div, rest->TYPE, rest->TYPE, spare.TYPE);
            include_power(ring, parts, &part, digit * weight);
        }
    }
    clear(ring, &distinct);
    clear(ring, &slopes);
    clear(ring, &part);
    clear(ring, &spare);
}

/* Fills the empty PARTS as include_power does. */
static void find_square_free_parts(const kl1_ring *ring, factorisation *parts, const kl1_value *a)
{
    kl1_value rest;

    init(ring, &rest);
    CALL(make_monic, rest.TYPE, a->TYPE);
    take_digits(ring, parts, &rest, 1);
    for (slong weight = 1; length(ring, &rest) > 1;) {
        slong p = fmpz_get_si(ring->modulus); /* it divides the degree, so it is small */

        CALL(deflate, rest.TYPE, rest.TYPE, (ulong) p);
        weight *= p;
        take_digits(ring, parts, &rest, weight);
    }
    clear(ring, &rest);
}
