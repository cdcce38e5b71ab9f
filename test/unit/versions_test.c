/* versions_test.c: no version of a vector or string ever changes, and none is slow to use. */
#include "runtime/core/heap.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/random_terms.h"

#include <kl1/private/builtins.h>

#include <check.h>
#include <string.h>

enum { VERSIONS = 24, LARGEST = 300 };

static const size_t sizes[] = {1, 3, 40, LARGEST};

static kl1_root *versions[VERSIONS];
static unsigned char models[VERSIONS][LARGEST];

/* A vector's elements are boxed, so that the collector has to follow them. */
static kl1_term element_for(kl1_term array, unsigned char byte)
{
    return kl1_is_string(array) ? kl1_small(byte) : kl1_cons(kl1_small(byte), KL1_NIL);
}

static void check_element(size_t version, size_t index)
{
    kl1_term array = kl1_root_get(versions[version]), element = KL1_NONE;

    kl1_try_method_element_3(array, kl1_small(index), &element);
    if ((kl1_is_list(element) ? kl1_head(element) : element) != kl1_small(models[version][index]))
        ck_abort_msg("element %zu of version %zu changed", index, version);
}

static void update(size_t from, size_t to, size_t index)
{
    kl1_term array = kl1_root_get(versions[from]), updated = KL1_NONE;
    unsigned char byte = (unsigned char) random_below(256);

    kl1_try_method_set_element_4(array, kl1_small(index), element_for(array, byte), &updated);
    kl1_root_set(versions[to], updated);
    memmove(models[to], models[from], LARGEST);
    models[to][index] = byte;
}

static void check_pair(size_t a, size_t b, size_t size)
{
    kl1_term left = kl1_root_get(versions[a]), right = kl1_root_get(versions[b]);
    bool is_equal = memcmp(models[a], models[b], size) == 0;

    if (kl1_is_string(left)) { /* both must be readable at once */
        const char *first = kl1_expect_string(left, NULL), *second = kl1_expect_string(right, NULL);

        ck_assert(memcmp(first, models[a], size) == 0 && memcmp(second, models[b], size) == 0);
    }
    ck_assert((kl1_equal(left, right) == KL1_HOLDS) == is_equal);
}

START_TEST(old_versions_never_change)
{
    size_t size = sizes[_i / 2], latest = 0;
    kl1_term zeros[LARGEST];

    seed_random((uint64_t) _i);
    for (size_t i = 0; i < size; i++)
        zeros[i] = kl1_small(0);
    kl1_term first = _i % 2 ? kl1_string(models[0], size) : kl1_vector(zeros, size);
    for (size_t i = 0; i < VERSIONS; i++)
        versions[i] = kl1_root_new(first);
    for (int step = 0; step < 30000; step++) {
        size_t choice = random_below(100), other = random_below(VERSIONS);

        if (choice < 50) {
            update(choice < 40 ? latest : random_below(VERSIONS), other, random_below(size));
            latest = other;
        } else if (choice < 94) {
            check_element(choice < 75 ? latest : other, random_below(size));
        } else if (choice < 96) {
            check_pair(latest, other, size);
        } else {
            collect_young();
        }
    }
    for (size_t i = 0; i < VERSIONS * size; i++)
        check_element(i % VERSIONS, i / VERSIONS);
}
END_TEST

START_TEST(a_literal_is_never_written_to)
{
    KL1_STATIC_STRING(literal, "abc", 3);
    kl1_term updated = KL1_NONE;

    ck_assert(kl1_try_set_string_element_4(kl1_object_term(&literal), kl1_small(0), kl1_small('x'),
                                           &updated));
    ck_assert_str_eq(kl1_expect_string(updated, NULL), "xbc");
    ck_assert_str_eq(literal_store.elements, "abc");
    ck_assert(literal.index == KL1_CURRENT);
}
END_TEST

START_TEST(two_versions_in_use_by_turns_stop_sharing_a_store)
{
    enum { SIZE = 1000 };
    kl1_term old = kl1_vector(NULL, SIZE), newest = old;
    size_t before = kl1_heap_words_in_use();

    for (int i = 0; i < SIZE / 10; i++)
        kl1_try_set_vector_element_4(newest, kl1_small(i), kl1_small(1), &newest);
    ck_assert_uint_lt(kl1_heap_words_in_use() - before, SIZE); /* the updates copied nothing */
    for (size_t i = 0; i < 20; i++)
        ck_assert(kl1_vector_element(old, i) != kl1_vector_element(newest, i));
    ck_assert(kl1_version_of(old)->index == KL1_CURRENT);
    ck_assert(kl1_version_of(newest)->index == KL1_CURRENT);
}
END_TEST

Suite *versions_suite(void)
{
    Suite *suite = suite_create("versions");
    TCase *tests = tcase_create("versions");

    tcase_add_checked_fixture(tests, start_stressed_heap, NULL);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, old_versions_never_change, 0, 2 * COUNT(sizes));
    tcase_add_test(tests, a_literal_is_never_written_to);
    tcase_add_test(tests, two_versions_in_use_by_turns_stop_sharing_a_store);
    suite_add_tcase(suite, tests);
    return suite;
}
