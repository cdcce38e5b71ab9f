/* fibonacci_class.c: a generator class, the endless list of Fibonacci numbers.
 *
 *     kl1cc fibonacci.kl1 fibonacci_class.c
 *
 * One object serves the whole list: it hangs on the one tail that is still unbound.  Its numbers
 * live in GMP's memory, which it frees once that tail has been dropped.
 */
#include <gmp.h>

#include <kl1.h>

typedef struct {
    mpz_t next, after_next;
} fibonacci;

extern const kl1_class kl1_fibonacci_class;

/* generic:new(fibonacci, -List) */
static void new_fibonacci(kl1_object *self, kl1_term *args)
{
    self = kl1_new_object(&kl1_fibonacci_class, 0);
    fibonacci *state = kl1_payload(self);

    mpz_init_set_ui(state->next, 0);
    mpz_init_set_ui(state->after_next, 1);
    args[0] = kl1_generate(self);
}

static kl1_term generate(kl1_object *self)
{
    fibonacci *state = kl1_payload(self);
    kl1_term number = kl1_integer_from_mpz(state->next);

    mpz_add(state->next, state->next, state->after_next);
    mpz_swap(state->next, state->after_next);
    return kl1_cons(number, kl1_generate(self));
}

static void finalize(kl1_object *self)
{
    fibonacci *state = kl1_payload(self);

    mpz_clears(state->next, state->after_next, NULL);
}

static size_t outside_bytes(const kl1_object *self)
{
    const fibonacci *state = kl1_payload(self);

    return (mpz_size(state->next) + mpz_size(state->after_next)) * sizeof(mp_limb_t);
}

const kl1_class kl1_fibonacci_class = {
    .name = "fibonacci",
    .size = sizeof(fibonacci),
    .constructors = (const kl1_method[]){{.name = "new", .modes = "-", .run = new_fibonacci}, {0}},
    .finalize = finalize,
    .outside_bytes = outside_bytes,
    .generate = generate,
};
