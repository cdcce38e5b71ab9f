/* printer.c: writing a value as 3*x^2*y - 5*y + 1, in text or as a KL1 term. */
#include "algebra/text/text.h"

#include "algebra/algebra.h"
#include "algebra/terms.h"

/* A coefficient of 1 is left out before a variable. */
static bool shows_coefficient(const kl1_cursor *term)
{
    return !fmpq_is_pm1(term->coefficient) ||
           kl1_compare_monomials(term->ring, term->exponents, term->ring->zero_exponents) == 0;
}

static void print_term(kl1_text *out, const kl1_cursor *term)
{
    size_t start = out->length;

    if (shows_coefficient(term))
        kl1_print_fmpz(out, fmpq_numref(term->coefficient));
    if (!fmpz_is_one(fmpq_denref(term->coefficient))) {
        kl1_text_putc(out, '/');
        kl1_print_fmpz(out, fmpq_denref(term->coefficient));
    }
    for (slong i = 0; i < term->ring->variable_count; i++) {
        if (term->exponents[i] == 0)
            continue;
        if (out->length > start)
            kl1_text_putc(out, '*');
        kl1_text_puts(out, kl1_atom_of(term->ring->variables[i])->name);
        if (term->exponents[i] > 1)
            kl1_text_printf(out, "^%lu", (unsigned long) term->exponents[i]);
    }
}

void kl1_print_value(kl1_text *out, const kl1_ring *ring, const kl1_value *a)
{
    kl1_cursor term = kl1_open_cursor(ring, a);

    if (kl1_is_zero(ring, a))
        kl1_text_putc(out, '0');
    for (bool is_first = true; kl1_next_term(&term); is_first = false) {
        if (fmpq_sgn(term.coefficient) < 0)
            kl1_text_puts(out, is_first ? "-" : " - ");
        else if (!is_first)
            kl1_text_puts(out, " + ");
        fmpq_abs(term.coefficient, term.coefficient);
        print_term(out, &term);
    }
    kl1_close_cursor(&term);
}

static kl1_term term_as_infix(const kl1_cursor *term)
{
    kl1_term product = KL1_NONE;

    if (shows_coefficient(term))
        product = kl1_integer_from_fmpz(fmpq_numref(term->coefficient));
    if (!fmpz_is_one(fmpq_denref(term->coefficient)))
        product = KL1_STRUCT("/", product, kl1_integer_from_fmpz(fmpq_denref(term->coefficient)));
    for (slong i = 0; i < term->ring->variable_count; i++) {
        kl1_term factor = term->ring->variables[i];

        if (term->exponents[i] > 1)
            factor = KL1_STRUCT("^", factor, kl1_small(term->exponents[i]));
        if (term->exponents[i] > 0)
            product = product == KL1_NONE ? factor : KL1_STRUCT("*", product, factor);
    }
    return fmpq_sgn(term->coefficient) < 0 && !shows_coefficient(term) ? KL1_STRUCT("-", product)
                                                                       : product;
}

kl1_term kl1_value_as_infix(const kl1_ring *ring, const kl1_value *a)
{
    kl1_cursor term = kl1_open_cursor(ring, a);
    kl1_term sum = kl1_next_term(&term) ? term_as_infix(&term) : kl1_small(0);

    while (kl1_next_term(&term)) {
        bool is_negative = fmpq_sgn(term.coefficient) < 0;

        fmpq_abs(term.coefficient, term.coefficient);
        kl1_term next = term_as_infix(&term);

        sum = is_negative ? KL1_STRUCT("-", sum, next) : KL1_STRUCT("+", sum, next);
    }
    kl1_close_cursor(&term);
    return sum;
}
