/* polynomial.c: the reader of algebra values.  The first byte picks a ring, and the rest is text.
 *
 * Text must give a problem placed within it, or a value that comes back from its printed form and
 * from its term.  Where the integers accept a text, reducing their value must give the same.
 */
#include "algebra/classes/matrix.h"
#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/text/text.h"
#include "test/fuzz/fuzz.h"
#include "test/unit/support/heap.h"
#include "test/unit/support/invocation.h"
#include "test/unit/support/rings.h"

#include <kl1/string.h>

/* Under the real limit, an input such as 9^9^9 is sound but takes seconds. */
static const double lowered_bytes = 0x1p14, real_bytes = 0x1p30;

typedef struct {
    kl1_ring *ring;
    kl1_term text, matrix;
} input;

static void check_source(kl1_ring *ring, kl1_term source, const kl1_value *expected)
{
    kl1_value *value = kl1_new_value(ring, NULL);

    kl1_max_bytes = real_bytes;
    REQUIRE(!kl1_read_source(ring, value, source));
    REQUIRE(ring->ops->equal(ring, value, expected));
    kl1_max_bytes = lowered_bytes;
}

static void check_against_integers(const input *given, const kl1_value *value)
{
    kl1_ring *integers = kl1_ring_over(given->ring, kl1_integer_ring());
    kl1_value *lifted = kl1_new_value(integers, NULL);

    if (!kl1_read_source(integers, lifted, given->text))
        check_source(given->ring, kl1_take_value(integers, lifted), value);
}

static void read_element(const input *given)
{
    kl1_infix_text text = kl1_open_infix(given->text);
    kl1_value *value = kl1_new_value(given->ring, NULL);
    kl1_text printed = {0};

    if (kl1_parse_value(&text, given->ring, value)) {
        REQUIRE(text.start <= text.next && text.next <= text.end);
        return;
    }
    kl1_print_value(&printed, given->ring, value);
    kl1_term string = kl1_string(printed.bytes, printed.length);

    kl1_text_free(&printed);
    check_source(given->ring, string, value);
    check_source(given->ring, kl1_value_as_infix(given->ring, value), value);
    check_against_integers(given, value);
}

static void make_matrix(void *context)
{
    input *given = context;

    given->matrix = kl1_make_matrix(given->ring, given->text);
}

static void read_matrix(input *given)
{
    input printed = {.ring = given->ring};

    if (error_of(make_matrix, given))
        return;
    kl1_object_text(kl1_object_of(given->matrix), &printed.text);
    kl1_max_bytes = real_bytes;
    REQUIRE(!error_of(make_matrix, &printed));
    REQUIRE(kl1_equal(printed.matrix, given->matrix) == KL1_HOLDS);
    kl1_max_bytes = lowered_bytes;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static kl1_ring *rings[SAMPLE_RINGS];

    if (!rings[0]) {
        start_stressed_heap();
        for (int i = 0; i < SAMPLE_RINGS; i++)
            rings[i] = sample_ring(i);
        kl1_max_bytes = lowered_bytes;
    }
    if (size == 0)
        return 0;
    input given = {.ring = rings[data[0] % SAMPLE_RINGS], .text = kl1_string(data + 1, size - 1)};
    kl1_infix_text text = kl1_open_infix(given.text);

    REQUIRE(kl1_expect_list(kl1_names_in(&text)) <= size / 2);
    if (*text.start == '[')
        read_matrix(&given);
    else
        read_element(&given);
    collect_all();
    return 0;
}
