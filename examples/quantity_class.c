/* quantity_class.c: a data class.  A quantity is a whole number with a unit, such as 3 metre.
 *
 *     kl1cc quantity.kl1 quantity_class.c
 *
 * Invariant: a quantity never changes, and its unit is a ground term.
 */
#include <kl1.h>

#include <inttypes.h>

typedef struct {
    int64_t amount;
    kl1_term unit;
} quantity;

extern const kl1_class kl1_quantity_class;

static quantity *quantity_in(const kl1_object *self)
{
    return kl1_payload(self);
}

static kl1_term make_quantity(int64_t amount, kl1_term unit)
{
    kl1_object *object = kl1_new_object(&kl1_quantity_class, 0);

    *quantity_in(object) = (quantity){amount, unit};
    return kl1_object_term(object);
}

/* generic:new(quantity, -Quantity, +Amount, +Unit) */
static void new_quantity(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = make_quantity(kl1_expect_int64(args[1]), args[2]);
}

/* generic:amount(+Quantity, -Amount) */
static void amount(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer(quantity_in(self)->amount);
}

/* generic:is_in(+Quantity, +Unit), in a guard */
static bool is_in(kl1_object *self, kl1_term *args)
{
    return kl1_equal(quantity_in(self)->unit, args[0]) == KL1_HOLDS;
}

static void gc(kl1_object *self)
{
    kl1_trace(&quantity_in(self)->unit);
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    kl1_encode_signed(encoder, quantity_in(self)->amount);
    kl1_encode_term(encoder, quantity_in(self)->unit);
}

static kl1_term decode(kl1_decoder *decoder)
{
    kl1_term result = make_quantity(kl1_decode_signed(decoder), KL1_NIL);

    kl1_decode_term(decoder, &quantity_in(kl1_object_of(result))->unit);
    return result;
}

static int64_t compare(const kl1_object *self, const kl1_object *other)
{
    const quantity *a = quantity_in(self), *b = quantity_in(other);
    int64_t order;

    kl1_compare(a->unit, b->unit, &order);
    return order != 0 ? order : (a->amount > b->amount) - (a->amount < b->amount);
}

static bool equal(const kl1_object *self, const kl1_object *other)
{
    return compare(self, other) == 0;
}

static uint64_t hash(const kl1_object *self)
{
    return (uint64_t) quantity_in(self)->amount;
}

static void print(const kl1_object *self, kl1_text *out, kl1_style style)
{
    (void) style;
    kl1_text_printf(out, "%" PRId64 " %s", quantity_in(self)->amount,
                    kl1_show(quantity_in(self)->unit));
}

/* Quantities of one unit can be added and compared. */
static kl1_term arithmetic(kl1_operator op, kl1_term left, kl1_term right)
{
    if (!kl1_is_instance(left, &kl1_quantity_class) || !kl1_is_instance(right, &kl1_quantity_class))
        return KL1_NONE;
    const quantity *a = quantity_in(kl1_object_of(left)), *b = quantity_in(kl1_object_of(right));
    int64_t sum;

    if (kl1_equal(a->unit, b->unit) != KL1_HOLDS)
        kl1_error("the units %s and %s differ", kl1_show(a->unit), kl1_show(b->unit));
    switch (op) {
    case KL1_OP_ADD:
        if (__builtin_add_overflow(a->amount, b->amount, &sum))
            kl1_error("the sum does not fit 64 bits");
        return make_quantity(sum, a->unit);
    case KL1_OP_EQUAL:
        return kl1_small(a->amount == b->amount);
    case KL1_OP_COMPARE:
        return kl1_small(compare(kl1_object_of(left), kl1_object_of(right)));
    default:
        return KL1_NONE;
    }
}

const kl1_class kl1_quantity_class = {
    .name = "quantity",
    .size = sizeof(quantity),
    .constructors = (const kl1_method[]){{.name = "new", .modes = "-+*", .run = new_quantity}, {0}},
    .methods = (const kl1_method[]){{.name = "amount", .modes = "-", .run = amount}, {0}},
    .guard_methods =
        (const kl1_guard_method[]){{.name = "is_in", .modes = "*", .test = is_in}, {0}},
    .pure = true,
    .gc = gc,
    .encode = encode,
    .decode = decode,
    .equal = equal,
    .compare = compare,
    .hash = hash,
    .print = print,
    .arithmetic = arithmetic,
};

KL1_REGISTER_CLASS(quantity)
