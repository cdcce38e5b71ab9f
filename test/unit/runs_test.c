/* runs_test.c: a list that is encoded in runs comes back with its values and its sharing. */
#include "runtime/core/heap.h"
#include "test/unit/support/bytes.h"
#include "test/unit/support/random.h"

#include <check.h>

enum { MOST_CELLS = 1100, CASES = 400 };

static void start_heap(void)
{
    kl1_heap_start(&(kl1_heap_options){0});
}

static kl1_term random_element(unsigned arity, int64_t least, uint64_t range)
{
    kl1_term args[3];

    for (size_t i = 0; i < COUNT(args); i++)
        args[i] = kl1_small(least + (int64_t) (random_word() % range));
    return arity ? kl1_struct(kl1_intern_functor(KL1_ATOM("f"), arity), args) : args[0];
}

/* Makes cells at rising addresses, some of which have the element of an earlier one. */
static void make_cells(kl1_term *cells, unsigned count, unsigned repeat_odds)
{
    static const int64_t leasts[] = {0, 0, -300, KL1_SMALL_MIN, KL1_SMALL_MAX - 999};
    const int64_t least = RANDOM_ITEM(leasts);
    const unsigned arity = random_below(4);

    for (unsigned i = 0; i < count; i++) {
        const bool repeats = i > 0 && random_below(repeat_odds) == 0;
        const kl1_term element =
            repeats ? kl1_head(cells[random_below(i)]) : random_element(arity, least, 1000);

        cells[i] = kl1_cons(element, KL1_NIL);
    }
}

/* Links them in order, but for two that change places, and now and then through a variable. */
static void link_cells(kl1_term *cells, unsigned count, unsigned odds)
{
    if (random_below(2)) {
        kl1_term *one = &cells[random_below(count)], *other = &cells[random_below(count)];
        const kl1_term moved = *one;

        *one = *other;
        *other = moved;
    }
    for (unsigned i = 1; i < count; i++) {
        kl1_tail(cells[i - 1]) = random_below(odds) == 0 ? kl1_new_variable() : cells[i];
        kl1_unify(kl1_tail(cells[i - 1]), cells[i]);
    }
}

static unsigned first_place(const kl1_term *cells, kl1_term element)
{
    unsigned place = 0;

    while (kl1_head(cells[place]) != element)
        place++;
    return place;
}

START_TEST(a_list_keeps_its_values_its_shared_elements_and_its_cycle)
{
    static const unsigned counts[] = {3, 85, 128, 256, 257, 258, 512, 513, MOST_CELLS};
    static const unsigned odds[] = {3, 200, 1000000, 1000000};
    static kl1_term cells[MOST_CELLS], copies[MOST_CELLS];

    seed_random(1);
    for (int round = 0; round < CASES; round++) {
        const unsigned count = RANDOM_ITEM(counts), target = random_below(count);

        make_cells(cells, count, RANDOM_ITEM(odds));
        link_cells(cells, count, RANDOM_ITEM(odds));
        const bool is_cycle = random_below(2);

        kl1_tail(cells[count - 1]) =
            is_cycle ? cells[target] : KL1_STRUCT("end", cells[target], kl1_head(cells[target]));
        kl1_text bytes = encoded(cells[0]);
        kl1_term rest = decoded(bytes.bytes, bytes.length);

        for (unsigned i = 0; i < count; i++, rest = kl1_tail(rest)) {
            copies[i] = rest;
            if (!kl1_is_list(rest) || kl1_equal(kl1_head(rest), kl1_head(cells[i])) != KL1_HOLDS ||
                first_place(copies, kl1_head(rest)) != first_place(cells, kl1_head(cells[i])))
                ck_abort_msg("case %d differs at cell %u", round, i);
        }
        ck_assert(copies[target] == (is_cycle ? rest : kl1_arg(rest, 0)));
        ck_assert(is_cycle || kl1_arg(rest, 1) == kl1_head(copies[target]));
        kl1_text_free(&bytes);
    }
}
END_TEST

START_TEST(small_integers_take_a_byte_each_whatever_their_sign)
{
    kl1_term elements[1000];

    for (int least = 0; least >= -100; least -= 100) {
        for (int i = 0; i < (int) COUNT(elements); i++)
            elements[i] = kl1_small(least + i % 128);
        kl1_text bytes = encoded(kl1_list(elements, COUNT(elements)));

        ck_assert_uint_lt(bytes.length, COUNT(elements) + 30);
        kl1_text_free(&bytes);
    }
}
END_TEST

Suite *runs_suite(void)
{
    Suite *suite = suite_create("runs");
    TCase *tests = tcase_create("runs");

    tcase_add_checked_fixture(tests, start_heap, NULL);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, a_list_keeps_its_values_its_shared_elements_and_its_cycle);
    tcase_add_test(tests, small_integers_take_a_byte_each_whatever_their_sign);
    suite_add_tcase(suite, tests);
    return suite;
}
