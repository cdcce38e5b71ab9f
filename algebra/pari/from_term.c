/* from_term.c: the PARI value that a KL1 term stands for. */
#include "algebra/pari/gp.h"
#include "algebra/pari/value.h"
#include "algebra/pari/variables.h"

#include <kl1/string.h>
#include <kl1/vector.h>

#include <math.h>

static GEN value_of(kl1_term term, int depth);

/* The elements of a list, dereferenced, in a vector of words. */
static GEN elements_of(kl1_term list)
{
    kl1_term rest = kl1_deref(list), marker = KL1_NONE;
    long count = 0;

    for (; kl1_is_list(rest) && rest != marker; rest = kl1_deref(kl1_tail(rest)), count++)
        if ((count & (count + 1)) == 0) /* a cycle comes back to one of these */
            marker = rest;
    if (rest != KL1_NIL)
        kl1_pari_expected("a list", list);
    GEN elements = cgetg(count + 1, t_VECSMALL);

    for (long i = 1; i <= count; i++, list = kl1_tail(list)) {
        list = kl1_deref(list);
        elements[i] = (long) kl1_deref(kl1_head(list));
    }
    return elements;
}

static GEN from_list(kl1_term list, int depth)
{
    GEN elements = elements_of(list), result = cgetg(lg(elements), t_VEC);

    for (long i = 1; i < lg(result); i++)
        gel(result, i) = value_of((kl1_term) elements[i], depth);
    return result;
}

static GEN from_vector(kl1_term vector, int depth)
{
    GEN result = cgetg((long) kl1_vector_size(vector) + 1, t_VEC);

    for (long i = 1; i < lg(result); i++)
        gel(result, i) = value_of(kl1_vector_element(vector, (size_t) i - 1), depth);
    return result;
}

static GEN from_rows(kl1_term list, int depth)
{
    GEN rows = from_list(list, depth);

    for (long i = 1; i < lg(rows); i++) {
        if (typ(gel(rows, i)) != t_VEC || lg(gel(rows, i)) != lg(gel(rows, 1)))
            kl1_pari_expected("rows of one length", list);
        gel(rows, i) = gtocol(gel(rows, i));
    }
    settyp(rows, t_MAT);
    return shallowtrans(rows);
}

static GEN from_float(kl1_term term)
{
    if (!isfinite(kl1_float_value(term)))
        kl1_pari_expected("a finite float", term);
    return dbltor(kl1_float_value(term));
}

static kl1_pari_argument argument_of(kl1_term term, bool takes_code, int depth)
{
    term = kl1_deref(term);
    if (term == KL1_ATOM("default"))
        return (kl1_pari_argument){0};
    if (takes_code && kl1_is_string(term))
        return (kl1_pari_argument){.code = kl1_pari_expect_text(term)};
    if (takes_code && kl1_is_atom(term) && term != KL1_NIL)
        return (kl1_pari_argument){.code = kl1_pari_expect_name(term)};
    GEN value = value_of(term, depth);

    /* As text, so that the loop's variable in it takes its values. */
    return takes_code ? (kl1_pari_argument){.code = GSTR(GENtoGENstr(value))}
                      : (kl1_pari_argument){.value = value};
}

static const char *function_name(kl1_term function)
{
    size_t length = kl1_is_atom(function) ? kl1_atom_of(function)->length : 0;
    const char *name = kl1_is_atom(function)     ? kl1_atom_of(function)->name
                       : kl1_is_string(function) ? kl1_expect_string(function, &length)
                                                 : "";
    size_t dots = name[0] == '.';

    if (!kl1_pari_is_name(name + dots, length - dots))
        kl1_pari_expected("the name of a GP function", function);
    return name;
}

static GEN call(kl1_term function, const kl1_term *terms, size_t count, int depth)
{
    bool is_closure = kl1_is_instance(function, &kl1_pari_class) &&
                      typ(kl1_pari_value(kl1_object_of(function))) == t_CLOSURE;
    kl1_pari_function found =
        is_closure ? (kl1_pari_function){0} : kl1_pari_find_function(function_name(function));
    kl1_pari_argument *arguments = (void *) stack_malloc((count + 1) * sizeof *arguments);

    if (is_closure)
        arguments[0] = (kl1_pari_argument){.value = kl1_pari_value(kl1_object_of(function))};
    for (size_t i = 0; i < count; i++)
        arguments[is_closure + i] = argument_of(terms[i], kl1_pari_takes_code(found, i), depth);
    return kl1_pari_apply(found, arguments, is_closure + count);
}

