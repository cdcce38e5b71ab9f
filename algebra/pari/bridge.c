/* bridge.c: values of the algebra classes to and from PARI.
 *
 * FLINT's temporaries are objects of the collector, so a PARI error leaks none.
 */
#include "algebra/algebra.h"
#include "algebra/size.h"
#include "algebra/terms.h"

#include "algebra/pari/value.h"
#include "algebra/pari/variables.h"

/* A ring, and room for one of its terms. */
typedef struct {
    kl1_ring *ring;
    fmpq *coefficient;
    ulong *exponents;
    GEN modulus;   /* null over Z and Q */
    GEN variables; /* PARI's number for each of the ring's */
    GEN source;    /* of a conversion to the ring */
    GEN places;    /* for each of PARI's variables in the source, its place in the ring */
} crossing;

static crossing crossing_for(kl1_ring *ring)
{
    return (crossing){.ring = ring,
                      .coefficient = kl1_new_fraction(),
                      .exponents = kl1_new_array((size_t) ring->variable_count, sizeof(ulong))};
}

static GEN from_fmpz(const fmpz_t integer)
{
    return kl1_pari_from_integer(kl1_integer_from_fmpz(integer));
}

/* Reads the term at INDEX, and gives its coefficient. */
static GEN read_term(const crossing *way, const kl1_value *value, slong index)
{
    way->ring->ops->get_term(way->ring, value, index, way->coefficient, way->exponents);
    GEN numerator = from_fmpz(fmpq_numref(way->coefficient));

    if (way->modulus)
        return mkintmod(numerator, way->modulus);
    return fmpz_is_one(fmpq_denref(way->coefficient))
               ? numerator
               : mkfrac(numerator, from_fmpz(fmpq_denref(way->coefficient)));
}

static GEN add(void *unused, GEN a, GEN b)
{
    (void) unused;
    return gadd(a, b);
}

static GEN from_value(const crossing *way, const kl1_value *value)
{
    const kl1_ring *ring = way->ring;
    slong length = ring->ops->length(ring, value);
    GEN terms = cgetg(length + 1, t_VEC);

    if (length == 0)
        return way->modulus ? mkintmod(gen_0, way->modulus) : gen_0;
    for (slong i = 0; i < length; i++) {
        GEN term = read_term(way, value, i);

        for (slong v = ring->variable_count - 1; v >= 0 && ring->shape != KL1_DENSE; v--)
            if (way->exponents[v] > 0)
                term = gmul(term, pol_xn((long) way->exponents[v], way->variables[v + 1]));
        gel(terms, i + 1) = term;
    }
    return ring->shape == KL1_DENSE ? gtopoly(terms, way->variables[1])
                                    : gen_product(terms, NULL, add); /* in balanced pairs */
}

bool kl1_pari_is_algebra_value(kl1_term term)
{
    return kl1_element_of(term) || kl1_matrix_of(term);
}

GEN kl1_pari_from_algebra(kl1_term term)
{
    const kl1_element *element = kl1_element_of(term);
    const kl1_matrix *matrix = kl1_matrix_of(term);
    crossing way = crossing_for(element ? element->ring : matrix->ring);

    way.modulus = fmpz_is_zero(way.ring->modulus) ? NULL : from_fmpz(way.ring->modulus);
    way.variables = cgetg(way.ring->variable_count + 1, t_VECSMALL);
    for (slong v = 0; v < way.ring->variable_count; v++)
        way.variables[v + 1] =
            kl1_pari_variable(kl1_pari_expect_name(way.ring->variables[v]), KL1_PARI_NAMED);
    if (element)
        return from_value(&way, &element->value);
    GEN result = zeromatcopy(matrix->rows, matrix->columns);

    for (slong i = 0; i < matrix->rows * matrix->columns; i++)
        gcoeff(result, i / matrix->columns + 1, i % matrix->columns + 1) =
            from_value(&way, &matrix->entries[i]);
    return result;
}

