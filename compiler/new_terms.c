/* new_terms.c: allocates terms in an arena. */
#include "compiler/new_terms.h"

#include <kl1/term.h>

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

term *copy_term(arena *memory, term model)
{
    term *made = ARENA_NEW(memory, term);

    *made = model;
    return made;
}

term *integer_term(arena *memory, position at, int64_t value)
{
    return copy_term(memory, (term){.kind = TERM_INTEGER, .at = at, .integer = value});
}

term *term_from_digits(arena *memory, position at, const char *digits, int radix)
{
    term *made = integer_term(memory, at, 0);
    mpz_t value;

    mpz_init_set_str(value, digits, radix);
    if (mpz_cmp_si(value, KL1_SMALL_MIN) >= 0 && mpz_cmp_si(value, KL1_SMALL_MAX) <= 0) {
        made->integer = mpz_get_si(value);
    } else {
        char *decimal = mpz_get_str(kl1_malloc(mpz_sizeinbase(value, 10) + 2), 10, value);

        made->kind = TERM_BIGNUM;
        made->name = intern(memory, decimal, strlen(decimal));
        free(decimal);
    }
    mpz_clear(value);
    return made;
}

term *variable_term(arena *memory, size_t variable)
{
    return copy_term(memory, (term){.kind = TERM_VARIABLE, .variable = variable});
}

term **two_terms(arena *memory, term *first, term *second)
{
    term **both = ARENA_ARRAY(memory, term *, 2);

    both[0] = first;
    both[1] = second;
    return both;
}
