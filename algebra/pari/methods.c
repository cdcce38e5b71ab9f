/* methods.c: the constructor and the methods of a PARI value.
 *
 * Those that `polynomial` and `residue` have too behave as theirs do, so that one KL1 module can
 * serve both.  All else is reached through pari:call.
 */
#include "algebra/pari/gp.h"
#include "algebra/pari/value.h"

#include <kl1/string.h>

typedef GEN *operands; /* the object, then the inputs of the method */

typedef struct {
    kl1_term (*compute)(operands x);
    const kl1_object *self;
    const kl1_term *inputs;
    size_t count;
} invocation;

enum { MOST_INPUTS = 2 };

static kl1_term invoke(void *input)
{
    const invocation *call = input;
    GEN x[1 + MOST_INPUTS] = {kl1_pari_value(call->self)};

    for (size_t i = 0; i < call->count; i++)
        x[1 + i] = kl1_pari_from_term(call->inputs[i]);
    return call->compute(x);
}

/* Defines NAME_method, which has COUNT inputs and then the result of NAME_of as its output. */
#define DEFINE_METHOD(name, count)                                                                 \
    static void name##_method(kl1_object *self, kl1_term *args)                                    \
    {                                                                                              \
        args[count] = kl1_pari_require(NULL, invoke, &(invocation){name##_of, self, args, count}); \
    }

static kl1_term term_of(operands x)
{
    return kl1_pari_to_term(x[0]);
}

static kl1_term text_of(operands x)
{
    const char *text = GSTR(GENtoGENstr(x[0]));

    return kl1_string(text, strlen(text));
}

static kl1_term type_of(operands x)
{
    return kl1_atom(type_name(typ(x[0])));
}

/* The elements of a vector, a column or a list, or the columns of a matrix. */
static GEN sequence_in(GEN value)
{
    if (typ(value) == t_LIST && list_typ(value) == t_LIST_RAW)
        return list_data(value) ? list_data(value) : cgetg(1, t_VEC);
    if (!is_matvec_t(typ(value)) && typ(value) != t_VECSMALL)
        pari_err(e_MISC, "expected a vector, a matrix or a list, found a %s",
                 type_name(typ(value)));
    return value;
}

static kl1_term object_at(GEN sequence, long place)
{
    return kl1_pari_object(typ(sequence) == t_VECSMALL ? stoi(sequence[place])
                                                       : gel(sequence, place));
}

static long place_in(GEN sequence, GEN index)
{
    if (typ(index) != t_INT || signe(index) < 0 || cmpis(index, lg(sequence) - 1) >= 0)
        pari_err(e_MISC, "the index %Ps is not in 0..%ld", index, lg(sequence) - 2);
    return itos(index) + 1;
}

static kl1_term size_of(operands x)
{
    return kl1_small(lg(sequence_in(x[0])) - 1);
}

static kl1_term element_of(operands x)
{
    GEN sequence = sequence_in(x[0]);

    return object_at(sequence, place_in(sequence, x[1]));
}

static kl1_term entry_of(operands x)
{
    if (typ(x[0]) != t_MAT)
        pari_err(e_MISC, "expected a matrix, found a %s", type_name(typ(x[0])));
    GEN column = gel(x[0], place_in(x[0], x[2]));

    return object_at(column, place_in(column, x[1]));
}

static kl1_term elements_of(operands x)
{
    GEN sequence = sequence_in(x[0]);
    kl1_term list = KL1_NIL;

    for (long i = lg(sequence) - 1; i > 0; i--)
        list = kl1_cons(object_at(sequence, i), list);
    return list;
}

static kl1_term degree_of(operands x)
{
    return kl1_small(gequal0(x[0]) ? -1 : poldegree(x[0], -1));
}

static kl1_term coefficient_of(operands x)
{
    return kl1_pari_object(polcoef(x[0], gtos(x[1]), -1));
}

/* PARI leaves a unit in a gcd over a finite field. */
static kl1_term gcd_of(operands x)
{
    GEN divisor = ggcd(x[0], x[1]), lead = divisor;

    while (typ(lead) == t_POL)
        lead = leading_coeff(lead);
    bool is_finite = typ(lead) == t_INTMOD || typ(lead) == t_FFELT;

    if (typ(divisor) == t_POL && is_finite && !gequal0(lead))
        divisor = gmul(divisor, ginv(lead));
    return kl1_pari_object(divisor);
}

/* The operands are a power, the base, and a multiple of the order of the base. */
static kl1_term log_of(operands x)
{
    if (typ(x[2]) != t_INT || signe(x[2]) <= 0 || !gequal1(powgi(x[1], x[2])))
        pari_err(e_MISC, "%Ps is not a positive multiple of the order of the base", x[2]);
    bool is_finite_field = typ(x[1]) == t_FFELT;
    GEN order = is_finite_field ? fforder(x[1], x[2]) : znorder(x[1], x[2]);

    if (!gequal1(powgi(gmul(x[0], gpowgs(x[1], 0)), order)))
        return KL1_ATOM("abnormal");
    GEN exponent = is_finite_field ? fflog(x[0], x[1], order) : znlog(x[0], x[1], order);

    return typ(exponent) == t_INT ? KL1_STRUCT("normal", kl1_pari_to_integer(exponent))
                                  : KL1_ATOM("abnormal");
}

DEFINE_METHOD(term, 0)
DEFINE_METHOD(text, 0)
DEFINE_METHOD(type, 0)
DEFINE_METHOD(size, 0)
DEFINE_METHOD(element, 1)
DEFINE_METHOD(entry, 2)
DEFINE_METHOD(elements, 0)
DEFINE_METHOD(degree, 0)
DEFINE_METHOD(coefficient, 1)
DEFINE_METHOD(gcd, 1)
DEFINE_METHOD(log, 2)

static kl1_term read_source(void *input)
{
    kl1_term source = *(kl1_term *) input;

    return kl1_pari_object(kl1_is_string(source) ? kl1_pari_evaluate(source)
                                                 : kl1_pari_from_term(source));
}

static void new_value(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_pari_require(NULL, read_source, &args[1]);
}

const kl1_method kl1_pari_constructors[] = {{"new", "-*", new_value, false}, {0}};

const kl1_method kl1_pari_methods[] = {
    {"term", "-", term_method, false},
    {"text", "-", text_method, false},
    {"type", "-", type_method, false},
    {"convert", "*-", kl1_pari_convert, false},
    {"size", "-", size_method, false},
    {"element", "*-", element_method, false},
    {"element", "**-", entry_method, false},
    {"elements", "-", elements_method, false},
    {"degree", "-", degree_method, false},
    {"coefficient", "*-", coefficient_method, false},
    {"gcd", "*-", gcd_method, false},
    {"log", "**-", log_method, false},
    {0},
};
