/* matrix_source.c: reading a matrix from lists or from text. */
#include "algebra/classes/matrix.h"

#include "algebra/text/text.h"
#include "algebra/watch.h"

#include <kl1/string.h>

static kl1_term from_rows(kl1_ring *ring, kl1_term rows)
{
    size_t height = kl1_expect_list(rows);
    size_t width = height > 0 ? kl1_expect_list(kl1_head(rows)) : 0;
    kl1_term result;

    if (width == 0)
        kl1_error("a matrix needs at least one row and one column");
    kl1_value *entry = kl1_new_matrix(ring, (slong) height, (slong) width, &result)->entries;

    for (size_t i = 0; i < height; i++) {
        kl1_term row = kl1_take_first(&rows);

        if (kl1_expect_list(row) != width)
            kl1_error("row %zu has length %zu, but row 0 has length %zu", i, kl1_expect_list(row),
                      width);
        while (row != KL1_NIL)
            kl1_require(kl1_read_source(ring, entry++, kl1_take_first(&row)));
    }
    return result;
}

static void expect_symbol(kl1_infix_text *text, char symbol, const char *expected)
{
    if (!kl1_accept_symbol(text, symbol))
        kl1_require(kl1_locate_problem(text, kl1_unexpected(text, expected)));
}

/* list = "[" item ("," item)* "]", where an item is an expression, or a list if HAS_ROWS */
static kl1_term parse_list(kl1_infix_text *text, kl1_ring *ring, bool has_rows)
{
    kl1_value *value = kl1_new_value(ring, NULL);
    kl1_list_builder items = {0};

    expect_symbol(text, '[', "'['");
    do {
        if (!has_rows)
            kl1_require(kl1_locate_problem(text, kl1_parse_prefix(text, ring, value)));
        kl1_append(&items, has_rows ? parse_list(text, ring, false) : kl1_take_value(ring, value));
    } while (kl1_accept_symbol(text, ','));
    expect_symbol(text, ']', "',' or ']'");
    return kl1_built_list(&items);
}

static kl1_term parse_rows(kl1_ring *ring, kl1_term string)
{
    kl1_infix_text text = kl1_open_infix(string);
    kl1_term rows = parse_list(&text, ring, true);

    kl1_skip_spaces(&text);
    if (text.next != text.end)
        kl1_require(kl1_locate_problem(&text, kl1_unexpected(&text, "the end of the text")));
    return rows;
}

kl1_term kl1_make_matrix(kl1_ring *ring, kl1_term source)
{
    kl1_term result;

    kl1_start_watch();
    if (kl1_matrix_of(source))
        kl1_convert_matrix(ring, kl1_matrix_of(source), &result);
    else
        result = from_rows(ring, kl1_is_string(source) ? parse_rows(ring, source) : source);
    kl1_stop_watch();
    return result;
}
