/* algebra_misuse_test.c: every method and operator, on every mixture of awkward arguments, and
 * every decoder on damaged bytes.  Each must give sound values or an error of our own. */
#include "algebra/classes/matrix.h"
#include "algebra/size.h"
#include "test/unit/support/bytes.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/invocation.h"
#include "test/unit/support/random.h"
#include "test/unit/support/rings.h"

#include <kl1/string.h>

#include <check.h>
#include <string.h>

/* Limits this low are quick to reach, and what they let through is quick to compute. */
enum { LOWERED_BYTES = 1 << 13, MAX_SAMPLES = 80, TRIES_FOR_A_METHOD = 120 };

static const char *const element_texts[] = {"0",
                                            "1",
                                            "-1",
                                            "6",
                                            "2^64",
                                            "x",
                                            "6*x^2 + 3",
                                            "(x + 1)^3*(x - 2)",
                                            "x^100 + x + 1",
                                            "2*x*y - z^2",
                                            "x^1023",
                                            "x^1023*z + y^1023 + 2"};
static const char *const matrix_texts[] = {
    "[[0]]",       "[[1, 1], [1, 0]]",     "[[2, 4], [3, 6]]",
    "[[1, 2, 3]]", "[[x, 1], [2, x + 1]]", "[[x^1023, y], [z, x^1023]]"};
static const char *const integer_texts[] = {"0",    "1",    "-1",        "2",     "12",
                                            "2^26", "2^60", "2^64 + 13", "-2^64", "3^6000 + 2"};

static kl1_root *samples; /* a structure: the objects to call, then the other arguments */
static size_t object_count, sample_count;
static size_t calls_taken, calls_refused;

static kl1_term sample(size_t index)
{
    return kl1_arg(kl1_root_get(samples), index);
}

static const kl1_class *const classes[] = {&kl1_ring_class,    &kl1_rational_class,
                                           &kl1_residue_class, &kl1_polynomial_class,
                                           &kl1_matrix_class,  &kl1_number_theory_class};

typedef struct {
    kl1_ring *ring;
    kl1_term source, result;
} reading;

static void read_source(void *context)
{
    reading *job = context;
    bool is_matrix = kl1_is_string(job->source) ? *kl1_expect_string(job->source, NULL) == '['
                                                : kl1_is_list(job->source);

    job->result = (is_matrix ? kl1_make_matrix : kl1_make_element)(job->ring, job->source);
}

/* Those of the texts that RING can hold. */
static void add_texts(kl1_term *out, kl1_ring *ring, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        reading job = {ring, string_of(texts[i]), KL1_NONE};

        if (!error_of(read_source, &job))
            out[sample_count++] = job.result;
    }
}

static void make_samples(int ring_index)
{
    kl1_ring *ring = kl1_adopt_ring(sample_ring(ring_index), NULL);
    kl1_ring *other = kl1_adopt_ring(sample_ring((ring_index + SHAPES + 1) % SAMPLE_RINGS), NULL);
    kl1_term x = kl1_atom("x"), one = kl1_small(1), all[MAX_SAMPLES];
    const kl1_term strangers[] = {
        element_of(other, "5"),
        element_of(ring->coefficients, "5"),
        kl1_ring_term(other),
        kl1_make_matrix(other, string_of("[[1, 0], [0, 1]]")),
        x,
        kl1_atom("y"),
        KL1_NIL,
        kl1_float(1.5),
        string_of(""),
        string_of("x^(1"),
        string_of("(x+1)^10^9"),
        string_of("x"),
        kl1_cons(one, x),
        kl1_list((kl1_term[]){one, kl1_small(3), kl1_small(-2)}, 3),
        kl1_cons(kl1_cons(x, KL1_NIL), KL1_NIL),
        KL1_STRUCT("mod", one),
        kl1_atom("rational"),
        KL1_STRUCT("/", one, kl1_small(0)),
        KL1_STRUCT("poly", x, x),
        kl1_ring_description(ring),
        kl1_cons(KL1_STRUCT("-", one, kl1_cons(kl1_small(-1), KL1_NIL)), KL1_NIL)};

    all[sample_count++] = kl1_ring_term(ring);
    if (ring->kind == KL1_FMPZ)
        kl1_number_theory_class.constructors->run(NULL, &all[sample_count++]);
    else
        add_texts(all, ring, element_texts, COUNT(element_texts));
    add_texts(all, ring, matrix_texts, COUNT(matrix_texts));
    object_count = sample_count;
    add_texts(all, kl1_integer_ring(), integer_texts, COUNT(integer_texts));
    memcpy(all + sample_count, strangers, sizeof strangers);
    sample_count += COUNT(strangers);
    samples = kl1_root_new(kl1_struct(kl1_intern_functor(x, sample_count), all));
    seed_algebra_test(ring_index);
}

