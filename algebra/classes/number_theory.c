/* number_theory.c: functions on plain integers, as the methods of one constant object. */
#include "algebra/classes/classes.h"

#include "algebra/arithmetic.h"
#include "algebra/classes/residue.h"
#include "algebra/numbers/numbers.h"

extern const kl1_class kl1_number_theory_class;

static const kl1_object the_object = {&kl1_number_theory_class};

static void new_number_theory(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_object_term(&the_object);
}

static void is_prime(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[1] = kl1_is_prime(kl1_expect_fmpz(args[0])) ? KL1_ATOM("true") : KL1_ATOM("false");
}

static void next_prime(kl1_object *self, kl1_term *args)
{
    fmpz *prime = kl1_new_integer();

    (void) self;
    kl1_require(kl1_next_prime(prime, kl1_expect_fmpz(args[0])));
    args[1] = kl1_integer_from_fmpz(prime);
}

static const fmpz *expect_factorable(kl1_term term)
{
    const fmpz *number = kl1_expect_fmpz(term);

    if (fmpz_is_zero(number))
        kl1_error("zero has no factorisation");
    return number;
}

/* Also clears PRIMES. */
static kl1_term take_primes(fmpz_factor_t primes)
{
    kl1_list_builder pairs = {0};

    for (slong i = 0; i < primes->num; i++)
        kl1_append(&pairs, KL1_STRUCT("-", kl1_integer_from_fmpz(&primes->p[i]),
                                      kl1_small(primes->exp[i])));
    fmpz_factor_clear(primes);
    return kl1_built_list(&pairs);
}

static void factor(kl1_object *self, kl1_term *args)
{
    fmpz_factor_t primes;

    (void) self;
    fmpz_factor_init(primes);
    kl1_problem problem = kl1_add_prime_factors(primes, expect_factorable(args[0]));

    args[1] = take_primes(primes);
    kl1_require(problem);
}

static void factor_partly(kl1_object *self, kl1_term *args)
{
    fmpz *rest = kl1_new_integer();
    fmpz_factor_t primes;

    (void) self;
    fmpz_factor_init(primes);
    kl1_seek_prime_factors(primes, rest, expect_factorable(args[0]),
                           kl1_expect_range(args[1], 0, INT32_MAX));
    args[2] = take_primes(primes);
    args[3] = kl1_integer_from_fmpz(rest);
}

static void gcd(kl1_object *self, kl1_term *args)
{
    fmpz *divisor = kl1_new_integer();

    (void) self;
    fmpz_gcd(divisor, kl1_expect_fmpz(args[0]), kl1_expect_fmpz(args[1]));
    args[2] = kl1_integer_from_fmpz(divisor);
}

static void extended_gcd(kl1_object *self, kl1_term *args)
{
    fmpz *divisor = kl1_new_integer(), *s = kl1_new_integer(), *t = kl1_new_integer();

    (void) self;
    fmpz_xgcd_canonical_bezout(divisor, s, t, kl1_expect_fmpz(args[0]), kl1_expect_fmpz(args[1]));
    args[2] = kl1_integer_from_fmpz(divisor);
    args[3] = kl1_integer_from_fmpz(s);
    args[4] = kl1_integer_from_fmpz(t);
}

static void powmod(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_modulus(args[2]);
    kl1_value *power = kl1_new_value(ring, NULL);

    (void) self;
    kl1_require(kl1_power(ring, power, kl1_expect_value(args[0], ring), kl1_expect_fmpz(args[1])));
    args[3] = kl1_integer_from_fmpz(power->fmpz);
}

static void square_root(kl1_object *self, kl1_term *args)
{
    const fmpz *square = kl1_expect_fmpz(args[0]);
    fmpz *root = kl1_new_integer();

    (void) self;
    if (fmpz_sgn(square) < 0)
        kl1_error("%s is negative", kl1_show(args[0]));
    fmpz_sqrt(root, square);
    args[1] = kl1_integer_from_fmpz(root);
}

static void primitive_root(kl1_object *self, kl1_term *args)
{
    kl1_ring *ring = kl1_expect_modulus(args[0]);
    fmpz *root = kl1_new_integer();

    (void) self;
    kl1_require_domain(ring);
    kl1_require(kl1_primitive_root(ring, root));
    args[1] = kl1_integer_from_fmpz(root);
}

static void order(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[2] = kl1_order_term(kl1_expect_modulus(args[1]), args[0]);
}

static void log_of(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[3] = kl1_logarithm_term(kl1_expect_modulus(args[2]), args[0], args[1], KL1_NONE);
}

static void log_given_order(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[4] = kl1_logarithm_term(kl1_expect_modulus(args[3]), args[0], args[1], args[2]);
}

static void encode(const kl1_object *self, kl1_encoder *encoder)
{
    (void) self;
    (void) encoder;
}

static kl1_term decode(kl1_decoder *decoder)
{
    (void) decoder;
    return kl1_object_term(&the_object);
}

static const kl1_method constructors[] = {KL1_METHOD("new", "-", new_number_theory), {0}};

static const kl1_method methods[] = {
    KL1_METHOD("is_prime", "+-", is_prime),
    KL1_METHOD("next_prime", "+-", next_prime),
    KL1_METHOD("factor", "+-", factor),
    KL1_METHOD("factor", "++--", factor_partly),
    KL1_METHOD("gcd", "++-", gcd),
    KL1_METHOD("extended_gcd", "++---", extended_gcd),
    KL1_METHOD("powmod", "+++-", powmod),
    KL1_METHOD("square_root", "+-", square_root),
    KL1_METHOD("primitive_root", "+-", primitive_root),
    KL1_METHOD("order", "++-", order),
    KL1_METHOD("log", "+++-", log_of),
    KL1_METHOD("log", "++++-", log_given_order),
    {0},
};

const kl1_class kl1_number_theory_class = {
    .name = "number_theory",
    .constructors = constructors,
    .methods = methods,
    .pure = true,
    .encode = encode,
    .decode = decode,
};
KL1_REGISTER_CLASS(number_theory)
