/* description.c: rings to and from terms such as poly(mod(7),[x,y],lex). */
#include "algebra/classes/classes.h"

#include <kl1/string.h>

static const char *const order_names[] = {
    [ORD_LEX] = "lex", [ORD_DEGLEX] = "deglex", [ORD_DEGREVLEX] = "degrevlex"};

static kl1_term expect_name(kl1_term term)
{
    size_t length;

    if (kl1_is_atom(term))
        return term;
    if (!kl1_is_string(term))
        kl1_error("expected a variable name, found %s", kl1_show(term));
    const char *name = kl1_expect_string(term, &length);

    return kl1_atom_from_bytes(name, length);
}

slong kl1_expect_variable(kl1_term term, const kl1_ring *ring)
{
    term = kl1_deref(term);
    slong place =
        kl1_is_small(term) ? kl1_small_value(term) : kl1_variable_index(ring, expect_name(term));

    if (place < 0 || place >= ring->variable_count)
        kl1_error("%s has no variable %s", kl1_show_ring(ring), kl1_show(term));
    return place;
}

kl1_ring *kl1_expect_modulus(kl1_term term)
{
    const fmpz *modulus = kl1_expect_fmpz(term);

    if (fmpz_cmp_ui(modulus, 2) < 0)
        kl1_error("a modulus must be at least 2, found %s", kl1_show(term));
    return kl1_adopt_ring(kl1_residue_ring(modulus), NULL);
}

/* Null if TERM is not a ring of numbers. */
static kl1_ring *read_numbers(kl1_term term)
{
    if (kl1_is_instance(term, &kl1_ring_class)) {
        kl1_ring *ring = *(kl1_ring **) kl1_payload(kl1_object_of(term));

        return ring->shape == KL1_NUMBERS ? ring : NULL;
    }
    if (term == KL1_ATOM("integer"))
        return kl1_integer_ring();
    if (term == KL1_ATOM("rational"))
        return kl1_rational_ring();
    return kl1_has_functor(term, KL1_FUNCTOR("mod", 1)) ? kl1_expect_modulus(kl1_arg(term, 0))
                                                        : NULL;
}

kl1_ring *kl1_expect_coefficients(kl1_term term)
{
    kl1_ring *ring = read_numbers(kl1_deref(term));

    if (!ring)
        kl1_error("coefficients must be integer, rational or mod(N), found %s", kl1_show(term));
    return ring;
}

static ordering_t expect_order(kl1_term term)
{
    for (ordering_t order = ORD_LEX; order <= ORD_DEGREVLEX; order++)
        if (kl1_deref(term) == kl1_atom(order_names[order]))
            return order;
    kl1_error("an order must be lex, deglex or degrevlex, found %s", kl1_show(term));
}

static kl1_ring *polynomials(kl1_ring *coefficients, kl1_ring_shape shape, kl1_term names,
                             ordering_t order)
{
    size_t count = kl1_expect_list(names);
    kl1_term *variables = kl1_new_array(count, sizeof *variables);

    for (size_t i = 0; i < count; i++)
        variables[i] = expect_name(kl1_take_first(&names));
    kl1_require(kl1_check_variables(variables, (slong) count));
    return kl1_adopt_ring(kl1_polynomial_ring(coefficients, shape, variables, (slong) count, order),
                          NULL);
}

static kl1_ring *read_polynomials(kl1_term term, ordering_t order)
{
    kl1_ring *coefficients = kl1_expect_coefficients(kl1_arg(term, 0));
    kl1_term names = kl1_deref(kl1_arg(term, 1));

    if (kl1_is_list(names) || names == KL1_NIL || kl1_functor_of(term)->arity == 3)
        return polynomials(coefficients, KL1_SPARSE, names, order);
    return polynomials(coefficients, KL1_DENSE, kl1_cons(names, KL1_NIL), order);
}

kl1_ring *kl1_expect_ring(kl1_term term)
{
    term = kl1_deref(term);
    if (kl1_is_instance(term, &kl1_ring_class))
        return *(kl1_ring **) kl1_payload(kl1_object_of(term));
    if (kl1_has_functor(term, KL1_FUNCTOR("poly", 2)))
        return read_polynomials(term, ORD_LEX);
    if (kl1_has_functor(term, KL1_FUNCTOR("poly", 3)))
        return read_polynomials(term, expect_order(kl1_arg(term, 2)));
    if (kl1_has_functor(term, KL1_FUNCTOR("boolean", 1)))
        return polynomials(kl1_expect_modulus(kl1_small(2)), KL1_BOOLEANS, kl1_arg(term, 0),
                           ORD_LEX);
    kl1_ring *ring = read_numbers(term);

    if (!ring)
        kl1_error("expected a ring, such as poly(integer,x), found %s", kl1_show(term));
    return ring;
}

kl1_ring *kl1_ring_over(const kl1_ring *ring, kl1_ring *coefficients)
{
    if (ring->shape == KL1_NUMBERS)
        return coefficients;
    return kl1_adopt_ring(kl1_polynomial_ring(coefficients,
                                              ring->shape == KL1_DENSE ? KL1_DENSE : KL1_SPARSE,
                                              ring->variables, ring->variable_count, ring->order),
                          NULL);
}

kl1_term kl1_ring_description(const kl1_ring *ring)
{
    if (ring->kind == KL1_RESIDUE)
        return KL1_STRUCT("mod", kl1_integer_from_fmpz(ring->modulus));
    if (ring->shape == KL1_NUMBERS)
        return ring->kind == KL1_FMPZ ? KL1_ATOM("integer") : KL1_ATOM("rational");
    kl1_term coefficients = kl1_ring_description(ring->coefficients);
    kl1_term names = kl1_list(ring->variables, (size_t) ring->variable_count);

    if (ring->shape == KL1_BOOLEANS)
        return KL1_STRUCT("boolean", names);
    if (ring->shape == KL1_DENSE)
        return KL1_STRUCT("poly", coefficients, ring->variables[0]);
    return KL1_STRUCT("poly", coefficients, names, kl1_atom(order_names[ring->order]));
}

void kl1_print_ring(kl1_text *out, const kl1_ring *ring)
{
    if (ring->kind == KL1_RESIDUE) {
        kl1_text_puts(out, "mod(");
        kl1_print_fmpz(out, ring->modulus);
    } else if (ring->shape == KL1_NUMBERS) {
        kl1_text_puts(out, ring->kind == KL1_FMPZ ? "integer" : "rational");
        return;
    } else if (ring->shape == KL1_BOOLEANS) {
        kl1_text_puts(out, "boolean([");
    } else {
        kl1_text_puts(out, "poly(");
        kl1_print_ring(out, ring->coefficients);
        kl1_text_puts(out, ring->shape == KL1_DENSE ? "," : ",[");
    }
    for (slong i = 0; i < ring->variable_count; i++)
        kl1_text_printf(out, i > 0 ? ",%s" : "%s", kl1_atom_of(ring->variables[i])->name);
    if (ring->shape == KL1_SPARSE)
        kl1_text_printf(out, "],%s", order_names[ring->order]);
    kl1_text_puts(out, ring->shape == KL1_BOOLEANS ? "])" : ")");
}

const char *kl1_show_ring(const kl1_ring *ring)
{
    return kl1_show(kl1_ring_term((kl1_ring *) ring));
}
