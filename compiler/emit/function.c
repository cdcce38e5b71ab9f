/* function.c: the C functions of one predicate: entry, exit and stalling. */
#include "compiler/emit/emitter.h"

#include <string.h>

static const char *signature(const emitter *file, const procedure *self, bool fast)
{
    kl1_text parameters = {0};
    bool is_cold = self->is_specialised && !fast;

    for (size_t i = 0; i < self->source->arity; i++)
        if (!self->is_output[i])
            kl1_text_printf(&parameters, "%skl1_term a%zu", parameters.length ? ", " : "", i);
    const char *text =
        format(file, "%s%s%s %s(%s)",
               is_cold           ? "KL1_UNUSED KL1_COLD "
               : self->part_name ? "KL1_APART "
                                 : "",
               self->is_exported ? "" : "static ", result_type(file, self),
               function_name(file, self, fast), parameters.length ? parameters.bytes : "void");
    kl1_text_free(&parameters);
    return text;
}

void declare_procedure(emitter *file, const procedure *self)
{
    if (!is_first_use(file, function_name(file, self, true)))
        return;
    kl1_text_printf(&file->declarations, "%s;\n", signature(file, self, true));
    if (self->is_specialised)
        kl1_text_printf(&file->declarations, "%s;\n", signature(file, self, false));
}

static function start_function(emitter *file, const procedure *self)
{
    return (function){.file = file,
                      .memory = file->memory,
                      .self = self,
                      .line = self->source->at.line,
                      .is_reachable = true,
                      .args = ARENA_ARRAY(file->memory, operand, self->source->arity)};
}

static void finish_function(function *code, const char *heading)
{
    kl1_text *out = &code->file->functions;

    kl1_text_printf(out, "\n#line %u\n%s\n{\n", (unsigned) code->self->source->at.line, heading);
    kl1_text_add(out, code->locals.bytes, code->locals.length);
    kl1_text_add(out, code->code.bytes, code->code.length);
    kl1_text_puts(out, "}\n");
    kl1_text_free(&code->locals);
    kl1_text_free(&code->code);
}

static const char *declare_output(function *code, size_t index)
{
    kl1_text_printf(&code->locals, "    kl1_term r%zu = 0;\n", index);
    if (!code->fills_holes)
        return format(code, "r%zu", index);
    kl1_text_printf(&code->locals, "    kl1_term *hole%zu = &r%zu;\n", index, index);
    return format(code, "*hole%zu", index);
}

static void emit_return(function *code)
{
    const procedure *self = code->self;
    const char **results = ARENA_ARRAY(code->memory, const char *, self->source->arity);

    for (size_t i = 0; i < self->source->arity; i++)
        results[i] = self->is_output[i] ? format(code, "r%zu", i) : NULL;
    const char *list = join(code, results, self->source->arity, ", ");
    code->is_reachable = true;
    if (self->output_count > 1)
        statement(code, "return (%s){{%s}};", result_type(code->file, self), list);
    else
        statement(code, "return%s%s;", *list ? " " : "", list);
    code->is_reachable = false;
}

/* The presumed types are tested once, outside the loop, where floats are also unboxed. */
static void emit_presumptions(function *code, const activation *frame)
{
    size_t arity = code->self->source->arity;
    label *unfit = new_label(code, "unfit"), *fit = new_label(code, "fit");

    for (size_t i = 0; i < arity; i++)
        if (code->presumed[i] != PRESUME_NOTHING)
            require_type(code, code->args[i],
                         code->presumed[i] == PRESUME_FLOAT ? KNOWN_FLOAT : KNOWN_SMALL, unfit);
    if (!unfit->is_used)
        return;
    jump(code, fit);
    place_label(code, unfit);
    emit_plain_call(code, code->self, false, code->args, frame->destinations);
    jump(code, frame->done);
    place_label(code, fit);
    for (size_t i = 0; i < arity; i++)
        if (code->presumed[i] == PRESUME_SMALL)
            code->args[i].known = KNOWN_SMALL;
        else if (code->presumed[i] == PRESUME_FLOAT)
            code->args[i] = keep_number(
                code, (operand){.real = format(code, "kl1_float_value(%s)", code->args[i].term)});
}

