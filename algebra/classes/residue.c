/* residue.c: the class of integers modulo n. */
#include "algebra/classes/residue.h"

#include "algebra/classes/classes.h"
#include "algebra/numbers/numbers.h"
#include "algebra/terms.h"

kl1_term kl1_order_term(kl1_ring *ring, kl1_term element)
{
    fmpz *order = kl1_new_integer();

    kl1_require(kl1_multiplicative_order(ring, order, kl1_expect_value(element, ring)->fmpz));
    return kl1_integer_from_fmpz(order);
}

/* A list with a result for each of the list POWERS. */
static kl1_term logarithms(kl1_ring *ring, kl1_term powers, kl1_term base, kl1_term order)
{
    size_t count = kl1_expect_list(powers);
    kl1_logarithm *wanted = kl1_new_array(count, sizeof *wanted);
    kl1_list_builder results = {0};

    for (size_t i = 0; i < count; i++)
        wanted[i] = (kl1_logarithm){kl1_expect_value(kl1_take_first(&powers), ring)->fmpz,
                                    kl1_new_integer(), true};
    kl1_require(kl1_find_logarithms(ring, wanted, count, kl1_expect_value(base, ring)->fmpz,
                                    order == KL1_NONE ? NULL : kl1_expect_fmpz(order)));
    for (size_t i = 0; i < count; i++)
        kl1_append(&results, wanted[i].exists
                                 ? KL1_STRUCT("normal", kl1_integer_from_fmpz(wanted[i].exponent))
                                 : KL1_ATOM("abnormal"));
    return kl1_built_list(&results);
}

kl1_term kl1_logarithm_term(kl1_ring *ring, kl1_term power, kl1_term base, kl1_term order)
{
    return kl1_head(logarithms(ring, kl1_cons(power, KL1_NIL), base, order));
}

static void new_residue(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_make_element(kl1_expect_modulus(args[2]), args[1]);
}

static void lift(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer_from_fmpz(kl1_element_in(self)->value.fmpz);
}

static void symmetric_lift(kl1_object *self, kl1_term *args)
{
    fmpz *result = kl1_new_integer();

    fmpz_set(result, kl1_element_in(self)->value.fmpz);
    kl1_center(result, kl1_element_in(self)->ring->modulus);
    args[0] = kl1_integer_from_fmpz(result);
}

static void modulus(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_integer_from_fmpz(kl1_element_in(self)->ring->modulus);
}

static void order(kl1_object *self, kl1_term *args)
{
    args[0] = kl1_order_term(kl1_element_in(self)->ring, kl1_object_term(self));
}

static void log_of(kl1_object *self, kl1_term *args)
{
    args[1] =
        kl1_logarithm_term(kl1_element_in(self)->ring, kl1_object_term(self), args[0], KL1_NONE);
}

static void log_given_order(kl1_object *self, kl1_term *args)
{
    args[2] =
        kl1_logarithm_term(kl1_element_in(self)->ring, kl1_object_term(self), args[0], args[1]);
}

static void logs(kl1_object *self, kl1_term *args)
{
    args[2] = logarithms(kl1_element_in(self)->ring, args[0], kl1_object_term(self), args[1]);
}

static kl1_term decode(kl1_decoder *decoder)
{
    return kl1_element_decode(decoder, &kl1_residue_class);
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-*+", new_residue), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("lift", "-", lift),
    KL1_METHOD("symmetric_lift", "-", symmetric_lift),
    KL1_METHOD("modulus", "-", modulus),
    KL1_METHOD("order", "-", order),
    KL1_METHOD("log", "+-", log_of),
    KL1_METHOD("log", "++-", log_given_order),
    KL1_METHOD("logs", "*+-", logs),
    KL1_ELEMENT_METHODS,
    {0},
};

const kl1_class kl1_residue_class = {
    .name = "residue",
    .constructors = constructors,
    .methods = methods,
    .decode = decode,
    KL1_ELEMENT_HOOKS,
};
KL1_REGISTER_CLASS(residue)
