/* index_calculus.c: logarithms from relations between small primes.
 *
 * The order q exceeds the square root of p, so it divides p-1 once, and the logarithm modulo q
 * extends from the subgroup to all units; that of -1 is 0.  Each unit is a fraction of two
 * half-words.  Where both have only small prime factors, its logarithm is a sum of theirs.
 */
#include "algebra/numbers/index_calculus.h"

#include <flint/nmod.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <string.h>

enum {
    PRIME_COUNT = 256, /* about one 64-bit unit in 300 then gives a relation */
    RELATIONS_AT_ONCE = 16
};

/* The multiplicity of each small prime, then the logarithm that their product has. */
typedef ulong relation[PRIME_COUNT + 1];

/* VALUE is the place where the walk began, times the generator to the power EXPONENT. */
typedef struct {
    ulong value, exponent;
} walk;

struct kl1_index_table {
    nmod_t field, exponents;
    walk stride, from_one;
    uint32_t primes[PRIME_COUNT];
    relation echelon[PRIME_COUNT]; /* row i is zero, or starts with a 1 at place i */
};

kl1_index_table *kl1_new_index_table(ulong prime, ulong generator, ulong order)
{
    kl1_index_table *table = kl1_calloc(1, sizeof *table);

    nmod_init(&table->field, prime);
    nmod_init(&table->exponents, order);
    /* A stride that was itself a small fraction would give the same relations again and again. */
    table->stride.exponent = (ulong) ((double) order * 0.6180339887498949);
    table->stride.value = nmod_pow_ui(generator, table->stride.exponent, table->field);
    table->from_one.value = 1;
    for (size_t i = 0; i < PRIME_COUNT; i++)
        table->primes[i] = (uint32_t) n_nextprime(i ? table->primes[i - 1] : 1, 0);
    return table;
}

/* Adds SIGN to OUT for each small prime factor of NUMBER; false if it has any other. */
static bool add_factors(const kl1_index_table *table, relation out, uint32_t number, ulong sign)
{
    for (size_t i = 0; i < PRIME_COUNT && number > 1; i++)
        for (; number % table->primes[i] == 0; number /= table->primes[i])
            out[i] = nmod_add(out[i], sign, table->exponents);
    return number == 1;
}

/* Euclid's algorithm, stopped halfway, writes UNIT as a fraction, up to its sign. */
static bool factor_unit(const kl1_index_table *table, relation out, ulong unit)
{
    ulong larger = table->field.n, earlier = 0, denominator = 1;

    for (ulong half = n_sqrt(larger); unit > half;) {
        ulong rest = larger % unit, next = earlier + larger / unit * denominator;

        larger = unit;
        unit = rest;
        earlier = denominator;
        denominator = next;
    }
    memset(out, 0, sizeof(relation));
    return add_factors(table, out, (uint32_t) unit, 1) &&
           add_factors(table, out, (uint32_t) denominator, table->exponents.n - 1);
}

/* Walks on to the next relation, and eliminates from it as far as the table allows.  Returns the
 * place of its first multiplicity that is not 0, or PRIME_COUNT. */
static size_t next_relation(const kl1_index_table *table, relation out, walk *place)
{
    do {
        place->value = nmod_mul(place->value, table->stride.value, table->field);
        place->exponent = nmod_add(place->exponent, table->stride.exponent, table->exponents);
    } while (!factor_unit(table, out, place->value));
    out[PRIME_COUNT] = place->exponent;
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        if (out[i] == 0)
            continue;
        if (table->echelon[i][i] == 0)
            return i;
        _nmod_vec_scalar_addmul_nmod(out + i, table->echelon[i] + i, (slong) (PRIME_COUNT + 1 - i),
                                     nmod_neg(out[i], table->exponents), table->exponents);
    }
    return PRIME_COUNT;
}

static void learn_relation(kl1_index_table *table)
{
    relation found;
    size_t first = next_relation(table, found, &table->from_one);

    if (first < PRIME_COUNT)
        _nmod_vec_scalar_mul_nmod(table->echelon[first], found, PRIME_COUNT + 1,
                                  nmod_inv(found[first], table->exponents), table->exponents);
}

bool kl1_find_index(kl1_index_table *table, ulong element, ulong *exponent)
{
    walk from_element = {element, 0};
    relation found;

    if (nmod_pow_ui(element, table->exponents.n, table->field) != 1)
        return false;
    while (next_relation(table, found, &from_element) < PRIME_COUNT)
        for (int i = 0; i < RELATIONS_AT_ONCE; i++)
            learn_relation(table);
    *exponent = nmod_neg(found[PRIME_COUNT], table->exponents);
    return true;
}
