/* rings.c: sample rings of every kind, and their elements. */
#include "test/unit/support/rings.h"

#include "test/unit/support/heap.h"
#include "test/unit/support/random.h"

#include <kl1/string.h>

#include <stdlib.h>
#include <string.h>

enum { BOOLEAN_VARIABLES = 130 };

/* Primes and composites on both sides of 2^62, where fmpz grows, and of 2^64, where nmod ends. */
static const char *const sample_coefficients[COEFFICIENT_KINDS] = {
    "Z", "Q", "2", "7", "12", "2^61-1", "2^64-2^32+1", "2^64-1", "3*2^66+1", "10^30"};

/* x, y and z lie in three different words. */
static kl1_ring *sample_boolean_ring(void)
{
    kl1_term names[BOOLEAN_VARIABLES];

    for (int i = 0; i < BOOLEAN_VARIABLES; i++)
        names[i] = kl1_atom(kl1_format_problem("v%d", i));
    names[0] = kl1_atom("x");
    names[64] = kl1_atom("y");
    names[BOOLEAN_VARIABLES - 1] = kl1_atom("z");
    return kl1_expect_ring(KL1_STRUCT("boolean", kl1_list(names, BOOLEAN_VARIABLES)));
}

kl1_ring *sample_ring(int index)
{
    if (index == SAMPLE_RINGS - 1)
        return kl1_ring_retain(sample_boolean_ring());
    const char *name = sample_coefficients[index / SHAPES];
    const kl1_term names[] = {kl1_atom("x"), kl1_atom("y"), kl1_atom("z")};
    int shape = index % SHAPES;
    kl1_ring *numbers = name[0] == 'Z'   ? kl1_integer_ring()
                        : name[0] == 'Q' ? kl1_rational_ring()
                                         : kl1_expect_modulus(element_of(kl1_integer_ring(), name));

    if (shape == 0)
        return kl1_ring_retain(numbers);
    if (shape == 1)
        return kl1_polynomial_ring(numbers, KL1_DENSE, names, 1, ORD_LEX);
    return kl1_polynomial_ring(numbers, KL1_SPARSE, names, 3, (ordering_t) (shape - 2));
}

kl1_term string_of(const char *text)
{
    return kl1_string(text, strlen(text));
}

kl1_term element_of(kl1_ring *ring, const char *text)
{
    return kl1_make_element(ring, string_of(text));
}

void seed_algebra_test(int test)
{
    const char *seed = getenv("KL1_ALGEBRA_SEED");

    seed_random((seed ? strtoull(seed, NULL, 10) << 16 : 0) + (uint64_t) test);
}

/* Without FLINT's cache, the leak sanitizer sees every integer that was not cleared. */
void finish_algebra_test(void)
{
    collect_all();
    flint_cleanup_master();
}