/* A value that is not in FLINT's normal form differs from the one that its text gives. */
static void check_sound(kl1_term term)
{
    const kl1_element *element = kl1_element_of(term);
    const kl1_matrix *matrix = kl1_matrix_of(term);

    if (term == KL1_NONE)
        ck_abort_msg("an output was not set");
    for (; kl1_is_list(term); term = kl1_tail(term))
        if (kl1_is_object(kl1_head(term)) && random_below(8) == 0)
            check_sound(kl1_head(term));
    if (!element && !matrix)
        return;
    kl1_object *object = kl1_object_of(term);
    reading job = {element ? element->ring : matrix->ring, KL1_NONE, KL1_NONE};
    double limit = kl1_max_bytes;

    kl1_object_text(object, &job.source);
    kl1_max_bytes = 0x1p30;
    const char *error = error_of(read_source, &job);

    kl1_max_bytes = limit;
    if (error || !object->type->equal(object, kl1_object_of(job.result)))
        ck_abort_msg("%s does not read back: %s", kl1_show(term), error ? error : "it differs");
}

static void check_call(invocation *call, const char *name, const char *modes)
{
    const char *error = error_of(invoke, call);

    calls_taken += error == NULL;
    calls_refused += error != NULL;
    if (error && strstr(error, "FLINT could not"))
        ck_abort_msg("%s of %s: %s", name, kl1_show(call->self), error);
    for (size_t i = 0; !error && modes[i]; i++)
        if (modes[i] == '-')
            check_sound(call->args[i]);
}

/* One input takes every sample in turn, and several take random ones, mostly of the ring. */
static void try_method(const kl1_method *method, size_t object)
{
    size_t inputs = 0;

    for (const char *mode = method->modes; *mode; mode++)
        inputs += *mode != '-';
    size_t tries = inputs == 0 ? 1 : inputs == 1 ? sample_count : TRIES_FOR_A_METHOD * (inputs - 1);

    for (size_t i = 0; i < tries; i++) {
        invocation call = {method, .self = object < object_count ? sample(object) : KL1_NONE};

        for (size_t k = 0; method->modes[k]; k++) {
            size_t choices = random_below(2) ? sample_count : object_count + COUNT(integer_texts);

            call.args[k] = method->modes[k] == '-'
                               ? KL1_NONE
                               : sample(inputs == 1 ? i : random_below((unsigned) choices));
        }
        check_call(&call, method->name, method->modes);
    }
    collect_all();
}

START_TEST(methods_survive)
{
    make_samples(_i);
    for (size_t i = 0; i < object_count; i++)
        for (const kl1_method *each = kl1_object_of(sample(i))->type->methods; each->name; each++)
            try_method(each, i);
    for (size_t i = 0; i < COUNT(classes); i++)
        for (const kl1_method *each = classes[i]->constructors; each->name; each++)
            try_method(each, object_count);
    ck_assert(calls_taken > 0 && calls_refused > 0);
}
END_TEST

static bool is_operand(kl1_term term)
{
    return kl1_is_integer(term) || kl1_element_of(term) || kl1_matrix_of(term);
}

