/* random_numbers.c: an endless list, from the 48-bit linear congruence of nrand48. */
#include <gmp.h>

#include <kl1.h>

enum { CELLS_AT_ONCE = 32, STATE_BITS = 48, DISCARDED_BITS = 17, INCREMENT = 11 };

static const uint64_t multiplier = UINT64_C(0x5DEECE66D);

/* One object serves the whole list: it hangs on the one tail that is still unbound. */
typedef struct {
    uint64_t state;
    uint32_t range;
} sequence;

static kl1_term generate(kl1_object *self)
{
    sequence *numbers = kl1_payload(self);
    kl1_term list, *end = &list;

    for (int i = 0; i < CELLS_AT_ONCE; i++) {
        numbers->state = (numbers->state * multiplier + INCREMENT) % (UINT64_C(1) << STATE_BITS);
        *end = kl1_cons(kl1_small((uint32_t) (numbers->state >> DISCARDED_BITS) % numbers->range),
                        KL1_NIL);
        end = &kl1_tail(*end);
    }
    *end = kl1_generate(self);
    return list;
}

/* The lowest three 16-bit words of the seed's two's complement, in reverse order. */
static uint64_t first_state(kl1_term seed)
{
    kl1_mpz_view view;
    mpz_srcptr value = kl1_expect_mpz(seed, &view);
    uint64_t bits = mpz_sgn(value) < 0 ? -mpz_get_ui(value) : mpz_get_ui(value);

    return (bits & UINT16_MAX) << 32 | (bits >> 16 & UINT16_MAX) << 16 | (bits >> 32 & UINT16_MAX);
}

static void new_sequence(kl1_object *self, kl1_term *args);

const kl1_class kl1_random_numbers_class = {
    .name = "random_numbers",
    .size = sizeof(sequence),
    .constructors = (const kl1_method[]){{"new", "-+", new_sequence, false},
                                         {"new", "-++", new_sequence, false},
                                         {0}},
    .generate = generate,
};

static void new_sequence(kl1_object *self, kl1_term *args)
{
    kl1_mpz_view view;
    mpz_srcptr range = kl1_expect_mpz(args[1], &view);

    if (mpz_sgn(range) <= 0)
        kl1_error("the range must be 1 or more, but is %s", kl1_show(args[1]));
    self = kl1_new_object(&kl1_random_numbers_class, 0);
    *(sequence *) kl1_payload(self) = (sequence){
        .state = args[2] == KL1_NONE ? 0 : first_state(args[2]),
        .range = mpz_cmp_ui(range, UINT32_MAX) < 0 ? (uint32_t) mpz_get_ui(range) : UINT32_MAX};
    args[0] = kl1_generate(self);
}
