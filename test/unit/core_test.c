/* core_test.c: symbols, the collector, variables and the pool. */
#include "runtime/base/memory.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"
#include "runtime/core/variable.h"
#include "test/unit/support/heap.h"

#include <check.h>
#include <stdlib.h>

static int64_t recorded[64];
static size_t record_count;

static void run_record(const kl1_term *args, const kl1_predicate *self)
{
    (void) self;
    recorded[record_count++] = kl1_small_value(kl1_deref(args[0]));
}

static const kl1_predicate record = {.run = run_record, .name = "record", .arity = 1};

static kl1_goal *recording(int64_t value, int64_t priority)
{
    kl1_goal *goal = kl1_new_goal(&record, (kl1_term[]){kl1_small(value)});

    goal->priority = priority;
    return goal;
}

START_TEST(atoms_and_functors_are_unique)
{
    ck_assert(kl1_atom("[]") == KL1_NIL);
    ck_assert(kl1_atom_from_bytes("a\0b", 3) != kl1_atom("a"));
    kl1_term first = kl1_atom("first");
    for (int i = 0; i < 5000; i++)
        kl1_intern_functor(kl1_atom_from_bytes((const char *) &i, sizeof i), 2);
    ck_assert(kl1_atom("first") == first);
    ck_assert(kl1_intern_functor(first, 2) == kl1_intern_functor(first, 2));
    ck_assert(kl1_intern_functor(first, 2) != kl1_intern_functor(first, 3));
}
END_TEST

START_TEST(collection_keeps_sharing_and_cycles)
{
    kl1_term variable = kl1_new_variable(), shared = kl1_cons(kl1_small(7), variable);
    kl1_root *root = kl1_root_new(KL1_STRUCT("f", shared, shared, kl1_new_variable()));

    kl1_unify(variable, shared);
    for (int i = 0; i < 9; i++) {
        collect_young();
        kl1_term moved = kl1_root_get(root), list = kl1_arg(moved, 0);

        ck_assert(list == kl1_arg(moved, 1));
        ck_assert(kl1_head(list) == kl1_small(7));
        ck_assert(kl1_deref(kl1_tail(list)) == list);
        ck_assert(kl1_is_ref(kl1_deref(kl1_arg(moved, 2))));
    }
    ck_assert(kl1_heap_counts.minor_collections > 0 && kl1_heap_counts.major_collections > 0);
}
END_TEST

START_TEST(binding_an_old_variable_keeps_its_young_value)
{
    kl1_root *head = kl1_root_new(kl1_new_variable()), *tail = kl1_root_new(kl1_root_get(head));

    for (int i = 0; i < 100; i++) {
        kl1_term next = kl1_new_variable();

        kl1_unify(kl1_root_get(tail), kl1_cons(kl1_small(i), next));
        kl1_root_set(tail, next);
        collect_young();
    }
    kl1_term list = kl1_deref(kl1_root_get(head));
    for (int i = 0; i < 100; i++, list = kl1_deref(kl1_tail(list)))
        ck_assert(kl1_head(list) == kl1_small(i));
}
END_TEST

static int finalized;

static void count_finalized(kl1_object *self)
{
    (void) self;
    finalized++;
}

START_TEST(only_dead_objects_are_finalized)
{
    static const kl1_class owner = {.name = "owner", .finalize = count_finalized};
    kl1_root *kept = kl1_root_new(kl1_object_term(kl1_new_object(&owner, 0)));

    kl1_new_object(&owner, 0);
    collect_all();
    ck_assert_int_eq(finalized, 1);
    kl1_root_free(kept);
    collect_all();
    ck_assert_int_eq(finalized, 2);
}
END_TEST

static void count_suspension(const kl1_goal *goal, kl1_term variable, void *count)
{
    (void) goal;
    (void) variable;
    ++*(int *) count;
}

static int suspension_count(void)
{
    int count = 0;

    kl1_each_suspension(count_suspension, &count);
    return count;
}

START_TEST(a_goal_on_two_variables_wakes_once)
{
    kl1_root *a = kl1_root_new(kl1_new_variable()), *b = kl1_root_new(kl1_new_variable());

    kl1_stall(recording(1, 0), kl1_also_await(kl1_root_get(a), kl1_root_get(b)));
    collect_all();
    ck_assert_int_eq(suspension_count(), 2);
    kl1_unify(kl1_root_get(b), KL1_NIL);
    collect_young();
    ck_assert_int_eq(suspension_count(), 0);
    kl1_unify(kl1_root_get(a), KL1_NIL);
    kl1_run_goals();
    ck_assert_int_eq(record_count, 1);
}
END_TEST

START_TEST(an_unreachable_goal_is_still_listed)
{
    kl1_stall(recording(1, 0), kl1_new_variable());
    collect_young();
    collect_all();
    ck_assert_int_eq(suspension_count(), 1);
}
END_TEST

START_TEST(higher_priorities_run_first)
{
    for (int64_t i = 0; i < 64; i++)
        kl1_enqueue(recording(i * 37 % 64, i * 37 % 64 * 128));
    collect_young();
    ck_assert_int_eq(record_count, 64);
    for (size_t i = 0; i < 64; i++)
        ck_assert_int_eq(recorded[i], 63 - i);
}
END_TEST

/* The kernel would grant this, as none of it is touched. */
START_TEST(a_block_cannot_grow_to_all_of_the_memory)
{
    free(kl1_realloc(NULL, kl1_memory_bytes() / 8, 7));
}
END_TEST

Suite *core_suite(void)
{
    Suite *suite = suite_create("core");
    TCase *tests = tcase_create("core");

    tcase_add_checked_fixture(tests, start_stressed_heap, NULL);
    tcase_add_test(tests, atoms_and_functors_are_unique);
    tcase_add_test(tests, collection_keeps_sharing_and_cycles);
    tcase_add_test(tests, binding_an_old_variable_keeps_its_young_value);
    tcase_add_test(tests, only_dead_objects_are_finalized);
    tcase_add_test(tests, a_goal_on_two_variables_wakes_once);
    tcase_add_test(tests, an_unreachable_goal_is_still_listed);
    tcase_add_test(tests, higher_priorities_run_first);
    tcase_add_exit_test(tests, a_block_cannot_grow_to_all_of_the_memory, 255);
    suite_add_tcase(suite, tests);
    return suite;
}
