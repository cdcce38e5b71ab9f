/* interface_write.c: lists what a unit defines and uses. */
#include "compiler/driver/common.h"
#include "compiler/driver/digest.h"
#include "compiler/driver/interface.h"
#include "compiler/walk.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const unit *source;
    kl1_text text;
} writer;

const char *source_digest(span contents)
{
    return digest_in_hex(digest_bytes(EMPTY_DIGEST, contents.bytes, contents.length));
}

static void put_field(kl1_text *text, const char *bytes, size_t length)
{
    if (length == 0)
        kl1_text_putc(text, '%');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char) bytes[i];
        if (byte > ' ' && byte < 127 && byte != '%')
            kl1_text_putc(text, byte);
        else
            kl1_text_printf(text, "%%%02x", byte);
    }
    kl1_text_putc(text, ' ');
}

static void put_name(kl1_text *text, const name *field)
{
    put_field(text, field == NULL ? "" : field->bytes, field == NULL ? 0 : field->length);
}

static void put_entry(writer *out, entry item)
{
    kl1_text_printf(&out->text, "%c ", item.kind);
    put_name(&out->text, item.module);
    put_name(&out->text, item.name);
    kl1_text_printf(&out->text, "%zu %" PRIu32 " %" PRIu32 "\n", item.arity, item.at.line,
                    item.at.column);
}

/* The front end has checked the uses of the file's own modules. */
static void put_use(writer *out, entry use)
{
    for (size_t i = 0; i < out->source->module_count; i++)
        if (out->source->modules[i]->name == use.module)
            return;
    put_entry(out, use);
}

static void visit_leaf(const term *leaf, void *out)
{
    if (leaf->kind == TERM_PREDICATE)
        put_use(out, (entry){USES_PREDICATE, leaf->module, leaf->name, (size_t) leaf->integer,
                             leaf->at});
    else if (leaf->kind == TERM_MODULE)
        put_use(out, (entry){.kind = USES_MODULE, .module = leaf->module, .at = leaf->at});
}

static void visit_guard(writer *out, const guard *test)
{
    for (size_t i = 0; test->kind == GUARD_INLINE && i < test->count; i++)
        if (test->parameters[i].class_name != NULL)
            put_entry(out, (entry){.kind = USES_CLASS,
                                   .name = test->parameters[i].class_name,
                                   .at = test->at});
    each_guard_leaf(test, visit_leaf, out);
}

static void visit_goal(writer *out, const goal *step)
{
    if (step->kind == GOAL_CALL && step->callee == NULL)
        put_use(out, (entry){USES_PREDICATE, step->module, step->name, step->count, step->at});
    if (step->kind == GOAL_NEW)
        put_entry(out, (entry){.kind = USES_CLASS, .name = step->name, .at = step->at});
    each_goal_leaf(step, visit_leaf, out);
}

static void visit_predicate(writer *out, const predicate *owner)
{
    if (!owner->is_conditional)
        put_entry(out, (entry){DEFINES_PREDICATE, owner->module->name, owner->name, owner->arity,
                               owner->at});
    for (const clause *each = owner->clauses; each < owner->clauses + owner->clause_count; each++) {
        for (size_t i = 0; i < owner->arity; i++)
            each_leaf(each->head[i], visit_leaf, out);
        for (size_t i = 0; i < each->guard_count; i++)
            visit_guard(out, &each->guards[i]);
        for (size_t i = 0; i < each->goal_count; i++)
            visit_goal(out, &each->goals[i]);
    }
}

const char *interface_text(const unit *source, span contents)
{
    writer out = {.source = source};

    kl1_text_printf(&out.text, INTERFACE_MARK "%d\n", INTERFACE_VERSION);
    put_field(&out.text, source->path, strlen(source->path));
    kl1_text_printf(&out.text, "%s %d\n", source_digest(contents), source->has_inline_c);
    for (size_t i = 0; i < source->module_count; i++) {
        const module *m = source->modules[i];
        put_entry(&out, (entry){.kind = DEFINES_MODULE, .module = m->name, .at = m->at});
    }
    for (size_t i = 0; i < source->predicate_count; i++)
        visit_predicate(&out, source->predicates[i]);
    kl1_text_puts(&out.text, "end\n");
    return arena_keep_text(driver_memory(), &out.text);
}
