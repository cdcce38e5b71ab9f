#include "compiler/driver/common.h"
#include "compiler/driver/interface.h"
#include "compiler/emit/emit.h"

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

static void visit_terms(writer *out, term *const *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const term *t = terms[i];
        if (t->kind == TERM_PREDICATE)
            put_use(out, (entry){USES_PREDICATE, t->module, t->name, (size_t) t->integer, t->at});
        else if (t->kind == TERM_MODULE)
            put_use(out, (entry){.kind = USES_MODULE, .module = t->module, .at = t->at});
        else if (t->kind == TERM_LIST || t->kind == TERM_STRUCTURE || t->kind == TERM_VECTOR)
            visit_terms(out, t->args, t->count);
    }
}

static void visit_expression(writer *out, const expression *value)
{
    for (; value != NULL; value = value->left) {
        if (value->operand != NULL)
            visit_terms(out, &value->operand, 1);
        visit_expression(out, value->right);
    }
}

static void visit_guard(writer *out, const guard *test)
{
    for (size_t i = 0; test->kind == GUARD_INLINE && i < test->count; i++)
        if (test->parameters[i].class_name != NULL)
            put_entry(out, (entry){.kind = USES_CLASS,
                                   .name = test->parameters[i].class_name,
                                   .at = test->at});
    visit_terms(out, test->args, test->count);
    visit_expression(out, test->left);
    visit_expression(out, test->right);
}

static void visit_goal(writer *out, const goal *step)
{
    if (step->kind == GOAL_CALL && step->callee == NULL)
        put_use(out, (entry){USES_PREDICATE, step->module, step->name, step->count, step->at});
    if (step->kind == GOAL_NEW)
        put_entry(out, (entry){.kind = USES_CLASS, .name = step->name, .at = step->at});
    visit_terms(out, step->args, step->count);
    visit_terms(out, &step->operand, step->operand != NULL);
    visit_expression(out, step->value);
}

static void visit_predicate(writer *out, const predicate *p)
{
    if (!p->is_conditional)
        put_entry(out, (entry){DEFINES_PREDICATE, p->module->name, p->name, p->arity, p->at});
    for (size_t i = 0; i < p->clause_count; i++) {
        const clause *c = &p->clauses[i];
        visit_terms(out, c->head, p->arity);
        for (size_t k = 0; k < c->guard_count; k++)
            visit_guard(out, &c->guards[k]);
        for (size_t k = 0; k < c->goal_count; k++)
            visit_goal(out, &c->goals[k]);
    }
}

const char *interface_text(const unit *source, span contents)
{
    writer out = {.source = source};

    kl1_text_printf(&out.text, INTERFACE_MARK "%d\n", INTERFACE_VERSION);
    put_field(&out.text, source->path, strlen(source->path));
    kl1_text_printf(&out.text, "%s %d\n", source_digest(contents), has_inline_c(source));
    for (size_t i = 0; i < source->module_count; i++) {
        const module *m = source->modules[i];
        put_entry(&out, (entry){.kind = DEFINES_MODULE, .module = m->name, .at = m->at});
    }
    for (size_t i = 0; i < source->predicate_count; i++)
        visit_predicate(&out, source->predicates[i]);

    const char *text = FORMAT("%send\n", out.text.bytes);
    kl1_text_free(&out.text);
    return text;
}
