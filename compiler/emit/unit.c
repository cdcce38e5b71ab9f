/* unit.c: puts the C file together, with the tables that tell the runtime what is in it. */
#include "compiler/emit/emitter.h"

#include <string.h>

static void append(kl1_text *out, kl1_text *section)
{
    kl1_text_add(out, section->bytes, section->length);
    kl1_text_free(section);
}

static bool is_main(const predicate *each)
{
    return each->arity == 0 && spells(each->name, "main") && spells(each->module->name, "main");
}

static void emit_outside_calls(emitter *file, const predicate *caller)
{
    for (size_t c = 0; c < caller->clause_count; c++) {
        for (size_t g = 0; g < caller->clauses[c].goal_count; g++) {
            const goal *call = &caller->clauses[c].goals[g];

            if (call->kind == GOAL_CALL && !call->callee)
                kl1_text_printf(&file->functions, "    {%s, %s, %zu, %u},\n",
                                c_string(file, call->module->bytes, call->module->length),
                                c_string(file, call->name->bytes, call->name->length), call->count,
                                (unsigned) call->at.line);
        }
    }
}

static void emit_module(emitter *file, const module *each)
{
    const char *symbol = module_symbol(file, each->name);
    const unit *source = file->source;
    kl1_text *out = &file->functions;

    kl1_text_printf(out, "\nstatic const kl1_predicate *const %s_Zpredicates[] = {\n", symbol);
    for (size_t i = 0; i < source->predicate_count; i++) {
        const predicate *member = source->predicates[i];

        if (member->module == each)
            kl1_text_printf(out, "    &%s,\n",
                            predicate_symbol(file, each->name, member->name, member->arity));
    }
    kl1_text_printf(out, "    NULL};\nstatic const kl1_outside_call %s_Zcalls[] = {\n", symbol);
    for (size_t i = 0; i < source->predicate_count; i++)
        if (source->predicates[i]->module == each)
            emit_outside_calls(file, source->predicates[i]);
    kl1_text_printf(
        out, "    {0}};\nconst kl1_module %s = {%s, %s, %s_Zpredicates, %d, %d, %s_Zcalls};\n",
        symbol, atom_term(file, each->name), file->path, symbol, file->options->is_library,
        file->options->traceable, symbol);
    if (file->options->is_library)
        kl1_text_printf(out, "extern const kl1_module kl1_m_%s KL1_PUBLIC_NAME_OF(%s);\n",
                        identifier(file, each->name), symbol);
}

static void emit_registration(emitter *file, kl1_text *out)
{
    const unit *source = file->source;

    kl1_text_puts(out, "\nstatic const kl1_module *const kl1_modules[] = {");
    for (size_t i = 0; i < source->module_count; i++)
        kl1_text_printf(out, "&%s, ", module_symbol(file, source->modules[i]->name));
    kl1_text_puts(out, "NULL};\nstatic const kl1_atom_data *const kl1_atoms[] = {\n");
    append(out, &file->atom_list);
    kl1_text_puts(out, "    NULL};\nstatic const kl1_functor *const kl1_functors[] = {\n");
    append(out, &file->functor_list);
    kl1_text_puts(out,
                  "    NULL};\n\n"
                  "__attribute__((constructor)) static void kl1_register_this_unit(void)\n{\n"
                  "    static kl1_unit unit = {kl1_modules, kl1_atoms, kl1_functors, NULL};\n\n"
                  "    kl1_register_unit(&unit);\n}\n");
    if (file->options->interface)
        kl1_text_printf(out, "\n__attribute__((used)) static const char kl1_interface[] = %s;\n",
                        c_string(file, file->options->interface, strlen(file->options->interface)));
    for (size_t i = 0; i < source->predicate_count; i++) {
        const predicate *each = source->predicates[i];

        if (is_main(each))
            kl1_text_printf(out,
                            "\nint main(int argc, char **argv)\n{\n"
                            "    return kl1_main(argc, argv, &%s);\n}\n",
                            predicate_symbol(file, each->module->name, each->name, 0));
    }
}

static void emit_sections(emitter *file, kl1_text *out)
{
    kl1_text_puts(out, GENERATED_MARK ". */\n");
    begin_users_c(file, out);
    append(out, &file->symbols);
    append(out, &file->declarations);
    end_users_c(file, out);
    if (file->constant_count > 0)
        kl1_text_printf(out, "static const kl1_term kl1_constants[%zu];\n", file->constant_count);
    append(out, &file->objects);
    if (file->constant_count > 0) {
        kl1_text_printf(out, "KL1_UNUSED static const kl1_term kl1_constants[%zu] = {\n",
                        file->constant_count);
        append(out, &file->constants);
        kl1_text_puts(out, "};\n");
    }
    append(out, &file->sites);
    kl1_text_printf(out, "#line 1 %s\n", file->path);
    append(out, &file->functions);
    emit_registration(file, out);
}

void emit_unit(const unit *source, const procedure *procedures, const emit_options *options,
               kl1_text *out)
{
    map empty = {.memory = source->arena};
    emitter file = {.memory = source->arena,
                    .source = source,
                    .options = options,
                    .procedures = procedures,
                    .declared = empty,
                    .atoms = empty,
                    .groundness = empty,
                    .literals = empty,
                    .site_names = empty};

    file.path = c_string(&file, source->path, strlen(source->path));
    for (size_t i = 0; i < source->predicate_count; i++)
        emit_procedure(&file, &procedures[source->predicates[i]->index]);
    for (size_t i = 0; i < source->module_count; i++)
        emit_module(&file, source->modules[i]);
    emit_sections(&file, out);
}
