/* inline_c.c: the guard inline:"text":[X+Type, Y-Type, ...]. */
#include "compiler/front/expansion.h"
#include "runtime/syntax/characters.h"

static const struct {
    const char *name;
    term_type type;
} parameter_types[] = {{"any", TYPE_ANY},         {"bound", TYPE_BOUND},  {"atomic", TYPE_ATOMIC},
                       {"int", TYPE_SMALL},       {"atom", TYPE_ATOM},    {"list", TYPE_LIST},
                       {"functor", TYPE_FUNCTOR}, {"object", TYPE_OBJECT}};

static void set_input_type(expander *ex, const term *written, inline_parameter *parameter)
{
    if (has_functor(written, "object", 1)) {
        const term *class_name = written->args[0];

        if (!check_class_name(ex, class_name))
            return;
        parameter->type = TYPE_OBJECT;
        parameter->class_name = has_functor(class_name, "byte_string", 0) /* its name in KLIC */
                                    ? intern(ex->memory, "string", strlen("string"))
                                    : class_name->name;
        return;
    }
    for (size_t i = 0; i < COUNT_OF(parameter_types); i++) {
        if (has_functor(written, parameter_types[i].name, 0)) {
            parameter->type = parameter_types[i].type;
            return;
        }
    }
    report_error(ex->log, written->at,
                 "the type of an inline C input is one of any, bound, atomic, int, atom, list, "
                 "functor, object and object(Class)");
}

static bool add_parameters(expander *ex, const term *list, guard *code)
{
    if (has_functor(list, "[]", 0))
        return true;
    if (list->kind != TERM_LIST || !has_functor(list->args[list->count - 1], "[]", 0))
        return false;
    code->count = list->count - 1;
    code->args = ARENA_ARRAY(ex->memory, term *, code->count);
    code->parameters = ARENA_ARRAY(ex->memory, inline_parameter, code->count);
    for (size_t i = 0; i < code->count; i++) {
        const term *written = list->args[i];

        code->parameters[i].is_output = has_functor(written, "-", 2);
        if (!code->parameters[i].is_output && !has_functor(written, "+", 2))
            return false;
        code->args[i] = expand_argument(ex, written->args[0]);
        if (!code->parameters[i].is_output) /* nothing relies on the type claimed for an output */
            set_input_type(ex, written->args[1], &code->parameters[i]);
    }
    return true;
}

static void check_references(expander *ex, const guard *code)
{
    const char *text = code->name->bytes;

    for (size_t i = 0; i < code->name->length; i++) {
        if (text[i] != '%')
            continue;
        i++;
        if (kl1_is_digit_byte(text[i]) && (size_t) kl1_digit_value(text[i]) >= code->count)
            report_error(ex->log, code->at,
                         "the C text uses %%%c, but its list has no such argument (write %%%% for "
                         "C's %%)",
                         text[i]);
    }
}

void expand_inline_guard(expander *ex, term *written)
{
    bool has_list = has_functor(written, ":", 2);
    const term *text = has_list ? written->args[0] : written;
    guard code = {.kind = GUARD_INLINE, .at = text->at, .name = text->name};

    if (text->kind != TERM_STRING || (has_list && !add_parameters(ex, written->args[1], &code))) {
        report_error(ex->log, text->at,
                     "inline C has the form inline:\"text\":[Input+Type, Output-Type, ...]");
        return;
    }
    check_references(ex, &code);
    add_guard(ex, code);
    ex->unit->has_inline_c = true;
}
