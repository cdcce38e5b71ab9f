/* ring.c: interning rings.
 *
 * A ring's key is also its encoding, so decoding a ring that is in use costs one look-up.  The key
 * of poly(mod(7),[x,y],lex) is "1sl 7 x y": the version of this format, a letter for the shape, a
 * letter for the order, then Z, Q or the modulus, then the variables.
 */
#include "algebra/ring.h"

#include "algebra/numbers/numbers.h"
#include "algebra/problem.h"
#include "algebra/rings/rings.h"
#include "algebra/watch.h"

#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1024, KEY_VERSION = '1', KEY_PREFIX_LENGTH = 4, MAX_VARIABLES = 1 << 20 };

static const char shape_letters[] = {
    [KL1_NUMBERS] = 'n', [KL1_DENSE] = 'd', [KL1_SPARSE] = 's', [KL1_BOOLEANS] = 'b', '\0'};
static const char order_letters[] = {
    [ORD_LEX] = 'l', [ORD_DEGLEX] = 'd', [ORD_DEGREVLEX] = 'r', '\0'};

static const kl1_ring_ops *const ops_of_kind[] = {
    [KL1_FMPZ] = &kl1_fmpz_ops,
    [KL1_FMPQ] = &kl1_fmpq_ops,
    [KL1_RESIDUE] = &kl1_residue_ops,
    [KL1_FMPZ_POLY] = &kl1_fmpz_poly_ops,
    [KL1_FMPQ_POLY] = &kl1_fmpq_poly_ops,
    [KL1_NMOD_POLY] = &kl1_nmod_poly_ops,
    [KL1_FMPZ_MOD_POLY] = &kl1_fmpz_mod_poly_ops,
    [KL1_FMPZ_MPOLY] = &kl1_fmpz_mpoly_ops,
    [KL1_FMPQ_MPOLY] = &kl1_fmpq_mpoly_ops,
    [KL1_NMOD_MPOLY] = &kl1_nmod_mpoly_ops,
    [KL1_FMPZ_MOD_MPOLY] = &kl1_fmpz_mod_mpoly_ops,
    [KL1_BOOLEAN] = &kl1_boolean_ops,
};

static kl1_ring *buckets[BUCKETS];

static bool has_key(const kl1_ring *ring, const char *key, size_t length)
{
    return ring->key.length == length && memcmp(ring->key.bytes, key, length) == 0;
}

/* A new reference, or null. */
static kl1_ring *find(const char *key, size_t length)
{
    for (kl1_ring *ring = buckets[kl1_hash_bytes(key, length) % BUCKETS]; ring;
         ring = ring->next_in_bucket)
        if (has_key(ring, key, length))
            return kl1_ring_retain(ring);
    return NULL;
}

void kl1_print_fmpz(kl1_text *out, const fmpz_t value)
{
    char *room = kl1_text_reserve(out, fmpz_sizeinbase(value, 10) + 2);

    out->length += strlen(fmpz_get_str(room, 10, value));
}

static void write_key(kl1_text *key, const kl1_ring *plan, const fmpz_t modulus)
{
    kl1_ring_kind base = plan->coefficients ? plan->coefficients->kind : plan->kind;

    kl1_text_printf(key, "%c%c%c ", KEY_VERSION, shape_letters[plan->shape],
                    order_letters[plan->order]);
    if (base == KL1_RESIDUE)
        kl1_print_fmpz(key, modulus);
    else
        kl1_text_putc(key, base == KL1_FMPZ ? 'Z' : 'Q');
    for (slong i = 0; i < plan->variable_count; i++) {
        kl1_text_putc(key, ' ');
        kl1_text_puts(key, kl1_atom_of(plan->variables[i])->name);
    }
}

static kl1_ring *create(const kl1_ring *plan, const fmpz_t modulus, kl1_text key)
{
    kl1_ring *ring = kl1_malloc(sizeof *ring);
    size_t count = (size_t) plan->variable_count;

    kl1_catch_flint_failures();
    *ring = *plan;
    ring->ops = ops_of_kind[ring->kind];
    ring->coefficients = plan->coefficients ? kl1_ring_retain(plan->coefficients) : ring;
    fmpz_init_set(ring->modulus, modulus);
    ring->variables = kl1_calloc(count + 1, sizeof(kl1_term));
    for (size_t i = 0; i < count; i++)
        ring->variables[i] = plan->variables[i];
    ring->zero_exponents = kl1_calloc(count + 1, sizeof(ulong));
    ring->key = key;
    ring->hash = kl1_hash_bytes(key.bytes, key.length);
    ring->next_in_bucket = buckets[ring->hash % BUCKETS];
    buckets[ring->hash % BUCKETS] = ring;
    if (ring->ops->open)
        ring->ops->open(ring);
    return kl1_ring_retain(ring);
}

