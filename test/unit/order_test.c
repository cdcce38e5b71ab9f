/* order_test.c: unification, equality, the standard order and hashing agree, at any depth. */
#include "runtime/core/internal.h"
#include "runtime/core/parts.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/random_terms.h"

#include <kl1/vector.h>

#include <check.h>
#include <math.h>

enum {
    LEVELS = 8,
    VARIABLES_PER_LEVEL = 2,
    VARIABLES = LEVELS * VARIABLES_PER_LEVEL,
    DEEP = 1000000
};

static int sign_of_order(kl1_term left, kl1_term right)
{
    int64_t order = 0;

    if (kl1_compare(left, right, &order) != KL1_HOLDS)
        ck_abort_msg("%s and %s did not compare", kl1_show(left), kl1_show(right));
    return (order > 0) - (order < 0);
}

static int64_t deep_hash(kl1_term term)
{
    int64_t hash = -1;

    if (kl1_hash(term, KL1_SMALL_MAX, &hash) != KL1_HOLDS || hash < 0)
        ck_abort_msg("%s did not hash", kl1_show(term));
    return hash;
}

/* From few seeds, so that equal terms at different addresses are common. */
static kl1_term term_number(uint64_t number)
{
    seed_random(number);
    return random_term((int) (number % 4));
}

START_TEST(the_order_is_total_and_agrees_with_equality_and_hashing)
{
    enum { TERMS = 300 };
    static int signs[TERMS][TERMS];

    for (int i = 0; i < TERMS * TERMS; i++) {
        kl1_term left = term_number((uint64_t) (i / TERMS)), right = term_number(i % TERMS);
        int sign = signs[i / TERMS][i % TERMS] = sign_of_order(left, right);

        if ((sign == 0) != (kl1_equal(left, right) == KL1_HOLDS) ||
            (sign == 0 && deep_hash(left) != deep_hash(right)) ||
            sign != -sign_of_order(right, left) || (i / TERMS == i % TERMS && sign != 0))
            ck_abort_msg("%s against %s", kl1_show(left), kl1_show(right));
    }
    for (int a = 0; a < TERMS; a++)
        for (int b = 0; b < TERMS; b++)
            for (int c = 0; c < TERMS && signs[a][b] <= 0; c++)
                if (signs[b][c] <= 0 && signs[a][c] > 0)
                    ck_abort_msg("terms %d, %d and %d form a circle", a, b, c);
}
END_TEST

/* A copy of TERM with variables in place of some parts.  Each level has its own, so unifying
 * two such copies makes no cycle. */
static kl1_term with_holes(kl1_term term, const kl1_term *variables)
{
    kl1_term parts[MOST_RANDOM_PARTS];
    size_t count = kl1_part_count(term);

    if (random_below(4) == 0)
        return variables[random_below(VARIABLES_PER_LEVEL)];
    for (size_t i = 0; i < count; i++)
        parts[i] = with_holes(kl1_part(term, i), variables + VARIABLES_PER_LEVEL);
    return with_parts(term, parts);
}

/* The values of the variables, with those left unbound numbered; KL1_NONE after a mismatch. */
static kl1_term solve(uint64_t seed, bool is_reversed)
{
    kl1_term variables[VARIABLES], sides[2];

    seed_random(seed);
    for (size_t i = 0; i < VARIABLES; i++)
        variables[i] = kl1_new_variable();
    kl1_term shape = KL1_STRUCT("f", random_term(2), random_term(2));
    for (size_t i = 0; i < 2; i++)
        sides[i] = with_holes(shape, variables);
    kl1_unify(sides[is_reversed], sides[!is_reversed]);
    if (kl1_has_ready_goal()) { /* the report of the failure */
        kl1_drop_goals();
        return KL1_NONE;
    }
    for (size_t i = 0; i < VARIABLES; i++)
        if (kl1_is_ref(kl1_deref(variables[i])))
            kl1_unify(variables[i], KL1_STRUCT("free", kl1_small(i)));
    ck_assert(kl1_equal(sides[0], sides[1]) == KL1_HOLDS);
    return kl1_list(variables, VARIABLES);
}

