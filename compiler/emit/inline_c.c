/* inline_c.c: the user's C, which must build as if it stood alone at the top of a file.
 *
 * It comes after our header, so that it may use that.  Its own macros and its own
 * bool, true and false are therefore fenced in, and hold for the user's C alone.
 */
#include "compiler/emit/emitter.h"

#include <ctype.h>

static void write_inline_text(kl1_text *out, const name *text)
{
    for (size_t i = 0; i < text->length; i++) {
        unsigned char next = (unsigned char) text->bytes[i + 1];

        if (text->bytes[i] != '%' || (next != '%' && next != 'f' && !isdigit(next))) {
            kl1_text_putc(out, text->bytes[i]);
            continue;
        }
        if (isdigit(next))
            kl1_text_printf(out, "kl1_arg%c", next);
        else
            kl1_text_puts(out, next == 'f' ? "kl1_failed" : "%");
        i++;
    }
}

/* The text gets a function of its own, so that its names and labels cannot meet ours.  Its
 * array holds the inputs, then room for the outputs. */
const char *inline_function(emitter *file, const test *call)
{
    const char *address, *symbol = name_site(file, call, &address);
    const guard *source = call->source;
    kl1_text *out = &file->inline_functions;

    if (!symbol)
        return address + 1;
    find_c_names(file->memory, source->name, &file->users_names);
    kl1_text_printf(out, "static int %s(KL1_UNUSED kl1_term *kl1_args)\n{\n", symbol);
    for (size_t i = 0, inputs = 0; i < source->count; i++)
        kl1_text_printf(out, "    KL1_UNUSED kl1_term kl1_arg%zu = %s;\n", i,
                        source->parameters[i].is_output ? "0"
                                                        : format(file, "kl1_args[%zu]", inputs++));
    kl1_text_printf(out, "#line %u %s\n    {", (unsigned) source->at.line, file->path);
    write_inline_text(out, source->name);
    kl1_text_puts(out, "\n    ;}\n");
    for (size_t i = 0, outputs = call->count; i < source->count; i++)
        if (source->parameters[i].is_output)
            kl1_text_printf(out, "    kl1_args[%zu] = kl1_arg%zu;\n", outputs++, i);
    kl1_text_puts(out, "    return 1;\nkl1_failed: KL1_UNUSED;\n    return 0;\n}\n");
    return symbol;
}

static bool defines_macro(const c_names *names, const char *wanted)
{
    for (size_t i = 0; i < names->count; i++)
        if (spells(names->items[i].name, wanted))
            return true;
    return false;
}

/* The C library reads its feature macros at the first of its headers, which ours includes.  They
 * are undefined again, so that the user's definitions meet no earlier ones. */
static void include_header(const emitter *file, kl1_text *out)
{
    bool wants_gnu = defines_macro(&file->users_names, "_GNU_SOURCE");
    bool wants_more = wants_gnu || defines_macro(&file->users_names, "_XOPEN_SOURCE");

    if (file->source->has_inline_c)
        kl1_text_puts(out, "#define KL1_HAS_INLINE_C\n");
    if (wants_gnu)
        kl1_text_puts(out, "#undef _GNU_SOURCE\n#define _GNU_SOURCE\n");
    if (wants_more)
        kl1_text_puts(
            out, "#undef _XOPEN_SOURCE\n#define _XOPEN_SOURCE 700\n#define _DEFAULT_SOURCE 1\n");
    kl1_text_puts(out, "#include <kl1/private/compiled.h>\n\n");
    if (wants_more)
        kl1_text_puts(out, "#undef _GNU_SOURCE\n#undef _XOPEN_SOURCE\n#undef _DEFAULT_SOURCE\n");
}

/* A declared name gets another spelling, since in C23 it is a keyword and not a macro. */
static void release_name(c_name taken, kl1_text *out)
{
    const char *text = taken.name->bytes;

    kl1_text_printf(out, "#pragma push_macro(\"%s\")\n", text);
    if (!taken.is_macro)
        kl1_text_printf(out, "#undef %s\n#define %s kl1_users_%s\n", text, text, text);
}

void begin_users_c(emitter *file, kl1_text *out)
{
    const inline_directive *directives = file->source->inline_directives;

    for (size_t i = 0; i < file->source->inline_count; i++)
        find_c_names(file->memory, directives[i].text, &file->users_names);
    include_header(file, out);
    for (size_t i = 0; i < file->users_names.count; i++)
        release_name(file->users_names.items[i], out);
    for (size_t i = 0; i < file->source->inline_count; i++) {
        kl1_text_printf(out, "#line %u %s\n", (unsigned) directives[i].at.line, file->path);
        kl1_text_add(out, directives[i].text->bytes, directives[i].text->length);
        kl1_text_puts(out, "\n\n");
    }
}

void end_users_c(emitter *file, kl1_text *out)
{
    kl1_text_add(out, file->inline_functions.bytes, file->inline_functions.length);
    kl1_text_free(&file->inline_functions);
    for (size_t i = 0; i < file->users_names.count; i++)
        kl1_text_printf(out, "#pragma pop_macro(\"%s\")\n", file->users_names.items[i].name->bytes);
}
