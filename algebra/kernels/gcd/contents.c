/* contents.c: the class gcd_contents: what all the terms of a polynomial over Z have in common.
 *
 *   term_content(+F, -Term, -Rest)    the gcd of the terms of F, and F divided by it
 *   strides(+A, +B, -Strides)         the gcd of each variable's exponents, or `none` if all are 1
 *   deflate(+F, +Strides, -G)         divides each exponent by its stride
 *   inflate(+F, +Strides, -G)         multiplies it; F divides a deflated polynomial
 *   bits(+F, -Bits)                   the length of the largest coefficient
 */
#include "algebra/kernels/gcd/curve.h"
#include "algebra/size.h"

static void term_content(kl1_object *self, kl1_term *args)
{
    const kl1_element *f = kl1_expect_element(args[0], KL1_FMPZ_MPOLY);
    const fmpz_mpoly_ctx_struct *context = f->ring->context.fmpz_mpoly;
    fmpz_mpoly_struct *content = kl1_new_value(f->ring, &args[1])->fmpz_mpoly;

    (void) self;
    fmpz_mpoly_term_content(content, f->value.fmpz_mpoly, context);
    if (fmpz_mpoly_is_one(content, context) || fmpz_mpoly_is_zero(content, context))
        args[2] = args[0];
    else
        fmpz_mpoly_divides(kl1_new_value(f->ring, &args[2])->fmpz_mpoly, f->value.fmpz_mpoly,
                           content, context);
}

static void coefficient_bits(kl1_object *self, kl1_term *args)
{
    slong bits = fmpz_mpoly_max_bits(kl1_expect_element(args[0], KL1_FMPZ_MPOLY)->value.fmpz_mpoly);

    (void) self;
    args[1] = kl1_integer(FLINT_ABS(bits));
}

/* Most polynomials show within a few terms that every stride is 1. */
static void include_strides(ulong *strides, const kl1_element *f)
{
    const fmpz_mpoly_struct *poly = f->value.fmpz_mpoly;

    for (slong v = 0; v < f->ring->variable_count; v++)
        for (slong i = poly->length - 1; i >= 0 && strides[v] != 1; i--)
            strides[v] =
                n_gcd(strides[v],
                      fmpz_mpoly_get_term_var_exp_ui(poly, i, v, f->ring->context.fmpz_mpoly));
}

static void find_strides(kl1_object *self, kl1_term *args)
{
    const kl1_element *a = kl1_expect_element(args[0], KL1_FMPZ_MPOLY);
    const kl1_element *b = kl1_expect_element(args[1], KL1_FMPZ_MPOLY);
    slong variables = a->ring->variable_count;
    ulong *strides = kl1_new_array((size_t) variables, sizeof(ulong));
    bool is_any = false;

    (void) self;
    if (a->ring != b->ring)
        kl1_report_mixed_rings(a->ring, b->ring);
    include_strides(strides, a);
    include_strides(strides, b);
    for (slong v = 0; v < variables; v++) {
        strides[v] = FLINT_MAX(strides[v], 1);
        is_any |= strides[v] > 1;
    }
    args[2] = is_any ? kl1_word_list((const slong *) strides, variables) : KL1_ATOM("none");
}

typedef void rescaling(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz *shifts,
                       const fmpz *strides, const fmpz_mpoly_ctx_t context);

/* A small fmpz is a word. */
static void rescale(kl1_term *args, rescaling *change)
{
    const kl1_element *f = kl1_expect_element(args[0], KL1_FMPZ_MPOLY);
    slong variables = f->ring->variable_count;
    const fmpz *strides = kl1_expect_words(args[1], variables, 1, KL1_MAX_DEGREE);
    kl1_value *out = kl1_new_value(f->ring, &args[2]);

    change(out->fmpz_mpoly, f->value.fmpz_mpoly, kl1_new_array((size_t) variables, sizeof(fmpz)),
           strides, f->ring->context.fmpz_mpoly);
    kl1_require(kl1_check_degrees(f->ring, out));
}

static void deflate(kl1_object *self, kl1_term *args)
{
    (void) self;
    rescale(args, fmpz_mpoly_deflate);
}

static void inflate(kl1_object *self, kl1_term *args)
{
    (void) self;
    rescale(args, fmpz_mpoly_inflate);
}

static const kl1_method methods[] = {
    KL1_METHOD("term_content", "+--", term_content), KL1_METHOD("strides", "++-", find_strides),
    KL1_METHOD("deflate", "+*-", deflate),           KL1_METHOD("inflate", "+*-", inflate),
    KL1_METHOD("bits", "+-", coefficient_bits),      {0},
};

KL1_STATELESS_KERNEL(gcd_contents, methods)
