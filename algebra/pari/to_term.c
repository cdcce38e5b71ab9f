/* to_term.c: a PARI value as a KL1 term that stands for it.  What has no such form stays an object.
 */
#include "algebra/pari/value.h"
#include "algebra/pari/variables.h"

#include <kl1/string.h>

static kl1_term term_of(GEN value, int depth);

/* VALUE is a vector, a column, or null for an empty list. */
static kl1_term list_of(GEN value, int depth)
{
    kl1_term list = KL1_NIL;

    for (long i = value ? lg(value) - 1 : 0; i > 0; i--)
        list = kl1_cons(term_of(gel(value, i), depth), list);
    return list;
}

static kl1_term matrix_term(GEN matrix, int depth)
{
    if (lg(matrix) == 1 || nbrows(matrix) == 0)
        return KL1_STRUCT("matrix", kl1_small(0), kl1_small(lg(matrix) - 1));
    GEN rows = shallowtrans(matrix);
    kl1_term list = KL1_NIL;

    for (long i = lg(rows) - 1; i > 0; i--)
        list = kl1_cons(list_of(gel(rows, i), depth), list);
    return KL1_STRUCT("Mat", list);
}

/* SUM + COEFFICIENT * UNIT, where KL1_NONE is an empty sum or a unit of 1. */
static kl1_term add_product(kl1_term sum, GEN coefficient, kl1_term unit, int depth)
{
    if (isintzero(coefficient))
        return sum;
    bool subtracts = sum != KL1_NONE && is_rational_t(typ(coefficient)) && gsigne(coefficient) < 0;
    GEN size = subtracts ? gneg(coefficient) : coefficient;
    kl1_term product = unit == KL1_NONE ? term_of(size, depth)
                       : isint1(size)   ? unit
                                        : KL1_STRUCT("*", term_of(size, depth), unit);

    if (sum == KL1_NONE)
        return product;
    return subtracts ? KL1_STRUCT("-", sum, product) : KL1_STRUCT("+", sum, product);
}

static kl1_term polynomial_term(GEN polynomial, int depth)
{
    const char *name = kl1_pari_variable_name(varn(polynomial));

    if (kl1_pari_kind_of(varn(polynomial), name) != KL1_PARI_NAMED)
        return kl1_pari_object(polynomial);
    kl1_term variable = kl1_atom(name), sum = KL1_NONE;

    for (long k = degpol(polynomial); k >= 0; k--) {
        kl1_term power = k > 1 ? KL1_STRUCT("^", variable, kl1_small(k)) : k ? variable : KL1_NONE;

        sum = add_product(sum, gel(polynomial, k + 2), power, depth);
    }
    return sum == KL1_NONE ? kl1_small(0) : sum;
}

/* Inside a List nothing is simplified, so a decoded number may have two zero parts. */
static kl1_term complex_term(GEN number, int depth)
{
    kl1_term sum = add_product(KL1_NONE, gel(number, 1), KL1_NONE, depth);

    sum = add_product(sum, gel(number, 2), KL1_ATOM("I"), depth);
    return sum == KL1_NONE ? kl1_small(0) : sum;
}

static kl1_term term_of(GEN value, int depth)
{
    kl1_pari_check_depth(++depth);
    switch (typ(value)) {
    case t_INT:
        return kl1_pari_to_integer(value);
    case t_REAL:
        return kl1_float(rtodbl(value));
    case t_STR:
        return kl1_string(GSTR(value), strlen(GSTR(value)));
    case t_FRAC:
    case t_RFRAC:
        return KL1_STRUCT("/", term_of(gel(value, 1), depth), term_of(gel(value, 2), depth));
    case t_INTMOD:
    case t_POLMOD:
        return KL1_STRUCT("Mod", term_of(gel(value, 2), depth), term_of(gel(value, 1), depth));
    case t_COMPLEX:
        return complex_term(value, depth);
    case t_POL:
        return polynomial_term(value, depth);
    case t_VEC:
        return list_of(value, depth);
    case t_COL:
        return KL1_STRUCT("Col", list_of(value, depth));
    case t_MAT:
        return matrix_term(value, depth);
    case t_VECSMALL:
        return KL1_STRUCT("Vecsmall", list_of(zv_to_ZV(value), depth));
    case t_LIST:
        return list_typ(value) == t_LIST_MAP
                   ? KL1_STRUCT("Map", matrix_term(maptomat_shallow(value), depth))
                   : KL1_STRUCT("List", list_of(list_data(value), depth));
    case t_INFINITY:
        return inf_get_sign(value) > 0 ? KL1_ATOM("oo") : KL1_STRUCT("-", KL1_ATOM("oo"));
    default:
        return kl1_pari_object(value);
    }
}

kl1_term kl1_pari_to_term(GEN value)
{
    return term_of(value, 0);
}
