/* terms.c: taking apart and describing terms. */
#include "compiler/front/terms.h"

#include "runtime/syntax/characters.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_NAME_BYTES_SHOWN = 200 };

static bool is_before(position a, position b)
{
    return a.line < b.line || (a.line == b.line && a.column < b.column);
}

position start_of(const term *given)
{
    position start = given->at;

    /* The arguments of a `with` constant stand in an earlier clause, but none is a goal. */
    for (; given->kind == TERM_STRUCTURE && is_before(given->args[0]->at, start); start = given->at)
        given = given->args[0];
    return start;
}

bool have_same_top(const term *a, const term *b)
{
    if (a->kind != b->kind || a->count != b->count)
        return false;
    if (a->kind == TERM_FLOAT)
        return a->real == b->real && !signbit(a->real) == !signbit(b->real);
    return a->name == b->name && a->module == b->module && a->integer == b->integer;
}

void flatten_operands(term *tree, const char *separator, size_t limit, term_stack *operands)
{
    term_stack pending = {0};

    while (operands->count < limit) {
        for (; has_functor(tree, separator, 2); tree = tree->args[0])
            KL1_PUSH(pending, tree->args[1]);
        KL1_PUSH(*operands, tree);
        if (pending.count == 0)
            break;
        tree = KL1_POP(pending);
    }
    free(pending.items);
}

static bool needs_quotes(const name *atom)
{
    bool is_word = kl1_is_lower_byte((unsigned char) atom->bytes[0]);

    for (size_t i = 0; i < atom->length && i < MAX_NAME_BYTES_SHOWN; i++) {
        int byte = (unsigned char) atom->bytes[i];

        if (is_word ? !kl1_is_name_byte(byte) : !kl1_is_symbol_byte(byte))
            return !spells(atom, "[]");
    }
    return atom->length == 0;
}

static const char *atom_text(arena *memory, const name *atom)
{
    const char *quote = needs_quotes(atom) ? "'" : "";

    return arena_printf(memory, "%s%.*s%s%s", quote, MAX_NAME_BYTES_SHOWN, atom->bytes,
                        atom->length > MAX_NAME_BYTES_SHOWN ? "..." : "", quote);
}

const char *functor_text(arena *memory, const name *called, size_t arity)
{
    return arena_printf(memory, "%s/%zu", atom_text(memory, called), arity);
}

const char *term_description(arena *memory, const term *given)
{
    static const char *const kinds[] = {
        [TERM_INTEGER] = "an integer", [TERM_BIGNUM] = "an integer",
        [TERM_FLOAT] = "a float",      [TERM_STRING] = "a string",
        [TERM_LIST] = "a list",        [TERM_PREDICATE] = "a predicate object",
        [TERM_VECTOR] = "a vector",    [TERM_MODULE] = "a module object"};

    if (given->kind == TERM_VARIABLE)
        return arena_printf(memory, "the variable %.*s", MAX_NAME_BYTES_SHOWN,
                            given->name ? given->name->bytes : "_");
    if (given->kind == TERM_ATOM)
        return arena_printf(memory, "the atom %s", atom_text(memory, given->name));
    if (given->kind == TERM_STRUCTURE)
        return functor_text(memory, given->name, given->count);
    return kinds[given->kind];
}