static kl1_ring *intern(const kl1_ring *plan, const fmpz_t modulus)
{
    kl1_text key = {0};

    write_key(&key, plan, modulus);
    kl1_ring *ring = find(key.bytes, key.length);
    if (!ring)
        return create(plan, modulus, key);
    kl1_text_free(&key);
    return ring;
}

static kl1_ring *permanent_ring(kl1_ring_kind kind)
{
    static kl1_ring *rings[KL1_FMPQ + 1];
    const fmpz no_modulus = 0;

    if (!rings[kind])
        rings[kind] = intern(&(kl1_ring){.kind = kind}, &no_modulus);
    return rings[kind];
}

kl1_ring *kl1_integer_ring(void)
{
    return permanent_ring(KL1_FMPZ);
}

kl1_ring *kl1_rational_ring(void)
{
    return permanent_ring(KL1_FMPQ);
}

kl1_ring *kl1_residue_ring(const fmpz_t modulus)
{
    return intern(&(kl1_ring){.kind = KL1_RESIDUE}, modulus);
}

static kl1_ring_kind polynomial_kind(const kl1_ring *coefficients, kl1_ring_shape shape)
{
    bool is_dense = shape == KL1_DENSE;

    if (shape == KL1_BOOLEANS)
        return KL1_BOOLEAN;
    if (coefficients->kind == KL1_FMPZ)
        return is_dense ? KL1_FMPZ_POLY : KL1_FMPZ_MPOLY;
    if (coefficients->kind == KL1_FMPQ)
        return is_dense ? KL1_FMPQ_POLY : KL1_FMPQ_MPOLY;
    if (fmpz_abs_fits_ui(coefficients->modulus))
        return is_dense ? KL1_NMOD_POLY : KL1_NMOD_MPOLY;
    return is_dense ? KL1_FMPZ_MOD_POLY : KL1_FMPZ_MOD_MPOLY;
}

kl1_ring *kl1_polynomial_ring(kl1_ring *coefficients, kl1_ring_shape shape,
                              const kl1_term *variables, slong count, ordering_t order)
{
    const kl1_ring plan = {.kind = polynomial_kind(coefficients, shape),
                           .shape = shape,
                           .coefficients = coefficients,
                           .variable_count = count,
                           .variables = (kl1_term *) variables,
                           .order = order};

    return intern(&plan, coefficients->modulus);
}

kl1_ring *kl1_ring_retain(kl1_ring *ring)
{
    ring->references++;
    return ring;
}

static void destroy(kl1_ring *ring)
{
    kl1_ring **link = &buckets[ring->hash % BUCKETS];

    while (*link != ring)
        link = &(*link)->next_in_bucket;
    *link = ring->next_in_bucket;
    if (ring->ops->close)
        ring->ops->close(ring);
    if (ring->coefficients != ring)
        kl1_ring_release(ring->coefficients);
    fmpz_clear(ring->modulus);
    free(ring->variables);
    free(ring->zero_exponents);
    kl1_text_free(&ring->key);
    free(ring);
}

void kl1_ring_release(kl1_ring *ring)
{
    if (--ring->references == 0)
        destroy(ring);
}

size_t kl1_name_length(const char *text)
{
    size_t length = 0;

    for (;; length++) {
        char c = text[length];

        if (!(c >= 'a' && c <= 'z') && !(c >= 'A' && c <= 'Z') && c != '_' &&
            !(c >= '0' && c <= '9' && length > 0))
            return length;
    }
}

static int compare_addresses(const void *left, const void *right)
{
    kl1_term a = *(const kl1_term *) left, b = *(const kl1_term *) right;

    return (a > b) - (a < b);
}