START_TEST(unification_is_symmetric)
{
    enum { TRIALS = 5000 };
    int solved = 0;

    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        kl1_term forward = solve(seed, false), backward = solve(seed, true);

        ck_assert((forward == KL1_NONE) == (backward == KL1_NONE));
        ck_assert(forward == KL1_NONE || kl1_equal(forward, backward) == KL1_HOLDS);
        solved += forward != KL1_NONE;
    }
    ck_assert(solved > TRIALS / 10 && solved < TRIALS - TRIALS / 10);
}
END_TEST

static kl1_term nest(kl1_term term)
{
    for (int i = 0; i < DEEP / 3; i++) {
        term = kl1_cons(KL1_STRUCT("f", term, kl1_small(i)), KL1_NIL);
        term = kl1_vector((kl1_term[]){term, KL1_NIL}, 2);
    }
    return term;
}

START_TEST(terms_a_million_deep_unify_compare_and_hash)
{
    kl1_term hole = kl1_new_variable(), open = nest(hole);
    kl1_term one = nest(kl1_small(1)), two = nest(kl1_small(2));
    int64_t ignored;

    ck_assert(kl1_equal(open, one) == hole);
    ck_assert(kl1_compare(one, open, &ignored) == hole);
    ck_assert(kl1_hash(open, DEEP, &ignored) == hole);
    ck_assert(kl1_hash(open, DEEP / 2, &ignored) == KL1_HOLDS);
    kl1_unify(open, one);
    ck_assert(kl1_equal(open, one) == KL1_HOLDS && kl1_equal(open, two) == KL1_FAILS);
    ck_assert_int_eq(sign_of_order(open, two), -1);
    ck_assert(deep_hash(open) == deep_hash(one) && deep_hash(one) != deep_hash(two));
}
END_TEST

static kl1_term ring(size_t length, kl1_term last)
{
    kl1_term start = kl1_new_variable(), list = kl1_cons(last, start);

    while (--length > 0)
        list = kl1_cons(kl1_small(1), list);
    kl1_unify(start, list);
    return list;
}

static kl1_term doubled(kl1_term term)
{
    for (int i = 0; i < 200; i++)
        term = KL1_STRUCT("f", term, term);
    return term;
}

START_TEST(cyclic_and_heavily_shared_terms_take_finite_time)
{
    kl1_term two = ring(2, kl1_small(1)), three = ring(3, kl1_small(1));
    kl1_term left = kl1_cons(doubled(KL1_NIL), kl1_small(1));
    kl1_term right = kl1_cons(doubled(KL1_NIL), kl1_small(2));

    ck_assert(kl1_equal(two, three) == KL1_HOLDS);
    ck_assert(deep_hash(two) == deep_hash(three));
    ck_assert_int_eq(sign_of_order(two, ring(5, kl1_small(0))), 1);
    ck_assert_int_eq(sign_of_order(left, right), -1);
    ck_assert(deep_hash(kl1_head(left)) == deep_hash(kl1_head(right)));
}
END_TEST

START_TEST(zeros_are_one_term_and_so_are_nans)
{
    ck_assert(kl1_equal(kl1_float(0.0), kl1_float(-0.0)) == KL1_HOLDS);
    ck_assert(deep_hash(kl1_float(0.0)) == deep_hash(kl1_float(-0.0)));
    ck_assert(kl1_equal(kl1_float(NAN), kl1_float(-NAN)) == KL1_HOLDS);
    ck_assert(deep_hash(kl1_float(NAN)) == deep_hash(kl1_float(-NAN)));
    ck_assert_int_eq(sign_of_order(kl1_float(INFINITY), kl1_float(NAN)), -1);
}
END_TEST

Suite *order_suite(void)
{
    Suite *suite = suite_create("order");
    TCase *tests = tcase_create("order");

    tcase_add_checked_fixture(tests, start_stressed_heap, NULL);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, the_order_is_total_and_agrees_with_equality_and_hashing);
    tcase_add_test(tests, unification_is_symmetric);
    tcase_add_test(tests, terms_a_million_deep_unify_compare_and_hash);
    tcase_add_test(tests, cyclic_and_heavily_shared_terms_take_finite_time);
    tcase_add_test(tests, zeros_are_one_term_and_so_are_nans);
    suite_add_tcase(suite, tests);
    return suite;
}
