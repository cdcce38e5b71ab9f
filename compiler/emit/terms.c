/* terms.c: code that builds terms on the heap. */
#include "compiler/emit/emitter.h"

/* A longer list is copied from a template, so its code does not grow with its constants. */
enum { LONGEST_STORED_LIST = 32, LARGEST_UNTESTED_BLOCK = 256 };

const char *term_of(function *code, operand value)
{
    return value.term ? value.term
                      : new_variable(code, format(code, "kl1_box(%s)", value.real), 0).term;
}

void store(function *code, const char *slot, operand value)
{
    if (value.filler)
        *value.filler = slot;
    else
        statement(code, "%s = %s;", slot, term_of(code, value));
}

static operand constant(function *code, const term *value)
{
    operand made = {.term = literal(code->file, value), .known = KNOWN_BOUND};

    if (value->kind == TERM_INTEGER)
        made.known = KNOWN_SMALL;
    if (value->kind == TERM_FLOAT) {
        made.known = KNOWN_FLOAT;
        made.real = real_literal(code->file, value->real);
    }
    return made;
}

static const char *allocate(function *code, size_t words)
{
    const char *block = new_local(code, "kl1_term *");

    statement(code, "%s = kl1_%s(%zu);", block,
              words > LARGEST_UNTESTED_BLOCK ? "allocate" : "take", words);
    return block;
}

static void store_word(function *code, const char *block, size_t index, operand value)
{
    store(code, format(code, "%s[%zu]", block, index), value);
}

static const char *build_long_list(function *code, const operand *scope, const term *list)
{
    const char *block = new_local(code, "kl1_term *");
    size_t length = list->count - 1;

    statement(code, "%s = kl1_copy_cells(%s, %zu);", block, list_template(code->file, list),
              length);
    for (size_t i = 0; i < length; i++)
        if (!is_ground(code->file, list->args[i]))
            store_word(code, block, 2 * i, build_term(code, scope, list->args[i]));
    store_word(code, block, 2 * length - 1, build_term(code, scope, list->args[length]));
    return format(code, "kl1_list_at(%s)", block);
}

static const char *build_list(function *code, const operand *parts, size_t length)
{
    const char *block = allocate(code, 2 * length);

    for (size_t i = 0; i < length; i++) {
        operand next = {.term = format(code, "kl1_list_at(%s + %zu)", block, 2 * i + 2)};

        store_word(code, block, 2 * i, parts[i]);
        store_word(code, block, 2 * i + 1, i + 1 < length ? next : parts[length]);
    }
    return format(code, "kl1_list_at(%s)", block);
}

static const char *build_structure(function *code, const term *value, const operand *parts)
{
    const char *block = allocate(code, 1 + value->count);

    statement(code, "%s[0] = (kl1_term) %s;", block,
              functor_address(code->file, value->name, value->count));
    for (size_t i = 0; i < value->count; i++)
        store_word(code, block, 1 + i, parts[i]);
    return format(code, "kl1_struct_at(%s)", block);
}

static operand build_vector(function *code, const operand *parts, size_t count)
{
    const char *slots = new_local(code, "kl1_term *");
    operand made =
        new_variable(code, format(code, "kl1_new_vector(%zu, &%s)", count, slots), KNOWN_BOUND);

    for (size_t i = 0; i < count; i++)
        store_word(code, slots, i, parts[i]);
    return made;
}

operand build_term(function *code, const operand *scope, const term *value)
{
    if (value->kind == TERM_VARIABLE)
        return scope[value->variable];
    if (is_ground(code->file, value))
        return constant(code, value);
    if (value->kind == TERM_LIST && value->count > LONGEST_STORED_LIST)
        return (operand){.term = build_long_list(code, scope, value), .known = KNOWN_BOUND};
    operand *parts = ARENA_ARRAY(code->memory, operand, value->count);
    for (size_t i = 0; i < value->count; i++)
        parts[i] = build_term(code, scope, value->args[i]);
    if (value->kind == TERM_VECTOR)
        return build_vector(code, parts, value->count);
    return (operand){.term = value->kind == TERM_LIST ? build_list(code, parts, value->count - 1)
                                                      : build_structure(code, value, parts),
                     .known = KNOWN_BOUND};
}

const char *build_text(function *code, const operand *scope, const term *value)
{
    return term_of(code, build_term(code, scope, value));
}
