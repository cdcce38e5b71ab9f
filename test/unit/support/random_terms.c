/* random_terms.c: seeded random terms. */
#include <gmp.h>

#include "test/unit/support/random_terms.h"

#include <kl1/string.h>
#include <kl1/vector.h>

#include <math.h>

kl1_term random_integer(void)
{
    static const unsigned sizes[] = {0, 0, 3, 30, 59, 60, 60, 61, 63, 64, 65, 128, 200};
    mpz_t value;

    mpz_init_set_ui(value, random_below(4) == 0 ? random_word() : 1);
    mpz_mul_2exp(value, value, RANDOM_ITEM(sizes));
    mpz_add_ui(value, value, random_below(3));
    mpz_sub_ui(value, value, 1);
    if (random_below(2))
        mpz_neg(value, value);
    kl1_term integer = kl1_integer_from_mpz(value);
    mpz_clear(value);
    return integer;
}

kl1_term random_atom(void)
{
    static const char *const names[] = {
        "a",  "b1", "B",    "[]",   "{}", "!",   ";",      ",",  "|",  ".",    "..", "+",
        "-",  "-",  "*",    "^",    "**", "mod", "is",     ":-", "++", "\\+",  "#",  "spy",
        "&",  "~",  "=",    "->",   ":",  "",    "a b",    "/*", "\\", "it's", "_x", "1a",
        "e5", "%",  "a\nb", "\351", "\r", "@",   "module", "\"", "/",  "(",    "'",  "\177"};

    return kl1_atom(RANDOM_ITEM(names));
}

static kl1_term random_leaf(void)
{
    const uint64_t bytes = random_word();
    const double fraction = (double) (int64_t) random_word() / 0x1p63;

    switch (random_below(8)) {
    case 0:
        return random_integer();
    case 1:
        return kl1_small((int64_t) random_below(5) - 2);
    case 2:
        return kl1_float(random_below(2) ? ldexp(fraction, (int) random_below(2090) - 1070) : 0.5);
    case 3:
        return kl1_string(&bytes, random_below(sizeof bytes));
    default:
        return random_atom();
    }
}

kl1_term random_term(int depth)
{
    if (depth == 0 || random_below(5) == 0)
        return random_leaf();
    size_t kind = random_below(10), count = kind < 3 ? 1 : kind < 9 ? 2 : 3;
    kl1_term parts[MOST_RANDOM_PARTS], name = random_atom();

    for (size_t i = 0; i < count; i++)
        parts[i] = random_term(depth - 1);
    if (random_below(12) == 0)
        return kl1_vector(parts, count - random_below(2));
    if (count == 2 && (kind == 8 || name == kl1_atom(".")))
        return kl1_cons(parts[0], random_below(2) ? parts[1] : kl1_cons(parts[1], KL1_NIL));
    return kl1_struct(kl1_intern_functor(name, count), parts);
}

kl1_term with_parts(kl1_term term, const kl1_term *parts)
{
    if (kl1_is_list(term))
        return kl1_cons(parts[0], parts[1]);
    if (kl1_is_struct(term))
        return kl1_struct(kl1_functor_of(term), parts);
    return kl1_is_vector(term) ? kl1_vector(parts, kl1_vector_size(term)) : term;
}
