/* matrix.c: the class of matrices.  One is encoded as its ring, its shape and its entries. */
#include "algebra/classes/matrix.h"

#include "algebra/codec.h"
#include "algebra/size.h"
#include "algebra/terms.h"
#include "algebra/text/text.h"
#include "algebra/watch.h"

static const kl1_matrix *matrix_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static void new_matrix(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_make_matrix(kl1_expect_ring(args[2]), args[1]);
}

static void ring(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_ring_term(matrix_in(self)->ring);
}

static void convert(kl1_object *self, kl1_term *args)
{
    args[1] = kl1_make_matrix(kl1_expect_ring(args[0]), kl1_object_term(self));
}

static void size(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(matrix_in(self)->rows);
    args[1] = kl1_small(matrix_in(self)->columns);
}

/* ARGS starts with a row and a column. */
static kl1_value *expect_entry(const kl1_matrix *a, const kl1_term *args)
{
    return kl1_entry(a, kl1_expect_range(args[0], 0, a->rows - 1),
                     kl1_expect_range(args[1], 0, a->columns - 1));
}

static void element(kl1_object *self, kl1_term *args)
{
    args[2] = kl1_value_term(matrix_in(self)->ring, expect_entry(matrix_in(self), args));
}

static void set_element(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = matrix_in(self);
    kl1_value *entry = expect_entry(kl1_convert_matrix(a->ring, a, &args[3]), args);

    kl1_require(kl1_read_source(a->ring, entry, args[2]));
}

static kl1_term list_rows(const kl1_matrix *a, bool as_infix)
{
    kl1_list_builder rows = {0};

    for (slong i = 0; i < a->rows; i++) {
        kl1_list_builder row = {0};

        for (slong j = 0; j < a->columns; j++)
            kl1_append(&row, as_infix ? kl1_value_as_infix(a->ring, kl1_entry(a, i, j))
                                      : kl1_value_term(a->ring, kl1_entry(a, i, j)));
        kl1_append(&rows, kl1_built_list(&row));
    }
    return kl1_built_list(&rows);
}

static void rows(kl1_object *self, kl1_term *args)
{
    args[0] = list_rows(matrix_in(self), false);
}

static void term(kl1_object *self, kl1_term *args)
{
    args[0] = list_rows(matrix_in(self), true);
}

static void transpose(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = matrix_in(self);
    kl1_matrix *out = kl1_new_matrix(a->ring, a->columns, a->rows, &args[0]);

    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->columns; j++)
            a->ring->ops->set(a->ring, kl1_entry(out, j, i), kl1_entry(a, i, j));
}

static void trace(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = kl1_require_square(matrix_in(self));
    kl1_value *sum = kl1_new_value(a->ring, NULL);

    for (slong i = 0; i < a->rows; i++)
        a->ring->ops->add(a->ring, sum, sum, kl1_entry(a, i, i));
    args[0] = kl1_take_value(a->ring, sum);
}

static void determinant(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = kl1_require_square(matrix_in(self));
    kl1_value *result = kl1_new_value(a->ring, NULL);

    kl1_determinant(result, a);
    args[0] = kl1_take_value(a->ring, result);
}

static void adjugate(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = kl1_require_square(matrix_in(self));

    kl1_adjugate(kl1_new_matrix_like(a, &args[0]), a);
}

static void inverse(kl1_object *self, kl1_term *args)
{
    const kl1_matrix *a = kl1_require_square(matrix_in(self));

    kl1_invert_matrix(kl1_new_matrix_like(a, &args[0]), a);
}

static void rank(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_small(kl1_matrix_rank(matrix_in(self)));
}

static size_t outside_bytes(const kl1_object *self)
{
    return kl1_matrix_bytes(matrix_in(self));
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    const kl1_matrix *a = matrix_in(self);

    kl1_encode_ring(encoder, a->ring);
    kl1_encode_unsigned(encoder, (uint64_t) a->columns);
    kl1_encode_unsigned(encoder, (uint64_t) kl1_entry_count(a));
    for (slong i = 0; i < kl1_entry_count(a); i++)
        kl1_encode_value(encoder, a->ring, &a->entries[i]);
}

static kl1_term decode(kl1_decoder *decoder)
{
    kl1_ring *entries = kl1_decode_ring(decoder);
    uint64_t columns = kl1_decode_unsigned(decoder);
    size_t count = kl1_decode_count(decoder);
    kl1_term result;

    if (!entries)
        return KL1_NONE;
    kl1_adopt_ring(entries, NULL);
    if (count == 0 || columns == 0 || count % columns != 0 ||
        (double) count * sizeof(kl1_value) > kl1_max_bytes)
        return KL1_NONE;
    kl1_matrix *a = kl1_new_matrix(entries, (slong) (count / columns), (slong) columns, &result);

    kl1_start_watch();
    for (size_t i = 0; i < count && result != KL1_NONE; i++)
        if (!kl1_decode_value(decoder, entries, &a->entries[i]))
            result = KL1_NONE;
    kl1_stop_watch();
    return result;
}

static int64_t compare(const kl1_object *self, const kl1_object *other)
{
    const kl1_matrix *a = matrix_in(self), *b = matrix_in(other);

    return a->ring == b->ring ? kl1_compare_matrices(a, b) : kl1_compare_rings(a->ring, b->ring);
}

static bool equal(const kl1_object *self, const kl1_object *other)
{
    return compare(self, other) == 0;
}

static uint64_t hash(const kl1_object *self)
{
    const kl1_matrix *a = matrix_in(self);
    uint64_t result = (uint64_t) a->columns;

    for (slong i = 0; i < kl1_entry_count(a); i++)
        result = kl1_hash_value(result, a->ring, &a->entries[i]);
    return result;
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    const kl1_matrix *a = matrix_in(self);

    (void) style;
    for (slong i = 0; i < kl1_entry_count(a); i++) {
        kl1_text_puts(out, i == 0 ? "[[" : i % a->columns == 0 ? "], [" : ", ");
        kl1_print_value(out, a->ring, &a->entries[i]);
    }
    kl1_text_puts(out, "]]");
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-**", new_matrix), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("ring", "-", ring),
    KL1_METHOD("convert", "*-", convert),
    KL1_METHOD("text", "-", kl1_object_text),
    KL1_METHOD("term", "-", term),
    KL1_METHOD("size", "--", size),
    KL1_METHOD("element", "++-", element),
    KL1_METHOD("set_element", "++*-", set_element),
    KL1_METHOD("rows", "-", rows),
    KL1_METHOD("transpose", "-", transpose),
    KL1_METHOD("trace", "-", trace),
    KL1_METHOD("determinant", "-", determinant),
    KL1_METHOD("adjugate", "-", adjugate),
    KL1_METHOD("inverse", "-", inverse),
    KL1_METHOD("rank", "-", rank),
    {0},
};

const kl1_class kl1_matrix_class = {
    .name = "matrix",
    .size = sizeof(kl1_matrix),
    .constructors = constructors,
    .methods = methods,
    .pure = true,
    .finalize = kl1_finalize_matrix,
    .outside_bytes = outside_bytes,
    .encode = encode,
    .decode = decode,
    .equal = equal,
    .compare = compare,
    .hash = hash,
    .print = print,
    .arithmetic = kl1_matrix_arithmetic,
};
KL1_REGISTER_CLASS(matrix)
