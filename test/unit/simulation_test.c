/* simulation_test.c: programs with known results, on the network of simulation/.
 *
 * A failure names its seed as the iteration.  KL1_FIRST_SEED and KL1_SEEDS choose the range.
 */
#include "runtime/core/pool.h"
#include "test/unit/simulation/network.h"
#include "test/unit/support/random.h"

#include <check.h>

#include <stdlib.h>

enum { QUICK_SEEDS = 60, TREE_DEPTH = 6, SEARCH_DEPTH = 9, LONGEST_STREAM = 3000 };

#define PREDICATE(id, count)                                                            \
    static void run_##id(const kl1_term *args, const kl1_predicate *self);              \
    static const kl1_predicate id = {run_##id, NULL, #id, count, .kind = KL1_INTERNAL}; \
    static void run_##id(const kl1_term *args, const kl1_predicate *self)

#define TERMS(...) ((kl1_term[]){__VA_ARGS__})

static int64_t expected_total, found_total;

/* Suspends the goal if TERM is unbound. */
static bool must_wait(kl1_term term, const kl1_term *args, const kl1_predicate *self)
{
    term = kl1_deref(term);
    if (kl1_is_ref(term))
        kl1_stall(kl1_new_goal(self, args), term);
    return kl1_is_ref(term);
}

/* Sometimes the goal moves on instead, which splits the weights of its references. */
static bool wanders(const kl1_term *args, const kl1_predicate *self)
{
    unsigned choice = random_below(4);

    if (choice == 0)
        spawn_somewhere(self, args);
    else if (choice == 1)
        spawn_here(self, args);
    return choice < 2;
}

PREDICATE(unify, 2)
{
    if (!wanders(args, self))
        kl1_unify(args[0], args[1]);
}

/* Asks for a value, as a clause before `alternatively` does, and then loses interest. */
PREDICATE(glance, 1)
{
    if (!wanders(args, self) && kl1_is_ref(kl1_deref(args[0])))
        kl1_may_pass_over(kl1_deref(args[0]));
}

/* Returns a variable that will be unified with VARIABLE somewhere, or VARIABLE itself. */
static kl1_term alias(kl1_term variable)
{
    while (random_below(3) == 0) {
        kl1_term other = kl1_new_variable();

        spawn_somewhere(&unify, random_below(2) ? TERMS(variable, other) : TERMS(other, variable));
        if (random_below(4) == 0)
            spawn_somewhere(&unify, TERMS(variable, other));
        variable = other;
    }
    if (random_below(6) == 0)
        spawn_somewhere(&glance, &variable);
    return variable;
}

/* A tree is known by its label: the children of N are 2N and 2N + 1. */
static bool is_leaf(int64_t label)
{
    return label >= 1 << TREE_DEPTH || (label > 3 && label % 5 == 0);
}

static int64_t leaf_sum(int64_t label)
{
    return is_leaf(label) ? label : leaf_sum(2 * label) + leaf_sum(2 * label + 1);
}

/* grow(Tree, Label).  Now and then two nodes grow the same tree at once. */
PREDICATE(grow, 2)
{
    int64_t label = kl1_small_value(args[1]);

    if (wanders(args, self))
        return;
    if (random_below(8) == 0)
        spawn_somewhere(self, args);
    if (is_leaf(label)) {
        kl1_unify(alias(args[0]), args[1]);
        return;
    }
    kl1_term left = kl1_new_variable(), right = kl1_new_variable();

    spawn_somewhere(self, TERMS(alias(left), kl1_small(2 * label)));
    kl1_unify(alias(args[0]), KL1_STRUCT("fork", left, right));
    spawn_somewhere(self, TERMS(alias(right), kl1_small(2 * label + 1)));
}

PREDICATE(inspect, 2)
{
    int64_t label = kl1_small_value(args[1]);

    if (wanders(args, self) || must_wait(args[0], args, self))
        return;
    kl1_term tree = kl1_deref(args[0]);

    if (is_leaf(label)) {
        found_total += kl1_small_value(tree);
        return;
    }
    ck_assert(kl1_is_struct(tree));
    for (int i = 0; i < 2; i++)
        spawn_somewhere(self, TERMS(alias(kl1_arg(tree, i)), kl1_small(2 * label + i)));
}

static void start_tree(void)
{
    kl1_term tree = kl1_new_variable();

    spawn_somewhere(&grow, TERMS(tree, kl1_small(1)));
    for (unsigned readers = 1 + random_below(3); readers > 0; readers--) {
        spawn_somewhere(&inspect, TERMS(tree, kl1_small(1)));
        expected_total += leaf_sum(1);
    }
}

/* produce(Stream, Count): question(Count, Answer) down to 1, in batches; a few await answers. */
PREDICATE(produce, 2)
{
    int64_t count = kl1_small_value(args[1]);
    kl1_term stream = args[0];

    for (unsigned batch = 1U << random_below(9); batch > 0 && count > 0; batch--, count--) {
        kl1_term rest = kl1_new_variable();
        kl1_term answer = count % 64 == 0 ? kl1_new_variable() : kl1_small(count);

        kl1_unify(stream, kl1_cons(KL1_STRUCT("question", kl1_small(count), answer), rest));
        if (count % 64 == 0)
            spawn_here(&inspect, TERMS(answer, kl1_small(1 << TREE_DEPTH)));
        stream = rest;
    }
    if (count == 0)
        kl1_unify(stream, KL1_NIL);
    else
        (random_below(16) ? spawn_here : spawn_somewhere)(self, TERMS(stream, kl1_small(count)));
}

PREDICATE(forward, 2)
{
    if (must_wait(args[0], args, self))
        return;
    kl1_term input = kl1_deref(args[0]), rest = kl1_new_variable();

    if (input == KL1_NIL) {
        kl1_unify(args[1], KL1_NIL);
        return;
    }
    kl1_unify(args[1], kl1_cons(kl1_head(input), rest));
    kl1_enqueue(kl1_new_goal(self, TERMS(kl1_tail(input), rest)));
}

/* consume(Stream, Next, Last): checks the order and answers, and walks away after Last. */
PREDICATE(consume, 3)
{
    if (must_wait(args[0], args, self))
        return;
    kl1_term stream = kl1_deref(args[0]);

    if (args[1] == kl1_small(0)) {
        ck_assert(stream == KL1_NIL);
        found_total++;
        return;
    }
    kl1_term question = kl1_deref(kl1_head(stream));
    const kl1_term next[] = {kl1_tail(stream), args[1] - kl1_small(1), args[2]};

    kl1_unify(question, KL1_STRUCT("question", args[1], args[1])); /* a mismatch is fatal */
    if (args[1] == args[2])
        found_total++;
    else if (random_below(100) > 0)
        kl1_enqueue(kl1_new_goal(self, next));
    else
        (random_below(4) ? spawn_here : spawn_somewhere)(self, next);
}

static void start_stream(void)
{
    const int64_t count = 1 + random_below(LONGEST_STREAM);
    kl1_term stream = kl1_new_variable();

    spawn_somewhere(&produce, TERMS(alias(stream), kl1_small(count)));
    for (int64_t asked = 64; asked <= count; asked += 64)
        expected_total += asked;
    for (unsigned filters = random_below(3); filters > 0; filters--) {
        kl1_term output = kl1_new_variable();

        spawn_somewhere(&forward, TERMS(stream, output));
        stream = output;
    }
    for (unsigned readers = 1 + random_below(3); readers > 0; readers--) {
        int64_t last = readers == 1 ? 0 : random_below((unsigned) count);

        spawn_somewhere(&consume, TERMS(alias(stream), kl1_small(count), kl1_small(last)));
        expected_total++;
    }
}

PREDICATE(add, 3)
{
    if (!must_wait(args[0], args, self) && !must_wait(args[1], args, self))
        kl1_unify(args[2], kl1_deref(args[0]) + kl1_deref(args[1]));
}

/* search(N, Result): the Nth Fibonacci number, by goals that any node may take. */
PREDICATE(search, 2)
{
    if (random_below(2)) {
        spawn_here(self, args);
    } else if (kl1_small_value(args[0]) < 2) {
        kl1_unify(args[1], args[0]);
    } else {
        kl1_term left = kl1_new_variable(), right = kl1_new_variable();

        kl1_enqueue(kl1_new_goal(&add, TERMS(left, right, args[1])));
        spawn_anywhere(self, TERMS(args[0] - kl1_small(1), left));
        spawn_anywhere(self, TERMS(args[0] - kl1_small(2), right));
    }
}

static void start_search(void)
{
    kl1_term result = kl1_new_variable();

    spawn_here(&search, TERMS(kl1_small(SEARCH_DEPTH), result));
    spawn_somewhere(&inspect, TERMS(result, kl1_small(1 << TREE_DEPTH)));
    expected_total += 34;
}

static void finish(void)
{
    network_run();
    ck_assert_int_eq(found_total, expected_total);
    ck_assert_uint_eq(network_drain(), 0);
}

START_TEST(trees_grown_and_read_everywhere)
{
    network_start((uint64_t) _i);
    start_tree();
    finish();
}

START_TEST(streams_under_flow_control)
{
    network_start((uint64_t) _i);
    start_stream();
    finish();
}

START_TEST(everything_at_once)
{
    network_start((uint64_t) _i);
    start_tree();
    start_stream();
    start_search();
    start_stream();
    finish();
}

static int setting(const char *name, int usual)
{
    const char *value = getenv(name);

    return value ? (int) strtol(value, NULL, 10) : usual;
}

Suite *simulation_suite(void)
{
    const int first = setting("KL1_FIRST_SEED", 0), seeds = setting("KL1_SEEDS", QUICK_SEEDS);
    Suite *suite = suite_create("simulation");
    TCase *tests = tcase_create("protocol");

    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, trees_grown_and_read_everywhere, first, first + seeds);
    tcase_add_loop_test(tests, streams_under_flow_control, first, first + seeds);
    tcase_add_loop_test(tests, everything_at_once, first, first + seeds);
    suite_add_tcase(suite, tests);
    return suite;
}
