/* algebra_support.h: what the suites of the algebra classes share: sample rings, random
 * expressions, and calls that survive an error. */
#ifndef TEST_ALGEBRA_SUPPORT_H
#define TEST_ALGEBRA_SUPPORT_H

#include "algebra/classes/classes.h"
#include "runtime/core/failure.h"
#include "runtime/core/heap.h"
#include "runtime/core/pool.h"

#include <kl1/string.h>

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

extern const kl1_class kl1_number_theory_class;

enum { MAX_ARGS = 8 };

static jmp_buf after_error;
static const char *last_error;
static uint64_t random_state;

static void catch_error(const char *message)
{
    last_error = message;
    longjmp(after_error, 1);
}

static inline void start_runtime(void)
{
    kl1_heap_start(&(kl1_heap_options){.stress = true});
    kl1_pool_start();
}

static inline void collect(void)
{
    kl1_request_collection(KL1_NONE);
    kl1_run_goals();
}

/* Without FLINT's cache, the leak sanitizer sees every integer that was not cleared. */
static inline void stop_runtime(void)
{
    collect();
    flint_cleanup_master();
}

/* Collects, and returns TERM in its new place. */
static inline kl1_term survive_collection(kl1_term term)
{
    kl1_root *root = kl1_root_new(term);

    collect();
    term = kl1_root_get(root);
    kl1_root_free(root);
    return term;
}

/* Null, or the message of the kl1_error that ACTION reports. */
static inline const char *error_of(void (*action)(void *context), void *context)
{
    if (kl1_protect(NULL, action, context))
        return NULL;
    kl1_on_fatal(catch_error);
    if (setjmp(after_error) == 0)
        kl1_report_failure();
    kl1_on_fatal(NULL);
    return last_error;
}

/* A method, or if that is null an operator on SELF and ARGS[0], whose result is ARGS[1]. */
typedef struct {
    const kl1_method *method;
    kl1_operator op;
    kl1_term self, args[MAX_ARGS];
} invocation;

static inline kl1_term ask_class(kl1_term operand, const invocation *call)
{
    if (!kl1_is_object(operand) || !kl1_object_of(operand)->type->arithmetic)
        return KL1_NONE;
    return kl1_object_of(operand)->type->arithmetic(call->op, call->self, call->args[0]);
}

static inline void invoke(void *context)
{
    invocation *call = context;

    if (call->method) {
        call->method->run(call->self == KL1_NONE ? NULL : kl1_object_of(call->self), call->args);
        return;
    }
    call->args[1] = kl1_is_integer(call->self) ? KL1_NONE : ask_class(call->self, call);
    if (call->args[1] == KL1_NONE && !kl1_is_integer(call->args[0]))
        call->args[1] = ask_class(call->args[0], call);
    if (call->args[1] == KL1_NONE)
        kl1_error("both classes declined");
}

static inline kl1_term string_of(const char *text)
{
    return kl1_string(text, strlen(text));
}

static inline kl1_term element_of(kl1_ring *ring, const char *text)
{
    return kl1_make_element(ring, string_of(text));
}

/* Primes and composites on both sides of 2^62, where fmpz grows, and of 2^64, where nmod ends. */
static const char *const sample_coefficients[] = {
    "Z", "Q", "2", "7", "12", "2^61-1", "2^64-2^32+1", "2^64-1", "3*2^66+1", "10^30"};

enum {
    SHAPES = 5,
    BOOLEAN_VARIABLES = 130,
    SAMPLE_RINGS = COUNT(sample_coefficients) * SHAPES + 1
};

/* x, y and z lie in three different words. */
static inline kl1_ring *sample_boolean_ring(void)
{
    kl1_term names[BOOLEAN_VARIABLES];

    for (int i = 0; i < BOOLEAN_VARIABLES; i++)
        names[i] = kl1_atom(kl1_format_problem("v%d", i));
    names[0] = kl1_atom("x");
    names[64] = kl1_atom("y");
    names[BOOLEAN_VARIABLES - 1] = kl1_atom("z");
    return kl1_expect_ring(KL1_STRUCT("boolean", kl1_list(names, BOOLEAN_VARIABLES)));
}

/* Numbers, polynomials in x, and those in x, y and z under each order.  The ring is never
 * released, but for a test that does so. */
static inline kl1_ring *sample_ring(int index)
{
    if (index == SAMPLE_RINGS - 1)
        return kl1_ring_retain(sample_boolean_ring());
    const char *name = sample_coefficients[index / SHAPES];
    const kl1_term names[] = {kl1_atom("x"), kl1_atom("y"), kl1_atom("z")};
    int shape = index % SHAPES;
    kl1_ring *numbers = name[0] == 'Z'   ? kl1_integer_ring()
                        : name[0] == 'Q' ? kl1_rational_ring()
                                         : kl1_expect_modulus(element_of(kl1_integer_ring(), name));

    if (shape == 0)
        return kl1_ring_retain(numbers);
    if (shape == 1)
        return kl1_polynomial_ring(numbers, KL1_DENSE, names, 1, ORD_LEX);
    return kl1_polynomial_ring(numbers, KL1_SPARSE, names, 3, (ordering_t) (shape - 2));
}

/* KL1_ALGEBRA_SEED gives every test other cases. */
static inline void seed_random(int test)
{
    const char *seed = getenv("KL1_ALGEBRA_SEED");

    random_state = (seed ? strtoull(seed, NULL, 10) << 16 : 0) + (uint64_t) test;
}

static inline unsigned random_below(unsigned bound)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned) (random_state >> 33) % bound;
}

static inline void write_random_number(kl1_text *out, const kl1_ring *ring)
{
    static const char *const large[] = {"2^60", "2^62", "2^64", "3^50"};

    if (random_below(5) == 0)
        kl1_text_printf(out, "(%s-%u)", large[random_below(COUNT(large))], random_below(3));
    else
        kl1_text_printf(out, "%u", random_below(7));
    if (ring->coefficients->kind == KL1_FMPQ && random_below(3) == 0)
        kl1_text_printf(out, "/%u", 1 + random_below(12));
}

/* A sum of up to TERMS terms, which GP can read too. */
static inline void write_random_element(kl1_text *out, const kl1_ring *ring, unsigned terms)
{
    kl1_text_putc(out, '(');
    for (unsigned left = 1 + random_below(terms); left > 0; left--) {
        kl1_text_puts(out, random_below(2) ? "+" : " - ");
        write_random_number(out, ring);
        for (slong i = 0; i < ring->variable_count && i < 3; i++)
            if (random_below(3))
                kl1_text_printf(out, "*%c^%u", "xyz"[i],
                                random_below(ring->shape == KL1_DENSE ? 5 : 3));
    }
    kl1_text_putc(out, ')');
}

static inline void write_random_matrix(kl1_text *out, const kl1_ring *ring, unsigned rows,
                                       unsigned columns)
{
    for (unsigned i = 0; i < rows * columns; i++) {
        kl1_text_puts(out, i == 0 ? "[[" : i % columns == 0 ? "],[" : ",");
        if (random_below(4) == 0)
            kl1_text_putc(out, '0');
        else
            write_random_element(out, ring, 2);
    }
    kl1_text_puts(out, "]]");
}

#endif
