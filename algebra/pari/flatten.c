/* flatten.c: writing the flat form. */
#include "algebra/pari/flat.h"

#include "algebra/pari/variables.h"

typedef struct {
    long number;
    const char *name;
    kl1_pari_variable_kind kind;
} variable;

/* Both arrays are on PARI's stack, so that an error frees them. */
typedef struct {
    uint64_t *words;
    size_t count, capacity;
    variable *variables; /* those met so far */
    size_t variable_count, variable_capacity;
    int depth;
} flat_form;

typedef struct {
    GEN value;
    kl1_encoder *encoder;
} encoding;

static void put_value(flat_form *flat, GEN value);

static void *enlarge(const void *items, size_t *capacity, size_t size)
{
    enum { FIRST_CAPACITY = 16 };
    size_t old_bytes = *capacity * size;

    *capacity = 2 * *capacity + FIRST_CAPACITY;
    void *room = stack_malloc(*capacity * size);

    return items ? memcpy(room, items, old_bytes) : room;
}

static void put(flat_form *flat, long word)
{
    if (flat->count == flat->capacity)
        flat->words = enlarge(flat->words, &flat->capacity, sizeof *flat->words);
    flat->words[flat->count++] = (uint64_t) word;
}

static void put_text(flat_form *flat, const char *text)
{
    put(flat, (long) strlen(text));
    for (; *text; text++)
        put(flat, (unsigned char) *text);
}

static const variable *meet_variable(flat_form *flat, long number)
{
    for (size_t i = 0; i < flat->variable_count; i++)
        if (flat->variables[i].number == number)
            return &flat->variables[i];
    if (flat->variable_count == flat->variable_capacity)
        flat->variables = enlarge(flat->variables, &flat->variable_capacity, sizeof(variable));
    const char *name = kl1_pari_variable_name(number);

    flat->variables[flat->variable_count] =
        (variable){number, name, kl1_pari_kind_of(number, name)};
    return &flat->variables[flat->variable_count++];
}

static void put_variable(flat_form *flat, const variable *met)
{
    put(flat, met->kind);
    put_text(flat, met->name);
}

/* The components of VALUE from FIRST to LAST. */
static void put_parts(flat_form *flat, GEN value, long first, long last)
{
    for (long i = first; i <= last; i++)
        put_value(flat, gel(value, i));
}

/* Those from FIRST on, after their number. */
static void put_sequence(flat_form *flat, GEN value, long first)
{
    put(flat, lg(value) - first);
    put_parts(flat, value, first, lg(value) - 1);
}

static void put_words(flat_form *flat, GEN value, long first, long end)
{
    put(flat, end - first);
    for (long i = first; i < end; i++)
        put(flat, value[i]);
}

static void put_integer(flat_form *flat, GEN integer)
{
    put(flat, signe(integer) < 0);
    put(flat, lgefint(integer) - 2);
    for (long i = 0; i < lgefint(integer) - 2; i++)
        put(flat, *int_W(integer, i));
}

static void put_field_element(flat_form *flat, GEN element)
{
    put_variable(flat, meet_variable(flat, FF_var(element)));
    put_value(flat, FF_p_i(element));
    put_sequence(flat, FF_mod(element), 2);
    put_sequence(flat, FF_to_FpXQ(element), 2);
}

static kl1_flat_code code_of(GEN value)
{
    static const kl1_flat_code codes[] = {
        [t_INT] = KL1_FLAT_INT,           [t_REAL] = KL1_FLAT_REAL,
        [t_INTMOD] = KL1_FLAT_INTMOD,     [t_FRAC] = KL1_FLAT_FRAC,
        [t_FFELT] = KL1_FLAT_FFELT,       [t_COMPLEX] = KL1_FLAT_COMPLEX,
        [t_PADIC] = KL1_FLAT_PADIC,       [t_QUAD] = KL1_FLAT_QUAD,
        [t_POLMOD] = KL1_FLAT_POLMOD,     [t_POL] = KL1_FLAT_POL,
        [t_SER] = KL1_FLAT_SER,           [t_RFRAC] = KL1_FLAT_RFRAC,
        [t_QFB] = KL1_FLAT_QFB,           [t_VEC] = KL1_FLAT_VEC,
        [t_COL] = KL1_FLAT_COL,           [t_MAT] = KL1_FLAT_MAT,
        [t_LIST] = KL1_FLAT_LIST,         [t_STR] = KL1_FLAT_STR,
        [t_VECSMALL] = KL1_FLAT_VECSMALL, [t_CLOSURE] = KL1_FLAT_CLOSURE,
        [t_ERROR] = KL1_FLAT_ERROR,       [t_INFINITY] = KL1_FLAT_INFINITY};

    return typ(value) == t_LIST && list_typ(value) == t_LIST_MAP ? KL1_FLAT_MAP : codes[typ(value)];
}

