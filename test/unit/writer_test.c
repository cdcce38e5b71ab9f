/* writer_test.c: what is written reads back, however the term arrives. */
#include "generic/io/tree_term.h"
#include "runtime/core/parts.h"
#include "runtime/syntax/writer.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/random_terms.h"

#include <kl1/string.h>
#include <kl1/vector.h>

#include <check.h>
#include <string.h>

enum { SEEDS = 8, TERMS = 4000 };

static const kl1_op_table standard_operators;

static void write_with(kl1_text *text, kl1_term term, kl1_write_options options,
                       const kl1_op_table *operators)
{
    static kl1_writer writer;

    text->length = 0;
    kl1_writer_start(&writer, term, options);
    kl1_writer_run(&writer, operators, text, SIZE_MAX);
}

/* KL1_NONE for a syntax error. */
static kl1_term read_back(kl1_text *text, const kl1_op_table *operators, bool is_wrapped)
{
    static kl1_scanner scanner;
    static kl1_parser parser;

    kl1_text_puts(text, " .");
    kl1_scanner_restart(&scanner, 0);
    kl1_scan(&scanner, text->bytes, text->length, true);
    bool is_read = kl1_parse(&parser, &scanner, text->bytes, operators);
    kl1_term term = is_read ? kl1_term_of_tree(&parser, is_wrapped) : KL1_NONE;

    text->bytes[text->length -= 2] = '\0';
    return term;
}

static void check_round_trips(const kl1_op_table *operators)
{
    static kl1_text text, canonical;

    for (int i = 0; i < TERMS; i++) {
        kl1_term term = random_term(1 + i % 5);

        write_with(&text, term, (kl1_write_options){.style = KL1_STYLE_EXACT}, operators);
        kl1_term copy = read_back(&text, operators, false);
        if (copy != KL1_NONE && kl1_equal(term, copy) == KL1_HOLDS)
            continue;
        write_with(&canonical, term, (kl1_write_options){.style = KL1_STYLE_EXACT}, NULL);
        ck_abort_msg("%s was written as %s", canonical.bytes, text.bytes);
    }
}

START_TEST(exact_text_reads_back_equal)
{
    seed_random((uint64_t) _i);
    check_round_trips(&standard_operators);
}
END_TEST

START_TEST(exact_text_reads_back_under_any_operators)
{
    static const int priorities[] = {0, 200, 500, 500, 500, 700, 999, 1000, 1200};
    kl1_op_table operators = {0};

    seed_random((uint64_t) _i + SEEDS);
    for (int i = 0; i < 60; i++) {
        const kl1_atom_data *name = kl1_atom_of(random_atom());
        kl1_op_type type = (kl1_op_type) random_below(KL1_YF + 1);

        kl1_op_define(&operators, name->name, name->length, type, RANDOM_ITEM(priorities));
    }
    check_round_trips(&operators);
    kl1_op_table_free(&operators);
}
END_TEST

START_TEST(exact_text_departs_from_putt_only_to_read_back)
{
    static const char *const sources[][3] = {
        /* the term, then what putt and puttq write */
        {"'='(+, -)", "+ = -", "+ = -"},
        {"'='(-, a)", "- =a", "- =a"},
        {"'='(-, -1)", "- = -1", "(-)= -1"},
        {"'-'(-, 1)", "- -1", "(-)-1"},
        {"-(1)", "-1", "-(1)"},
        {"-(2 ^ 2)", "-2^2", "-(2^2)"},
        {"-(-1)", "- -1", "- -1"},
        {"f('/*', */)", "f(/*,*/)", "f('/*',*/)"},
        {"[0.1, 0.30000000000000004]", "[0.1,0.3]", "[0.1,0.30000000000000004]"}};
    kl1_text text = {0};

    for (size_t i = 0; i < COUNT(sources); i++) {
        text.length = 0;
        kl1_text_puts(&text, sources[i][0]);
        kl1_term term = read_back(&text, &standard_operators, false);

        write_with(&text, term, (kl1_write_options){.style = KL1_STYLE_PUTT}, &standard_operators);
        ck_assert_str_eq(text.bytes, sources[i][1]);
        write_with(&text, term, (kl1_write_options){.style = KL1_STYLE_EXACT}, &standard_operators);
        ck_assert_str_eq(text.bytes, sources[i][2]);
    }
    kl1_text_free(&text);
}
END_TEST

START_TEST(a_wrapped_term_is_written_as_what_it_stands_for)
{
    static kl1_text plain, wrapped;

    seed_random(1);
    for (int i = 0; i < TERMS; i++) {
        write_with(&plain, random_term(4), (kl1_write_options){.style = KL1_STYLE_EXACT},
                   &standard_operators);
        write_with(&wrapped, read_back(&plain, &standard_operators, true),
                   (kl1_write_options){.style = KL1_STYLE_EXACT, .is_wrapped = true},
                   &standard_operators);
        ck_assert_str_eq(plain.bytes, wrapped.bytes);
    }
}
END_TEST