static void emit_entry(function *code, const activation *frame)
{
    if (code->is_fast)
        emit_presumptions(code, frame);
    if (code->is_fast || !code->self->is_specialised)
        code->loop = place_loop_label(code, "loop");
    statement(code, "waits = KL1_NONE;");
    if (code->is_fast)
        statement(code, "if (kl1_is_past_limit()) %s", jump_to(code, frame->fallback));
    else
        statement(code,
                  "if (%s(kl1_is_past_limit() && !kl1_take_pass())) { waits = KL1_YIELD; %s }",
                  code->self->has_guard_effects ? "kl1_stack_is_past(stack_limit) || " : "",
                  jump_to(code, code->stall));
}

static void emit_stall(function *code, const activation *frame)
{
    const predicate *source = code->self->source;
    const char *goal = new_local(code, "kl1_goal *");

    statement(code, "%s = kl1_take_goal(&%s, %zu);", goal,
              predicate_symbol(code->file, source->module->name, source->name, source->arity),
              source->arity);
    for (size_t i = 0; i < source->arity; i++)
        if (code->self->is_output[i])
            statement(code, "%s = %s->args[%zu] = kl1_fresh();", frame->destinations[i], goal, i);
        else
            store(code, format(code, "%s->args[%zu]", goal, i), code->args[i]);
    statement(code, "kl1_stall(%s, waits);", goal);
    jump(code, frame->done);
}

static void emit_clauses(function *code)
{
    const procedure *self = code->self;
    size_t arity = self->source->arity;
    activation frame = {.code = code,
                        .callee = self,
                        .places = ARENA_ARRAY(code->memory, operand, self->tree.place_count),
                        .destinations = ARENA_ARRAY(code->memory, const char *, arity),
                        .done = new_label(code, "done"),
                        .fallback = code->is_fast ? new_label(code, "general") : NULL,
                        .is_tail = true};

    code->stall = new_label(code, "stall");
    kl1_text_puts(&code->locals, "    KL1_UNUSED kl1_term waits;\n");
    for (size_t i = 0; i < arity; i++)
        if (self->is_output[i])
            frame.destinations[i] = declare_output(code, i);
        else
            code->args[i] = (operand){.term = format(code, "a%zu", i), .is_variable = true};
    emit_entry(code, &frame);
    memcpy(frame.places, code->args, arity * sizeof(operand));
    emit_selection(&frame);
    mark_line(code, self->source->at);
    if (frame.fallback) {
        place_label(code, frame.fallback);
        emit_plain_call(code, self, false, code->args, frame.destinations);
        jump(code, frame.done);
    }
    place_label(code, code->stall);
    emit_stall(code, &frame);
    place_label(code, frame.done);
    emit_return(code);
}

/* Presumptions are dropped, and holes allowed for, until the loop agrees with its entry. */
static void emit_version(emitter *file, const procedure *self, bool fast)
{
    size_t arity = self->source->arity;
    presumption *presumed = ARENA_ARRAY(file->memory, presumption, arity);
    function code = {0};

    for (size_t i = 0; fast && i < arity; i++)
        presumed[i] = self->is_output[i] ? PRESUME_NOTHING : self->presumed[i];
    do {
        bool fills_holes = code.fills_holes;

        kl1_text_free(&code.locals);
        kl1_text_free(&code.code);
        code = start_function(file, self);
        code.is_fast = fast;
        code.presumed = presumed;
        code.fills_holes = fills_holes;
        emit_clauses(&code);
        for (size_t i = 0; !code.has_loop && i < arity; i++) {
            code.must_start_over |= presumed[i] != PRESUME_NOTHING;
            presumed[i] = PRESUME_NOTHING;
        }
    } while (code.must_start_over);
    finish_function(&code, signature(file, self, fast || !self->is_specialised));
}

static const char *term_at(const emitter *file, const place_path *path)
{
    return path->whole ? format(file, "kl1_peek(%s, %zu)", term_at(file, path->whole), path->index)
                       : format(file, "a%zu", path->index);
}

