/* macros.c: the macros within arguments: ~(E), the backquotes and the # constants. */
#include "compiler/front/expansion.h"
#include "compiler/front/limits.h"
#include "runtime/syntax/characters.h"

#include <stdlib.h>

/* A negative RADIX is a minus sign before the whole constant. */
static term *radix_constant(expander *ex, position at, int64_t radix, const name *digits)
{
    int64_t base = llabs(radix);

    if (base < KL1_MIN_RADIX || base > KL1_MAX_RADIX || digits->length == 0)
        return NULL;
    for (size_t i = 0; i < digits->length; i++) {
        if (kl1_digit_value(digits->bytes[i]) >= base) {
            report_warning(ex->log, at, "this is not a number in radix %d, so it stays a structure",
                           (int) base);
            return NULL;
        }
    }
    spend_allowance(ex, digits->length * COST_OF_VISIT, at);
    return term_from_digits(ex->memory, at,
                            arena_printf(ex->memory, "%s%s", radix < 0 ? "-" : "", digits->bytes),
                            (int) base);
}

static term *character_constant(expander *ex, const term *written)
{
    if (written->kind == TERM_STRING && written->name->length == 1)
        return integer_term(ex->memory, written->at, (unsigned char) written->name->bytes[0]);
    if (written->kind == TERM_LIST && written->count == 2 &&
        written->args[0]->kind == TERM_INTEGER && has_functor(written->args[1], "[]", 0))
        return written->args[0];
    return NULL;
}

/* Whether WRITTEN is Module:Name/Arity. */
static bool is_predicate_name(const term *written)
{
    if (!has_functor(written, ":", 2) || !has_functor(written->args[1], "/", 2))
        return false;
    const term *called = written->args[1]->args[0], *arity = written->args[1]->args[1];

    return written->args[0]->kind == TERM_ATOM && called->kind == TERM_ATOM &&
           arity->kind == TERM_INTEGER && arity->integer >= 0;
}

static term *predicate_object(expander *ex, position at, const term *written)
{
    const term *called = written->args[1]->args[0], *arity = written->args[1]->args[1];

    if (arity->integer > MAX_PREDICATE_ARITY) {
        report_error(ex->log, arity->at, "a predicate has at most %d arguments",
                     MAX_PREDICATE_ARITY);
        return NULL;
    }
    term *object = copy_term(ex->memory, (term){.kind = TERM_PREDICATE,
                                                .at = at,
                                                .module = written->args[0]->name,
                                                .name = called->name,
                                                .integer = arity->integer});

    KL1_PUSH(ex->predicate_constants, object);
    return object;
}

static term *predicate_constant(expander *ex, position at, const term *written)
{
    if (is_predicate_name(written))
        return predicate_object(ex, at, written);
    if (has_functor(written, ":", 2) || has_functor(written, "/", 2))
        report_warning(ex->log, at,
                       "this is not of the form predicate#(module:name/arity), so it stays a "
                       "structure");
    return NULL;
}

/* The value of KIND#OPERAND, or null if that stays a structure. */
static term *hash_constant(expander *ex, const term *kind, term *operand)
{
    if (kind->kind == TERM_INTEGER && operand->kind == TERM_STRING)
        return radix_constant(ex, kind->at, kind->integer, operand->name);
    if (has_functor(kind, "c", 0) && operand->kind == TERM_STRING)
        return character_constant(ex, operand);
    if (has_functor(kind, "key", 0) && has_functor(operand, "lf", 0))
        return integer_term(ex->memory, kind->at, '\n');
    if (has_functor(kind, "key", 0) && has_functor(operand, "cr", 0))
        return integer_term(ex->memory, kind->at, '\r');
    if (has_functor(kind, "string", 0) && operand->kind == TERM_STRING)
        return operand;
    if (has_functor(kind, "predicate", 0))
        return predicate_constant(ex, kind->at, operand);
    if (has_functor(kind, "module", 0) && operand->kind == TERM_ATOM && ex->draft->in_body)
        return copy_term(ex->memory,
                         (term){.kind = TERM_MODULE, .at = kind->at, .module = operand->name});
    return NULL;
}

static term *expand_term(expander *ex, term *written, bool is_quoted);

static term *embedded_value(expander *ex, const term *macro, bool is_float)
{
    term *value = expand_term(ex, macro->args[0], false);
    size_t result = fresh_variable(ex);

    add_evaluation(ex, macro->at, mention_variable(ex, result, macro->at), value, is_float);
    return mention_variable(ex, result, macro->at);
}

/* Null if WRITTEN is not a macro. */
static term *expand_macro(expander *ex, const term *written)
{
    if (has_functor(written, "~", 1) || has_functor(written, "$~", 1))
        return embedded_value(ex, written, spells(written->name, "$~"));
    if (has_functor(written, "`", 1) || has_functor(written, "``", 1))
        return expand_term(ex, written->args[0], spells(written->name, "``"));
    if (has_functor(written, "#", 1))
        return character_constant(ex, written->args[0]);
    if (has_functor(written, "#", 2))
        return hash_constant(ex, written->args[0], written->args[1]);
    return NULL;
}

/* [a|[b|T]] as [a,b|T], so that a list costs one level of nesting however it is written. */
static term *join_cells(expander *ex, term *list)
{
    term joined = {.kind = TERM_LIST, .at = list->at};

    for (; list->kind == TERM_LIST && spend_allowance(ex, list->count * COST_OF_VISIT, list->at);
         list = list->args[list->count - 1])
        for (size_t i = 0; i + 1 < list->count; i++)
            ARENA_PUSH(ex->memory, joined.args, joined.count, list->args[i]);
    ARENA_PUSH(ex->memory, joined.args, joined.count, list);
    return copy_term(ex->memory, joined);
}

/* Returns WRITTEN itself if nothing within it changes. */
static term *expand_parts(expander *ex, term *written, bool is_quoted)
{
    if (written->kind == TERM_LIST && written->args[written->count - 1]->kind == TERM_LIST)
        written = join_cells(ex, written);

    term *result = written;
    for (size_t i = 0; i < written->count && !ex->is_abandoned; i++) {
        term *part = expand_term(ex, written->args[i], is_quoted);

        if (part == written->args[i])
            continue;
        if (result == written) {
            spend_allowance(ex, COST_OF_TERM, written->at);
            result = copy_term(ex->memory, *written);
            result->args = memcpy(ARENA_ARRAY(ex->memory, term *, written->count), written->args,
                                  written->count * sizeof(term *));
        }
        result->args[i] = part;
    }
    return result;
}

/* A `_` within a `with` constant is met once for each use, and is new each time. */
static term *expand_variable(expander *ex, const term *written)
{
    if (!is_anonymous(written))
        return current_version(ex, written);
    size_t variable = fresh_variable(ex);

    ex->variables.items[variable].name = written->name;
    return mention_variable(ex, variable, written->at);
}

static term *expand_term(expander *ex, term *written, bool is_quoted)
{
    if (written->kind == TERM_VARIABLE)
        return expand_variable(ex, written);
    if (!spend_allowance(ex, COST_OF_VISIT, written->at) || written->count == 0 ||
        !enter_level(ex, written->at))
        return written;

    term *result = is_quoted ? NULL : expand_macro(ex, written);
    if (!result)
        result = expand_parts(ex, written, is_quoted);
    ex->depth--;
    return result;
}

term *expand_argument(expander *ex, term *written)
{
    return expand_term(ex, written, false);
}