kl1_problem kl1_check_variables(const kl1_term *variables, slong count)
{
    if (count < 1 || count > MAX_VARIABLES)
        return kl1_format_problem("a ring has from 1 to %d variables", MAX_VARIABLES);
    kl1_term *sorted = kl1_calloc((size_t) count, sizeof *sorted);
    kl1_problem problem = NULL;

    memcpy(sorted, variables, (size_t) count * sizeof *sorted);
    qsort(sorted, (size_t) count, sizeof *sorted, compare_addresses);
    for (slong i = 0; i < count && !problem; i++) {
        const kl1_atom_data *atom = kl1_atom_of(sorted[i]);

        if (atom->length == 0 || kl1_name_length(atom->name) != atom->length)
            problem = kl1_format_problem("'%.80s' is not a variable name", atom->name);
        else if (i > 0 && sorted[i] == sorted[i - 1])
            problem = kl1_format_problem("the variable %.80s is listed twice", atom->name);
    }
    free(sorted);
    return problem;
}

bool kl1_coefficients_form_domain(const kl1_ring *ring)
{
    kl1_ring *numbers = ring->coefficients;

    if (numbers->kind != KL1_RESIDUE)
        return true;
    if (numbers->primality == KL1_UNTESTED)
        numbers->primality = kl1_is_prime(numbers->modulus) ? KL1_PRIME : KL1_COMPOSITE;
    return numbers->primality == KL1_PRIME;
}

slong kl1_variable_index(const kl1_ring *ring, kl1_term name)
{
    for (slong i = 0; i < ring->variable_count; i++)
        if (ring->variables[i] == name)
            return i;
    return -1;
}

void kl1_encode_ring(kl1_encoder *encoder, const kl1_ring *ring)
{
    kl1_encode_bytes(encoder, ring->key.bytes, ring->key.length);
}

static kl1_ring *read_coefficients(const char *word)
{
    kl1_ring *ring = NULL;
    fmpz_t modulus;

    if (word[0] == 'Z' || word[0] == 'Q')
        return kl1_ring_retain(word[0] == 'Z' ? kl1_integer_ring() : kl1_rational_ring());
    fmpz_init(modulus);
    if (fmpz_set_str(modulus, word, 10) == 0 && fmpz_cmp_ui(modulus, 2) >= 0)
        ring = kl1_residue_ring(modulus);
    fmpz_clear(modulus);
    return ring;
}

static kl1_ring *read_variables(kl1_ring *numbers, kl1_ring_shape shape, ordering_t order,
                                char *words)
{
    kl1_term *variables = kl1_calloc(words ? strlen(words) + 1 : 1, sizeof *variables);
    kl1_ring *ring = NULL;
    slong count = 0;

    while (words)
        variables[count++] = kl1_atom(strsep(&words, " "));
    if (!kl1_check_variables(variables, count) && (shape == KL1_SPARSE || order == ORD_LEX) &&
        (shape != KL1_DENSE || count == 1) &&
        (shape != KL1_BOOLEANS || fmpz_equal_ui(numbers->modulus, 2)))
        ring = kl1_polynomial_ring(numbers, shape, variables, count, order);
    free(variables);
    return ring;
}

/* Cuts KEY into words.  It is lenient: the caller checks that the ring has this very key. */
static kl1_ring *read_key(char *key)
{
    if (strlen(key) <= KEY_PREFIX_LENGTH)
        return NULL;
    const char *shape = strchr(shape_letters, key[1]), *order = strchr(order_letters, key[2]);
    char *words = key + KEY_PREFIX_LENGTH;
    kl1_ring *numbers = shape && order ? read_coefficients(strsep(&words, " ")) : NULL;

    if (!numbers || shape - shape_letters == KL1_NUMBERS)
        return numbers;
    kl1_ring *ring = read_variables(numbers, (kl1_ring_shape) (shape - shape_letters),
                                    (ordering_t) (order - order_letters), words);
    kl1_ring_release(numbers);
    return ring;
}

kl1_ring *kl1_decode_ring(kl1_decoder *decoder)
{
    size_t length;
    const char *key = kl1_decode_bytes(decoder, &length);
    kl1_ring *ring = find(key, length);
    kl1_text copy = {0};

    if (ring)
        return ring;
    kl1_text_add(&copy, key, length);
    ring = read_key(copy.bytes);
    kl1_text_free(&copy);
    if (!ring || has_key(ring, key, length))
        return ring;
    kl1_ring_release(ring);
    return NULL;
}