/* A variable that stands for TERM, which is one level shown at a time. */
static kl1_term hidden(kl1_term term, kl1_root *secrets)
{
    kl1_term variable = kl1_new_variable();

    kl1_root_set(secrets, kl1_cons(kl1_cons(variable, term), kl1_root_get(secrets)));
    return variable;
}

static void reveal(kl1_term variable, kl1_root *secrets)
{
    kl1_term rest = kl1_root_get(secrets), parts[MOST_RANDOM_PARTS];

    while (kl1_head(kl1_head(rest)) != variable)
        rest = kl1_tail(rest);
    kl1_term term = kl1_tail(kl1_head(rest));
    size_t count = kl1_part_count(term);

    for (size_t i = 0; i < count; i++)
        parts[i] = hidden(kl1_part(term, i), secrets);
    kl1_unify(variable, with_parts(term, parts));
}

static void trace_writer(kl1_object *self)
{
    kl1_writer_trace(kl1_payload(self));
}

static const kl1_class writer_class = {
    .name = "writer", .size = sizeof(kl1_writer), .gc = trace_writer};

#define writer_in(root) ((kl1_writer *) kl1_payload(kl1_object_of(kl1_root_get(root))))

START_TEST(waits_pauses_and_collections_do_not_change_the_text)
{
    static kl1_text whole, pieces;
    const kl1_write_options options = {.style = KL1_STYLE_EXACT, .waits = true};
    kl1_root *secrets = kl1_root_new(KL1_NIL);
    kl1_root *holder = kl1_root_new(kl1_object_term(kl1_new_object(&writer_class, 0)));

    seed_random(2);
    for (int i = 0; i < 300; i++) {
        kl1_term term = random_term(5);
        kl1_verdict verdict;

        write_with(&whole, term, options, &standard_operators);
        kl1_root_set(secrets, KL1_NIL);
        kl1_writer_start(writer_in(holder), hidden(term, secrets), options);
        pieces.length = 0;
        while ((verdict = kl1_writer_run(writer_in(holder), &standard_operators, &pieces,
                                         pieces.length + 1 + random_below(4))) != KL1_HOLDS) {
            if (verdict != KL1_YIELD)
                reveal(verdict, secrets);
            kl1_touch(kl1_object_of(kl1_root_get(holder)));
            collect_young();
        }
        ck_assert_str_eq(pieces.bytes, whole.bytes);
    }
    kl1_writer_free(writer_in(holder));
}
END_TEST

START_TEST(a_term_a_million_deep_is_written)
{
    enum { DEPTH = 1000000 };
    kl1_term term = kl1_atom("z");
    kl1_text text = {0};

    for (int i = 0; i < DEPTH / 4; i++) {
        term = kl1_cons(KL1_STRUCT("f", KL1_STRUCT("+", term, kl1_small(1))), KL1_NIL);
        term = kl1_vector(&term, 1);
    }
    kl1_format_term(&text, term, KL1_STYLE_PUTT);
    ck_assert_uint_eq(text.length, DEPTH / 4 * strlen("{[f(+1)]}") + 1);
    ck_assert(kl1_equal(read_back(&text, &standard_operators, false), term) == KL1_HOLDS);
    ck_assert_str_eq(kl1_show(term), "{[f({[f({[...]}+1)]}+1)]}");
    kl1_text_free(&text);
}
END_TEST

START_TEST(messages_show_large_terms_briefly)
{
    kl1_term variable = kl1_new_variable(), shared = kl1_atom("leaf");
    char long_text[1000];

    ck_assert_str_eq(kl1_show(KL1_STRUCT("f", variable, kl1_atom("A b"))), "f(_,'A b')");
    kl1_unify(variable, kl1_cons(kl1_small(1), variable));
    ck_assert_str_eq(kl1_show(variable), "[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,...]");
    ck_assert_str_eq(kl1_show(kl1_vector(NULL, 1000)),
                     "{0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,...}");
    for (int i = 0; i < 200; i++)
        shared = KL1_STRUCT("g", shared, shared, shared);
    ck_assert_uint_lt(strlen(kl1_show(shared)), 400);
    memset(long_text, 'x', sizeof long_text);
    ck_assert_uint_lt(strlen(kl1_show(kl1_string(long_text, sizeof long_text))), 200);
}
END_TEST

Suite *writer_suite(void)
{
    Suite *suite = suite_create("writer");
    TCase *tests = tcase_create("writer");

    tcase_add_checked_fixture(tests, start_stressed_heap, NULL);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, exact_text_reads_back_equal, 0, SEEDS);
    tcase_add_loop_test(tests, exact_text_reads_back_under_any_operators, 0, 4 * SEEDS);
    tcase_add_test(tests, exact_text_departs_from_putt_only_to_read_back);
    tcase_add_test(tests, a_wrapped_term_is_written_as_what_it_stands_for);
    tcase_add_test(tests, waits_pauses_and_collections_do_not_change_the_text);
    tcase_add_test(tests, a_term_a_million_deep_is_written);
    tcase_add_test(tests, messages_show_large_terms_briefly);
    suite_add_tcase(suite, tests);
    return suite;
}
