/* pari_decode_test.c: forged bytes for a PARI value are refused, or give a sound value. */
#include "test/unit/support/bytes.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/invocation.h"
#include "test/unit/support/random.h"
#include "test/unit/support/rings.h"

#include <check.h>
#include <string.h>

extern const kl1_class kl1_pari_class;

enum { FORGERIES = 400 };

static const char *const samples[] = {
    "[2^70, -3/4, 1.5, 0.E-9, Mod(3, 7), 2 - I, -oo]",
    "[ffgen(3^2, 'g) + 1, 1/7 + O(7^3), quadgen(5) + 2, Qfb(2, 1, 3)]",
    "[Mod(t, t^2 + 1) * x, x^2*y - 3, 1/x + y + O(x^3), (x + y)/(x - 1)]",
    "[[1, 2; 3, 4], [1]~, List([1]), Map([1, 2; 3, 4]), \"s\", Vecsmall([1]), (t) -> t]"};

static kl1_term value_of(const char *text)
{
    kl1_term args[] = {KL1_NONE, string_of(text), KL1_NONE};

    kl1_pari_class.constructors[0].run(NULL, args);
    return args[0];
}

static void assert_round_trip(kl1_term term)
{
    kl1_text bytes = encoded(term);
    kl1_term again = decoded(bytes.bytes, bytes.length);

    ck_assert_msg(again != KL1_NONE && kl1_equal(term, again) == KL1_HOLDS, "%s", kl1_show(term));
    ck_assert_str_eq(kl1_show(term), kl1_show(again));
    kl1_text_free(&bytes);
}

START_TEST(truncated_bytes_are_refused)
{
    kl1_text bytes = encoded(value_of(samples[_i]));

    for (size_t length = 0; length < bytes.length; length++)
        ck_assert(decoded(bytes.bytes, length) == KL1_NONE);
    kl1_text_free(&bytes);
}
END_TEST

START_TEST(forged_bytes_give_sound_values)
{
    kl1_text bytes = encoded(value_of(samples[_i]));
    int accepted = 0;

    seed_algebra_test(_i);
    for (int i = 0; i < FORGERIES; i++) {
        char *place = &bytes.bytes[random_below(bytes.length)], original = *place;

        *place = (char) random_below(random_below(4) ? 24 : 256);
        kl1_term term = decoded(bytes.bytes, bytes.length);

        if (term != KL1_NONE && kl1_is_instance(term, &kl1_pari_class)) {
            assert_round_trip(term);
            accepted++;
        }
        *place = original;
        collect_all();
    }
    ck_assert(accepted > 0 && accepted < FORGERIES);
    kl1_text_free(&bytes);
}
END_TEST

/* A closure is saved as its text, so a forged one could be any GP command. */
static const char *const commands[] = {"(1+2+3456)", "1;(t)->t+1", "(\")->\");12", "(t);(t)->t"};

START_TEST(decoding_runs_no_code)
{
    kl1_text bytes = encoded(value_of("(t)->t+123"));
    char *text = memmem(bytes.bytes, bytes.length, "(t)->t+123", strlen(commands[_i]));

    ck_assert(text && decoded(bytes.bytes, bytes.length) != KL1_NONE);
    memcpy(text, commands[_i], strlen(commands[_i]));
    ck_assert(decoded(bytes.bytes, bytes.length) == KL1_NONE);
    kl1_text_free(&bytes);
}
END_TEST

START_TEST(a_complex_zero_has_a_term)
{
    /* The flat forms of I and of 0 + 0*I; the second spells its count of words in two bytes. */
    static const char unit[] = {5, 0, 0, 0, 0, 0, 1, 1}, zero[] = {5, 0, 0, 0, 0, 0, '\x80', 0};
    kl1_text bytes = encoded(value_of("List([I])"));
    char *place = memmem(bytes.bytes, bytes.length, unit, sizeof unit);
    kl1_term term = KL1_NONE;

    ck_assert_ptr_nonnull(place);
    memcpy(place, zero, sizeof zero);
    kl1_term list = decoded(bytes.bytes, bytes.length);

    ck_assert(list != KL1_NONE);
    find_method(list, "term", 0)->run(kl1_object_of(list), &term);
    ck_assert(kl1_equal(term, KL1_STRUCT("List", kl1_cons(kl1_small(0), KL1_NIL))) == KL1_HOLDS);
    kl1_text_free(&bytes);
}
END_TEST

Suite *pari_decode_suite(void)
{
    Suite *suite = suite_create("pari_decode");
    TCase *cases = tcase_create("forgeries");

    tcase_add_checked_fixture(cases, start_stressed_heap, finish_algebra_test);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, truncated_bytes_are_refused, 0, COUNT(samples));
    tcase_add_loop_test(cases, forged_bytes_give_sound_values, 0, COUNT(samples));
    tcase_add_loop_test(cases, decoding_runs_no_code, 0, COUNT(commands));
    tcase_add_test(cases, a_complex_zero_has_a_term);
    suite_add_tcase(suite, cases);
    return suite;
}