static void raise_if(kl1_problem problem)
{
    if (problem)
        pari_err(e_MISC, "%s", problem);
}

static void add_number(const crossing *way, kl1_value *out, GEN numerator, GEN denominator)
{
    fmpz_set(fmpq_numref(way->coefficient), kl1_expect_fmpz(kl1_pari_to_integer(numerator)));
    fmpz_set(fmpq_denref(way->coefficient), kl1_expect_fmpz(kl1_pari_to_integer(denominator)));
    raise_if(kl1_reduce(way->ring, way->coefficient));
    kl1_add_term(way->ring, out, way->coefficient, way->exponents);
}

static slong place_of(const crossing *way, long variable)
{
    long index = zv_search(way->variables, variable);
    slong place = index ? way->places[index] : -1;

    if (place < 0)
        pari_err(e_MISC, "%s has no variable %s", kl1_show_ring(way->ring),
                 kl1_pari_variable_name(variable));
    return place;
}

/* Adds VALUE times the monomial that WAY holds. */
static void add_value(const crossing *way, kl1_value *out, GEN value)
{
    if (typ(value) == t_INT || typ(value) == t_INTMOD) {
        add_number(way, out, typ(value) == t_INT ? value : gel(value, 2), gen_1);
    } else if (typ(value) == t_FRAC) {
        add_number(way, out, gel(value, 1), gel(value, 2));
    } else if (typ(value) == t_POL) {
        slong place = place_of(way, varn(value));
        const ulong outer = way->exponents[place];

        raise_if(kl1_check_exponent((double) outer + (double) degpol(value)));
        for (long k = degpol(value); k >= 0; k--) {
            way->exponents[place] = outer + (ulong) k;
            if (!isintzero(gel(value, k + 2)))
                add_value(way, out, gel(value, k + 2));
        }
        way->exponents[place] = outer;
    } else {
        pari_err(e_MISC, "a %s is not an element of %s", type_name(typ(value)),
                 kl1_show_ring(way->ring));
    }
}

static void set_value(const crossing *way, kl1_value *out, GEN value)
{
    add_value(way, out, value);
    kl1_normalise(way->ring, out);
}

static kl1_term to_matrix(const crossing *way, GEN matrix)
{
    slong columns = lg(matrix) - 1, rows = columns > 0 ? nbrows(matrix) : 0;
    kl1_term result;

    if (rows == 0)
        pari_err(e_MISC, "a matrix needs at least one row and one column");
    kl1_value *entries = kl1_new_matrix(way->ring, rows, columns, &result)->entries;

    for (slong i = 0; i < rows * columns; i++)
        set_value(way, &entries[i], gcoeff(matrix, i / columns + 1, i % columns + 1));
    return result;
}

/* A vector becomes a list. */
static kl1_term to_algebra(const crossing *way, GEN value, int depth)
{
    kl1_pari_check_depth(depth);
    if (typ(value) == t_MAT)
        return to_matrix(way, value);
    if (is_vec_t(typ(value))) {
        kl1_term list = KL1_NIL;

        for (long i = lg(value) - 1; i > 0; i--)
            list = kl1_cons(to_algebra(way, gel(value, i), depth + 1), list);
        return list;
    }
    kl1_value *result = kl1_new_value(way->ring, NULL);

    set_value(way, result, value);
    return kl1_take_value(way->ring, result);
}

static kl1_term convert_source(void *input)
{
    crossing *way = input;

    way->variables = variables_vecsmall(way->source);
    vecsmall_sort(way->variables);
    way->places = leafcopy(way->variables);
    for (long i = 1; i < lg(way->places); i++)
        way->places[i] =
            kl1_variable_index(way->ring, kl1_atom(kl1_pari_variable_name(way->variables[i])));
    return to_algebra(way, way->source, 0);
}

void kl1_pari_convert(kl1_object *self, kl1_term *args)
{
    crossing way = crossing_for(kl1_expect_ring(args[0]));

    way.source = kl1_pari_value(self);
    args[1] = kl1_pari_require(NULL, convert_source, &way);
}
