/* numbers_test.c: integer arithmetic against GMP, and the encoding of numbers. */
#include <gmp.h>

#include "runtime/codec/codec.h"
#include "runtime/values/arithmetic.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/random_terms.h"

#include <kl1/private/builtins.h>

#include <check.h>
#include <stdlib.h>

static kl1_term evaluate(kl1_operator op, kl1_term left, kl1_term right)
{
    const char code[] = {KL1_OPERAND, KL1_OPERAND, (char) op, '\0'};
    const kl1_predicate site = {.name = code, .arity = 3, .kind = KL1_EXPRESSION};

    return kl1_evaluate_guard(&site, (kl1_term[]){left, right});
}

static const struct {
    kl1_operator op;
    void (*model)(mpz_ptr, mpz_srcptr, mpz_srcptr);
} operations[] = {{KL1_OP_ADD, mpz_add},       {KL1_OP_SUBTRACT, mpz_sub},
                  {KL1_OP_MULTIPLY, mpz_mul},  {KL1_OP_DIVIDE, mpz_tdiv_q},
                  {KL1_OP_MODULO, mpz_tdiv_r}, {KL1_OP_AND, mpz_and},
                  {KL1_OP_OR, mpz_ior},        {KL1_OP_XOR, mpz_xor}};

static bool represents(kl1_term integer, mpz_srcptr value)
{
    kl1_mpz_view view;
    bool fits = mpz_cmp_si(value, KL1_SMALL_MIN) >= 0 && mpz_cmp_si(value, KL1_SMALL_MAX) <= 0;

    return kl1_is_small(integer) == fits && mpz_cmp(kl1_expect_mpz(integer, &view), value) == 0;
}

START_TEST(operators_agree_with_gmp_and_results_are_canonical)
{
    kl1_operator op = operations[_i].op;
    kl1_mpz_view a, b;
    mpz_t expected;

    mpz_init(expected);
    seed_random((uint64_t) _i);
    for (int i = 0; i < 50000; i++) {
        kl1_term left = random_integer(), right = i % 9 ? random_integer() : left;
        kl1_term result = evaluate(op, left, right);

        if (right == kl1_small(0) && (op == KL1_OP_DIVIDE || op == KL1_OP_MODULO)) {
            ck_assert(result == KL1_FAILS);
            continue;
        }
        operations[_i].model(expected, kl1_expect_mpz(left, &a), kl1_expect_mpz(right, &b));
        if (!represents(result, expected))
            ck_abort_msg("%s %c %s gave %s", kl1_show(left), op, kl1_show(right), kl1_show(result));
    }
    mpz_clear(expected);
}
END_TEST

START_TEST(shifts_are_products_and_floored_quotients)
{
    kl1_mpz_view view;
    mpz_t product, quotient;

    mpz_inits(product, quotient, NULL);
    seed_random(1);
    for (int i = 0; i < 20000; i++) {
        kl1_term value = random_integer();
        int64_t bits = (int64_t) random_below(210);

        mpz_mul_2exp(product, kl1_expect_mpz(value, &view), (mp_bitcnt_t) bits);
        mpz_fdiv_q_2exp(quotient, kl1_expect_mpz(value, &view), (mp_bitcnt_t) bits);
        if (!represents(evaluate(KL1_OP_SHIFT_LEFT, value, kl1_small(bits)), product) ||
            !represents(evaluate(KL1_OP_SHIFT_RIGHT, value, kl1_small(-bits)), product) ||
            !represents(evaluate(KL1_OP_SHIFT_RIGHT, value, kl1_small(bits)), quotient) ||
            !represents(evaluate(KL1_OP_SHIFT_LEFT, value, kl1_small(-bits)), quotient))
            ck_abort_msg("shifting %s by %d", kl1_show(value), (int) bits);
    }
    mpz_clears(product, quotient, NULL);
}
END_TEST

START_TEST(an_integer_becomes_the_nearest_float)
{
    seed_random(2);
    for (int i = 0; i < 20000; i++) {
        kl1_term tie =
            evaluate(KL1_OP_SHIFT_LEFT, kl1_small((INT64_C(1) << 53) + i), kl1_small(40));
        kl1_term value = i % 3 ? evaluate(KL1_OP_ADD, tie, kl1_small((int64_t) random_below(3) - 1))
                               : random_integer();
        kl1_term result = kl1_integer_arithmetic(KL1_OP_TO_FLOAT, value, KL1_NONE);

        if (kl1_float_value(result) != strtod(kl1_show(value), NULL))
            ck_abort_msg("float(%s) gave %s", kl1_show(value), kl1_show(result));
    }
}
END_TEST

START_TEST(c_integers_convert_at_their_limits)
{
    ck_assert_int_eq(kl1_expect_int64(kl1_integer(INT64_MIN)), INT64_MIN);
    ck_assert_int_eq(kl1_expect_int64(kl1_integer(INT64_MAX)), INT64_MAX);
    ck_assert_str_eq(kl1_show(kl1_unsigned(UINT64_MAX)), "18446744073709551615");
    ck_assert(kl1_integer(KL1_SMALL_MIN) == kl1_small(KL1_SMALL_MIN));
    ck_assert_str_eq(kl1_show(kl1_integer(KL1_SMALL_MAX + 1)), "1152921504606846976");
}
END_TEST

static const char *shown_decoded(const kl1_class *type, const char *bytes, size_t length)
{
    kl1_decoder decoder = {.next = (const unsigned char *) bytes,
                           .end = (const unsigned char *) bytes + length};
    kl1_term term = type->decode(&decoder);

    kl1_decoder_free(&decoder);
    return term == KL1_NONE ? "refused" : kl1_show(term);
}

#define DECODED(name, bytes) shown_decoded(&kl1_##name##_class, bytes, sizeof(bytes) - 1)

START_TEST(decoding_takes_only_what_encoding_makes)
{
    ck_assert_str_eq(DECODED(bignum, "\1\11\0\0\0\0\0\0\0\0\1"), "-18446744073709551616");
    ck_assert_str_eq(DECODED(bignum, "\2\11\0\0\0\0\0\0\0\0\1"), "refused");
    ck_assert_str_eq(DECODED(bignum, "\0\12\0\0\0\0\0\0\0\0\1\0"), "refused");
    ck_assert_str_eq(DECODED(bignum, "\0\1\5"), "refused");
    ck_assert_str_eq(DECODED(bignum, "\0\11\1"), "refused");
    ck_assert_str_eq(DECODED(float, "\10\0\0\0\0\0\0\370\77"), "1.5");
    ck_assert_str_eq(DECODED(float, "\7\0\0\0\0\0\370\77"), "refused");
    ck_assert_str_eq(DECODED(string, "\2hi"), "\"hi\"");
    ck_assert_str_eq(DECODED(string, "\3hi"), "refused");
    ck_assert_str_eq(DECODED(module, "\4none"), "refused");
    ck_assert_str_eq(DECODED(predicate, "\4none\1p\0"), "refused");
}
END_TEST

Suite *numbers_suite(void)
{
    Suite *suite = suite_create("numbers");
    TCase *tests = tcase_create("numbers");

    tcase_add_checked_fixture(tests, start_stressed_heap, NULL);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, operators_agree_with_gmp_and_results_are_canonical, 0,
                        COUNT(operations));
    tcase_add_test(tests, shifts_are_products_and_floored_quotients);
    tcase_add_test(tests, an_integer_becomes_the_nearest_float);
    tcase_add_test(tests, c_integers_convert_at_their_limits);
    tcase_add_test(tests, decoding_takes_only_what_encoding_makes);
    suite_add_tcase(suite, tests);
    return suite;
}