START_TEST(operators_survive)
{
    make_samples(_i);
    for (const char *op = "+-*/%^=:&<"; *op; op++) {
        for (size_t i = 0; i < sample_count * sample_count; i++) {
            invocation call = {
                NULL, (kl1_operator) *op, sample(i / sample_count), {sample(i % sample_count)}};

            if (is_operand(call.self) && is_operand(call.args[0]))
                check_call(&call, kl1_operator_spelling(call.op), "+-");
        }
        collect_all();
    }
    ck_assert(calls_taken > 0 && calls_refused > 0);
}
END_TEST

static void damage(kl1_text *bytes, size_t place)
{
    static const unsigned char changes[] = {0x01, 0x02, 0x10, 0x80};

    if (decoded(bytes->bytes, place) != KL1_NONE)
        ck_abort_msg("the first %zu bytes were accepted", place);
    for (size_t i = 0; i < COUNT(changes); i++) {
        bytes->bytes[place] ^= (char) changes[i];
        kl1_term term = decoded(bytes->bytes, bytes->length);

        if (term != KL1_NONE)
            check_sound(term);
        bytes->bytes[place] ^= (char) changes[i];
    }
}

START_TEST(damaged_bytes_are_refused_or_sound)
{
    make_samples(_i);
    for (size_t i = 0; i < object_count; i++) {
        kl1_text bytes = encoded(sample(i));

        ck_assert(kl1_equal(decoded(bytes.bytes, bytes.length), sample(i)) == KL1_HOLDS);
        for (size_t place = 0; place < bytes.length; place += 1 + bytes.length / 100)
            damage(&bytes, place);
        kl1_text_free(&bytes);
        collect_all();
    }
}
END_TEST

START_TEST(a_ring_lives_as_long_as_its_values)
{
    kl1_ring *ring = sample_ring(_i);
    kl1_term matrix = survive_collection(kl1_make_matrix(ring, string_of("[[1]]")));

    ck_assert_ptr_eq(kl1_adopt_ring(sample_ring(_i), NULL), ring);
    matrix = survive_collection(matrix);
    size_t references = ring->references;

    check_sound(matrix);
    collect_all();
    ck_assert_uint_eq(ring->references, references - 1);
    kl1_ring_release(ring);
}
END_TEST

static void take_determinant(void *matrix)
{
    const kl1_matrix *a = matrix;

    kl1_determinant(kl1_new_value(a->ring, NULL), a);
}

/* A value beyond the limit could be saved, but not opened again. */
START_TEST(a_dense_determinant_keeps_to_the_limit_on_degrees)
{
    kl1_ring *ring =
        kl1_expect_ring(KL1_STRUCT("poly", KL1_STRUCT("mod", kl1_small(7)), kl1_atom("x")));
    kl1_term within = kl1_make_matrix(ring, string_of("[[x^512, 0], [0, x^512]]"));
    kl1_term beyond = kl1_make_matrix(ring, string_of("[[x^512, 0], [0, x^513]]"));

    ck_assert_ptr_null(error_of(take_determinant, (void *) kl1_matrix_of(within)));
    const char *error = error_of(take_determinant, (void *) kl1_matrix_of(beyond));

    ck_assert(error && strstr(error, KL1_TOO_LARGE));
}
END_TEST

static void start(void)
{
    start_stressed_heap();
    kl1_max_bytes = LOWERED_BYTES;
}

static void stop(void)
{
    if (samples)
        kl1_root_free(samples);
    finish_algebra_test();
}

Suite *algebra_misuse_suite(void)
{
    Suite *suite = suite_create("algebra misuse");
    TCase *cases = tcase_create("all");

    tcase_add_checked_fixture(cases, start, stop);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, methods_survive, 0, SAMPLE_RINGS);
    tcase_add_loop_test(cases, operators_survive, 0, SAMPLE_RINGS);
    tcase_add_loop_test(cases, damaged_bytes_are_refused_or_sound, 0, SAMPLE_RINGS);
    tcase_add_loop_test(cases, a_ring_lives_as_long_as_its_values, 0, SAMPLE_RINGS);
    tcase_add_test(cases, a_dense_determinant_keeps_to_the_limit_on_degrees);
    suite_add_tcase(suite, cases);
    return suite;
}