static void put_contents(flat_form *flat, GEN value, kl1_flat_code code)
{
    switch (code) {
    case KL1_FLAT_INT:
        put_integer(flat, value);
        break;
    case KL1_FLAT_REAL:
        put(flat, signe(value) < 0);
        put(flat, expo(value));
        put_words(flat, value, 2, signe(value) ? lg(value) : 2);
        break;
    case KL1_FLAT_INTMOD:
    case KL1_FLAT_FRAC:
    case KL1_FLAT_COMPLEX:
    case KL1_FLAT_POLMOD:
    case KL1_FLAT_RFRAC:
        put_parts(flat, value, 1, 2);
        break;
    case KL1_FLAT_QUAD:
    case KL1_FLAT_QFB:
        put_parts(flat, value, 1, 3);
        break;
    case KL1_FLAT_FFELT:
        put_field_element(flat, value);
        break;
    case KL1_FLAT_PADIC:
        put(flat, valp(value));
        put(flat, precp(value));
        put_parts(flat, value, 2, 4);
        break;
    case KL1_FLAT_POL:
    case KL1_FLAT_SER:
        put_variable(flat, meet_variable(flat, varn(value)));
        if (code == KL1_FLAT_SER)
            put(flat, valser(value));
        put_sequence(flat, value, 2);
        break;
    case KL1_FLAT_VEC:
    case KL1_FLAT_COL:
    case KL1_FLAT_MAT:
        put_sequence(flat, value, 1);
        break;
    case KL1_FLAT_LIST:
        put_sequence(flat, list_data(value) ? list_data(value) : cgetg(1, t_VEC), 1);
        break;
    case KL1_FLAT_MAP:
        put_sequence(flat, maptomat_shallow(value), 1);
        break;
    case KL1_FLAT_STR:
    case KL1_FLAT_CLOSURE:
        put_text(flat, GSTR(code == KL1_FLAT_STR ? value : GENtoGENstr(value)));
        break;
    case KL1_FLAT_VECSMALL:
        put_words(flat, value, 1, lg(value));
        break;
    case KL1_FLAT_ERROR:
        put_text(flat, kl1_pari_error_text(value));
        break;
    case KL1_FLAT_INFINITY:
        put(flat, inf_get_sign(value) < 0);
        break;
    }
}

static void put_value(flat_form *flat, GEN value)
{
    kl1_pari_check_depth(++flat->depth);
    put(flat, code_of(value));
    put_contents(flat, value, code_of(value));
    flat->depth--;
}

static flat_form flatten(GEN value)
{
    flat_form flat = {0};

    put_value(&flat, value);
    return flat;
}

int kl1_pari_compare_flat(GEN a, GEN b)
{
    flat_form left = flatten(a), right = flatten(b);

    /* No flat form is the start of another. */
    for (size_t i = 0; i < left.count && i < right.count; i++)
        if (left.words[i] != right.words[i])
            return left.words[i] < right.words[i] ? -1 : 1;
    return 0;
}

uint32_t kl1_pari_hash_flat(GEN value)
{
    flat_form flat = flatten(value);

    return kl1_hash_bytes(flat.words, flat.count * sizeof *flat.words);
}

static int by_priority(const void *a, const void *b)
{
    return varncmp(((const variable *) a)->number, ((const variable *) b)->number);
}

/* A worker that hears of every older variable too makes them all in the sender's order. */
static void meet_older_variables(flat_form *flat)
{
    long end = 0;

    for (size_t i = 0; i < flat->variable_count; i++)
        if (flat->variables[i].kind == KL1_PARI_NAMED)
            end = maxss(end, flat->variables[i].number);
    for (long number = 0; number < end; number++)
        if (kl1_pari_kind_of(number, kl1_pari_variable_name(number)) == KL1_PARI_NAMED)
            meet_variable(flat, number);
}

static void encode_words(kl1_encoder *encoder, const flat_form *flat)
{
    for (size_t i = 0; i < flat->count; i++)
        kl1_encode_unsigned(encoder, flat->words[i]);
}

static kl1_term encode_value(void *input)
{
    const encoding *job = input;
    flat_form flat = flatten(job->value), heading = {0};

    if (kl1_encodes_for_worker(job->encoder))
        meet_older_variables(&flat);
    if (flat.variables)
        qsort(flat.variables, flat.variable_count, sizeof(variable), by_priority);
    put(&heading, (long) flat.variable_count);
    for (size_t i = 0; i < flat.variable_count; i++)
        put_variable(&heading, &flat.variables[i]);
    encode_words(job->encoder, &heading);
    encode_words(job->encoder, &flat);
    return KL1_NIL;
}

void kl1_pari_encode(GEN value, kl1_encoder *encoder)
{
    kl1_pari_require(NULL, encode_value, &(encoding){value, encoder});
}