static void emit_functions(emitter *file, const procedure *self);

static void emit_parts(emitter *file, const procedure *self)
{
    const char **inputs = ARENA_ARRAY(file->memory, const char *, self->source->arity);
    function code = start_function(file, self);

    for (size_t i = 0; i < self->source->arity; i++)
        inputs[i] = self->is_output[i] ? NULL : format(file, "a%zu", i);
    statement(&code, "static __typeof__(%s) *const parts[] = {", function_name(file, self, true));
    for (size_t i = 0; i < self->part_count; i++) {
        emit_functions(file, &self->parts[i]);
        statement(&code, "    %s,", function_name(file, &self->parts[i], true));
    }
    statement(&code, "};");
    statement(&code, "%sparts[kl1_part_for(kl1_key_of(%s), %zu, %zu)](%s);",
              self->output_count > 0 ? "return " : "", term_at(file, self->key), self->part_level,
              self->part_count, join(&code, inputs, self->source->arity, ", "));
    finish_function(&code, signature(file, self, true));
}

static void emit_functions(emitter *file, const procedure *self)
{
    declare_procedure(file, self);
    if (self->parts)
        emit_parts(file, self);
    else
        emit_version(file, self, self->is_specialised);
    if (self->is_specialised)
        emit_version(file, self, false);
}

/* Runs a goal: the outputs are unified with the goal's own arguments. */
static void emit_run(emitter *file, const procedure *self, const char *symbol)
{
    const predicate *source = self->source;
    const char **results = ARENA_ARRAY(file->memory, const char *, source->arity);
    function code = start_function(file, self);

    for (size_t i = 0; i < source->arity; i++) {
        code.args[i].term = format(file, "args[%zu]", i);
        if (self->is_output[i])
            results[i] = new_local(&code, "kl1_term");
    }
    emit_plain_call(&code, self, true, code.args, results);
    for (size_t i = 0; i < source->arity; i++)
        if (self->is_output[i])
            statement(&code, "kl1_unify_at(args[%zu], %s, &%s, %u);", i, results[i],
                      module_symbol(file, source->module->name), (unsigned) source->at.line);
    finish_function(&code, format(file,
                                  "static void %s(KL1_UNUSED const kl1_term *args, "
                                  "KL1_UNUSED const kl1_predicate *self)",
                                  symbol));
}

/* The masks of a kl1_predicate. */
static const char *hints(const emitter *file, const procedure *self)
{
    size_t count = self->source->arity < 32 ? self->source->arity : 32;
    unsigned outputs = 0, inputs = 0, streams = 0;

    for (size_t i = 0; i < count; i++) {
        outputs |= (unsigned) self->is_output[i] << i;
        inputs |= (unsigned) (self->tree.uses[i] != PLACE_UNTESTED) << i;
        streams |= (unsigned) (self->tree.uses[i] == PLACE_LIST) << i;
    }
    return format(file, "%#x, %#x, %#x", outputs, inputs, streams);
}

void emit_procedure(emitter *file, const procedure *self)
{
    const predicate *source = self->source;
    const char *suffix = predicate_suffix(file, source->module->name, source->name, source->arity);
    const char *symbol = predicate_symbol(file, source->module->name, source->name, source->arity);
    const char *run = format(file, "kl1_run_%s", suffix);

    emit_functions(file, self);
    emit_run(file, self, run);
    kl1_text_printf(&file->functions, "const kl1_predicate %s = {%s, &%s, %s, %zu, %u, %s, %s};\n",
                    symbol, run, module_symbol(file, source->module->name),
                    c_string(file, source->name->bytes, source->name->length), source->arity,
                    (unsigned) source->at.line,
                    source->is_conditional ? "KL1_CONDITIONAL" : "KL1_USER_PREDICATE",
                    hints(file, self));
    if (file->options->is_library && !source->is_conditional)
        kl1_text_printf(&file->functions,
                        "extern const kl1_predicate kl1_p_%s KL1_PUBLIC_NAME_OF(%s);\n", suffix,
                        symbol);
}
