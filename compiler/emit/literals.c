/* literals.c: ground terms as static data, outside the heap.
 *
 * List cells, structures and bignums share one array, `kl1_constants`; other
 * objects are C variables of their own.
 */
#include "compiler/emit/emitter.h"

#include <gmp.h>
#include <math.h>

bool is_ground(emitter *file, const term *value)
{
    static bool answers[] = {false, true};

    if (value->count == 0)
        return value->kind != TERM_VARIABLE;
    const bool *known = *map_slot(&file->groundness, value);
    if (known)
        return *known;
    size_t i = 0;
    while (i < value->count && is_ground(file, value->args[i]))
        i++;
    *map_slot(&file->groundness, value) = &answers[i == value->count];
    return i == value->count;
}

const char *real_literal(const emitter *file, double value)
{
    return format(file, signbit(value) ? "(%a)" : "%a", value);
}

static const char *next_constant(const emitter *file, size_t offset)
{
    return format(file, "kl1_constants + %zu", file->constant_count + offset);
}

static void add_constant(emitter *file, const char *word)
{
    kl1_text_printf(&file->constants, "    %s,\n", word);
    file->constant_count++;
}

static const char **parts_of(emitter *file, const term *value)
{
    const char **parts = ARENA_ARRAY(file->memory, const char *, value->count);

    for (size_t i = 0; i < value->count; i++)
        parts[i] = is_ground(file, value->args[i]) ? literal(file, value->args[i]) : "0";
    return parts;
}

const char *list_template(emitter *file, const term *list)
{
    const char **parts = parts_of(file, list), *address = next_constant(file, 0);

    for (size_t i = 0; i + 2 < list->count; i++) {
        add_constant(file, parts[i]);
        add_constant(file, format(file, "kl1_list_at(%s)", next_constant(file, 1)));
    }
    add_constant(file, parts[list->count - 2]);
    add_constant(file, parts[list->count - 1]);
    return address;
}

static const char *structure_literal(emitter *file, const term *value)
{
    const char **parts = parts_of(file, value), *address = next_constant(file, 0);

    add_constant(file,
                 format(file, "(kl1_term) %s", functor_address(file, value->name, value->count)));
    for (size_t i = 0; i < value->count; i++)
        add_constant(file, parts[i]);
    return format(file, "kl1_struct_at(%s)", address);
}

static const char *bignum_literal(emitter *file, const term *value)
{
    const char *address = next_constant(file, 0);
    mpz_t number;

    mpz_init_set_str(number, value->name->bytes, 10);
    add_constant(file, "(kl1_term) &kl1_bignum_class");
    add_constant(file, format(file, "(kl1_term) %ld", mpz_sgn(number) * (long) mpz_size(number)));
    for (size_t i = 0; i < mpz_size(number); i++)
        add_constant(file, format(file, "%#lxU", (unsigned long) mpz_getlimbn(number, (long) i)));
    mpz_clear(number);
    return format(file, "kl1_object_at(%s)", address);
}

static void define_vector(emitter *file, const term *value, const char *symbol)
{
    const char **parts = parts_of(file, value);

    kl1_text_printf(&file->objects, "KL1_STATIC_VECTOR(%s, %zu", symbol, value->count);
    for (size_t i = 0; i < value->count; i++)
        kl1_text_printf(&file->objects, ",\n    %s", parts[i]);
    kl1_text_puts(&file->objects, value->count > 0 ? ");\n" : ", 0);\n");
}

/* The object holds only the name; the second variable makes the linker bring the module in. */
static void define_module(emitter *file, const term *value, const char *symbol)
{
    kl1_text_printf(&file->objects,
                    "KL1_UNUSED KL1_STATIC_MODULE(%s, %s);\n"
                    "__attribute__((used)) static const kl1_module *const %s_module = &%s;\n",
                    symbol, atom_term(file, value->module), symbol,
                    module_symbol(file, value->module));
}

static const char *object_literal(emitter *file, const term *value)
{
    const char *symbol = format(file, "kl1_literal%zu", ++file->serial);
    kl1_text *out = &file->objects;

    if (value->kind == TERM_VECTOR)
        define_vector(file, value, symbol);
    else if (value->kind == TERM_FLOAT)
        kl1_text_printf(out,
                        "KL1_UNUSED static const kl1_float_object %s = {{&kl1_float_class}, %s};\n",
                        symbol, real_literal(file, value->real));
    else if (value->kind == TERM_STRING)
        kl1_text_printf(out, "KL1_UNUSED KL1_STATIC_STRING(%s, %s, %zu);\n", symbol,
                        c_string(file, value->name->bytes, value->name->length),
                        value->name->length);
    else if (value->kind == TERM_PREDICATE)
        kl1_text_printf(
            out, "KL1_UNUSED KL1_STATIC_PREDICATE(%s, &%s);\n", symbol,
            predicate_symbol(file, value->module, value->name, (size_t) value->integer));
    else
        define_module(file, value, symbol);
    return format(file, "kl1_object_at(&%s)", symbol);
}

const char *literal(emitter *file, const term *value)
{
    if (value->kind == TERM_INTEGER)
        return format(file, "kl1_int(%lld)", (long long) value->integer);
    if (value->kind == TERM_ATOM)
        return atom_term(file, value->name);
    const char *text = *map_slot(&file->literals, value);
    if (text)
        return text;
    if (value->kind == TERM_LIST)
        text = format(file, "kl1_list_at(%s)", list_template(file, value));
    else if (value->kind == TERM_STRUCTURE)
        text = structure_literal(file, value);
    else
        text =
            value->kind == TERM_BIGNUM ? bignum_literal(file, value) : object_literal(file, value);
    *map_slot(&file->literals, value) = (void *) text;
    return text;
}