static bool is_constant(const char *builtin)
{
    const char *letters = kl1_pari_find_function(builtin).letters;

    return letters && !*letters;
}

/* The name of a built-in function stands for its closure, but Pi and its kin for their values. */
static GEN from_atom(kl1_term atom, int depth)
{
    const char *name = kl1_pari_expect_name(atom);
    const entree *entry = is_entry(name);

    if (entry && EpSTATIC(entry))
        return is_constant(name) ? call(atom, NULL, 0, depth) : strtofunction(name);
    return pol_x(kl1_pari_variable(name, KL1_PARI_NAMED));
}

/* The operator at the top of TERM, or KL1_OPERAND. */
static kl1_operator operator_of(kl1_term term)
{
    static const kl1_operator operators[] = {KL1_OP_ADD,    KL1_OP_SUBTRACT, KL1_OP_MULTIPLY,
                                             KL1_OP_DIVIDE, KL1_OP_MODULO,   KL1_OP_POWER,
                                             KL1_OP_PLUS,   KL1_OP_NEGATE};
    if (!kl1_is_struct(term))
        return KL1_OPERAND;
    const kl1_functor *functor = kl1_functor_of(term);

    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
        if ((int) functor->arity == kl1_operator_arity(operators[i]) &&
            strcmp(kl1_atom_of(functor->name)->name, kl1_operator_spelling(operators[i])) == 0)
            return operators[i];
    return functor == KL1_FUNCTOR("^", 2) ? KL1_OP_POWER : KL1_OPERAND;
}

/* A long sum or product nests to the left, so that side is followed by a loop. */
static GEN from_operation(kl1_term term, int depth)
{
    kl1_term outer = KL1_NIL, marker = KL1_NONE;

    for (long count = 0; operator_of(term) != KL1_OPERAND; count++) {
        if (term == marker)
            pari_err(e_MISC, "the term is cyclic");
        if ((count & (count + 1)) == 0)
            marker = term;
        outer = kl1_cons(term, outer);
        term = kl1_deref(kl1_arg(term, 0));
    }
    const pari_sp start = avma;
    GEN result = value_of(term, depth);

    for (; outer != KL1_NIL; outer = kl1_tail(outer)) {
        kl1_term step = kl1_head(outer);
        GEN right = kl1_functor_of(step)->arity == 2 ? value_of(kl1_arg(step, 1), depth) : NULL;

        result = gerepilecopy(start, kl1_pari_operate(operator_of(step), result, right));
    }
    return result;
}

static GEN from_structure(kl1_term term, int depth)
{
    const kl1_functor *functor = kl1_functor_of(term);
    kl1_term first = kl1_deref(kl1_arg(term, 0));

    if (operator_of(term) != KL1_OPERAND)
        return from_operation(term, depth);
    if (functor == KL1_FUNCTOR("Mat", 1) && kl1_is_list(first))
        return from_rows(first, depth);
    /* The base of O(7^5) must not be lost in 16807. */
    if (functor == KL1_FUNCTOR("O", 1) && operator_of(first) == KL1_OP_POWER)
        return ggrando(value_of(kl1_arg(first, 0), depth),
                       gtos(value_of(kl1_arg(first, 1), depth)));
    return call(functor->name, &kl1_arg(term, 0), functor->arity, depth);
}

static GEN value_of(kl1_term term, int depth)
{
    term = kl1_deref(term);
    if (kl1_is_instance(term, &kl1_pari_class))
        return kl1_pari_value(kl1_object_of(term));
    kl1_pari_check_depth(++depth);
    if (kl1_is_integer(term))
        return kl1_pari_from_integer(term);
    if (kl1_is_list(term) || term == KL1_NIL)
        return from_list(term, depth);
    if (kl1_is_atom(term))
        return from_atom(term, depth);
    if (kl1_is_struct(term))
        return from_structure(term, depth);
    if (kl1_is_float(term))
        return from_float(term);
    if (kl1_is_string(term))
        return strtoGENstr(kl1_pari_expect_text(term));
    if (kl1_is_vector(term))
        return from_vector(term, depth);
    if (!kl1_pari_is_algebra_value(term))
        kl1_pari_expected("a term that PARI can take", term);
    return kl1_pari_from_algebra(term);
}

GEN kl1_pari_from_term(kl1_term term)
{
    return value_of(term, 0);
}

GEN kl1_pari_call(kl1_term function, kl1_term arguments)
{
    GEN terms = elements_of(arguments);

    return call(function, (const kl1_term *) terms + 1, (size_t) lg(terms) - 1, 0);
}
