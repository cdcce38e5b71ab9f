/* symbols.c: the C names of atoms, functors, modules, predicates and classes.
 *
 * Letters and digits stand for themselves, `__` for an underscore, and `_` with
 * two hexadecimal digits for any other byte.  `_Z` separates two parts.
 */
#include "compiler/emit/emitter.h"

#include <kl1/term.h>

#include <ctype.h>
#include <string.h>

const char *c_string(const emitter *file, const char *bytes, size_t length)
{
    kl1_text text = {0};

    kl1_text_putc(&text, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char) bytes[i];

        if (byte < ' ' || byte > '~' || strchr("\"\\?", byte))
            kl1_text_printf(&text, "\\%03o", byte);
        else
            kl1_text_putc(&text, byte);
    }
    kl1_text_putc(&text, '"');
    return arena_keep_text(file->memory, &text);
}

const char *identifier(const emitter *file, const name *source)
{
    kl1_text text = {0};

    for (size_t i = 0; i < source->length; i++) {
        unsigned char byte = (unsigned char) source->bytes[i];

        if (byte < 128 && isalnum(byte))
            kl1_text_putc(&text, byte);
        else
            kl1_text_printf(&text, byte == '_' ? "__" : "_%02x", byte);
    }
    return arena_keep_text(file->memory, &text);
}

bool is_first_use(emitter *file, const char *symbol)
{
    void **slot = map_text_slot(&file->declared, symbol);
    bool is_first = !*slot;

    *slot = file;
    return is_first;
}

const char *atom_term(emitter *file, const name *text)
{
    const char **known = (const char **) map_slot(&file->atoms, text);

    if (*known)
        return *known;
    if (spells(text, "[]"))
        return *known = "KL1_NIL";
    const char *symbol = format(file, "kl1_a_%s", identifier(file, text));
    *known = format(file, "kl1_atom_at(&%s)", symbol);
    if (!is_first_use(file, symbol)) /* each file has its own names */
        return *known;
    kl1_text_printf(&file->symbols, "KL1_UNIQUE const kl1_atom_data %s = {%s, %zu, %#xU};\n",
                    symbol, c_string(file, text->bytes, text->length), text->length,
                    (unsigned) kl1_hash_bytes(text->bytes, text->length));
    kl1_text_printf(&file->atom_list, "    &%s,\n", symbol);
    return *known;
}

const char *functor_address(emitter *file, const name *text, size_t arity)
{
    const char *address = format(file, "&kl1_f_%s_Z%zu", identifier(file, text), arity);

    if (is_first_use(file, address)) {
        const char *atom = atom_term(file, text);
        uint32_t hash =
            kl1_hash_functor(kl1_hash_bytes(text->bytes, text->length), (uint32_t) arity);

        kl1_text_printf(&file->symbols, "KL1_UNIQUE const kl1_functor %s = {%s, %zu, %#xU};\n",
                        address + 1, atom, arity, (unsigned) hash);
        kl1_text_printf(&file->functor_list, "    %s,\n", address);
    }
    return address;
}

const char *module_symbol(emitter *file, const name *owner)
{
    const char *symbol = format(file, "kl1_%s_%s", file->options->is_library ? "libm" : "m",
                                identifier(file, owner));

    if (is_first_use(file, symbol))
        kl1_text_printf(&file->declarations, "extern const kl1_module %s;\n", symbol);
    return symbol;
}

const char *predicate_suffix(const emitter *file, const name *owner, const name *called,
                             size_t arity)
{
    return format(file, "%s_Z%s_Z%zu", identifier(file, owner), identifier(file, called), arity);
}

/* Library modules call each other by private names, which a user's module cannot take over. */
const char *predicate_symbol(emitter *file, const name *owner, const name *called, size_t arity)
{
    const char *symbol = format(file, "kl1_%s_%s", file->options->is_library ? "lib" : "p",
                                predicate_suffix(file, owner, called, arity));

    if (is_first_use(file, symbol))
        kl1_text_printf(&file->declarations, "extern const kl1_predicate %s;\n", symbol);
    return symbol;
}

/* The front end allows only class names that C can spell. */
const char *class_address(emitter *file, const name *text)
{
    const char *address = format(file, "&kl1_%s_class", text->bytes);

    if (is_first_use(file, address))
        kl1_text_printf(&file->declarations, "extern const kl1_class %s;\n", address + 1);
    return address;
}
