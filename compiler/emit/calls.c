/* calls.c: a call of a known predicate is a jump back, a copy of its clauses, or a C call. */
#include "compiler/emit/emitter.h"

#include <string.h>

/* How much of other predicates, conditionals apart, one function takes in. */
enum { INLINING_BUDGET = 120 };

const char *function_name(const emitter *file, const procedure *callee, bool fast)
{
    const predicate *source = callee->source;

    return format(file, "kl1_%s_%s%s", callee->is_specialised && !fast ? "general" : "do",
                  predicate_suffix(file, source->module->name, source->name, source->arity),
                  callee->part_name ? callee->part_name : "");
}

const char *result_type(const emitter *file, const procedure *callee)
{
    if (callee->output_count < 2)
        return callee->output_count == 0 ? "void" : "kl1_term";
    return format(file, "kl1_results%zu", callee->output_count);
}

void emit_plain_call(function *code, const procedure *callee, bool fast, const operand *args,
                     const char *const *destinations)
{
    size_t arity = callee->source->arity;
    const char **inputs = ARENA_ARRAY(code->memory, const char *, arity);

    declare_procedure(code->file, callee);
    for (size_t i = 0; i < arity; i++)
        if (!callee->is_output[i])
            inputs[i] = term_of(code, args[i]);
    const char *call = format(code, "%s(%s)", function_name(code->file, callee, fast),
                              join(code, inputs, arity, ", "));
    if (callee->output_count != 1) {
        const char *results =
            callee->output_count > 0 ? new_local(code, result_type(code->file, callee)) : NULL;

        statement(code, "%s%s%s;", results ? results : "", results ? " = " : "", call);
        call = results;
    }
    for (size_t i = 0, output = 0; i < arity; i++)
        if (callee->is_output[i] && callee->output_count == 1)
            statement(code, "%s = %s;", destinations[i], call);
        else if (callee->is_output[i])
            statement(code, "%s = %s.values[%zu];", destinations[i], call, output++);
}

/* Returns the C value that argument INDEX has in the next round of the loop. */
static const char *next_argument(function *code, size_t index, operand value)
{
    presumption *presumed = &code->presumed[index];

    if (*presumed != PRESUME_NOTHING &&
        !knows(code, value, *presumed == PRESUME_FLOAT ? KNOWN_FLOAT : KNOWN_SMALL)) {
        *presumed = PRESUME_NOTHING;
        code->must_start_over = true;
    }
    if (*presumed != PRESUME_FLOAT)
        return new_variable(code, term_of(code, value), 0).term;
    if (!value.real)
        value.real = format(code, "kl1_float_value(%s)", value.term);
    return keep_number(code, value).real;
}

static void emit_loop(const activation *frame, const operand *args, const char *const *destinations)
{
    function *code = frame->code;
    size_t arity = code->self->source->arity;
    const char **next = ARENA_ARRAY(code->memory, const char *, arity);

    while (frame->caller)
        frame = frame->caller;
    for (size_t i = 0; i < arity; i++) {
        if (!code->self->is_output[i]) {
            next[i] = next_argument(code, i, args[i]);
        } else if (destinations[i] != frame->destinations[i]) {
            code->must_start_over |= !code->fills_holes;
            code->fills_holes = true;
            next[i] = new_local(code, "kl1_term *");
            statement(code, "%s = &%s;", next[i], destinations[i]);
        }
    }
    for (size_t i = 0; i < arity; i++)
        if (next[i] && code->self->is_output[i])
            statement(code, "hole%zu = %s;", i, next[i]);
        else if (next[i])
            statement(code, "%s = %s;",
                      code->args[i].term ? code->args[i].term : code->args[i].real, next[i]);
    statement(code, "goto %s;", code->loop);
    code->has_loop = true;
    code->is_reachable = false;
}

static bool should_inline(const activation *frame, const procedure *callee)
{
    const function *code = frame->code;
    bool is_own_conditional = callee->source->is_conditional && !frame->is_copy;

    if (!code->is_fast || !callee->is_inlinable)
        return false;
    for (; frame; frame = frame->caller)
        if (frame->callee == callee)
            return false;
    return is_own_conditional || code->inlined_size + callee->size <= INLINING_BUDGET;
}

static bool should_inline_base_cases(const function *code, const procedure *callee)
{
    return code->is_fast && callee->base_cases && callee->component == code->self->component &&
           code->inlined_size + callee->base_cases->size <= INLINING_BUDGET;
}

/* What the clauses of CALLEE do not settle is left to its function. */
static void emit_inlined(activation *caller, const procedure *callee, const operand *args,
                         const char **destinations, bool is_tail)
{
    function *code = caller->code;
    activation frame = {.code = code,
                        .callee = callee,
                        .caller = caller,
                        .places = ARENA_ARRAY(code->memory, operand, callee->tree.place_count),
                        .destinations = destinations,
                        .done = new_label(code, "done"),
                        .fallback = new_label(code, "call"),
                        .is_tail = is_tail};

    if (!callee->source->is_conditional || caller->is_copy) {
        frame.is_copy = true;
        code->inlined_size += callee->size;
    }
    memcpy(frame.places, args, callee->source->arity * sizeof *args);
    code->is_abroad = callee->home != code->self->home;
    emit_selection(&frame);
    code->is_abroad = caller->callee->home != code->self->home;
    place_label(code, frame.fallback);
    emit_plain_call(code, callee, true, args, destinations);
    place_label(code, frame.done);
}

void emit_call(activation *frame, const procedure *callee, operand *args, const char **destinations,
               bool is_tail)
{
    function *code = frame->code;

    if (!code->is_reachable)
        return;
    if (is_tail && callee == code->self && code->loop) {
        emit_loop(frame, args, destinations);
    } else if (should_inline(frame, callee)) {
        emit_inlined(frame, callee, args, destinations, is_tail);
    } else {
        code->makes_deep_call |= callee->component == code->self->component;
        if (should_inline_base_cases(code, callee))
            emit_inlined(frame, callee->base_cases, args, destinations, false);
        else
            emit_plain_call(code, callee, true, args, destinations);
    }
}
