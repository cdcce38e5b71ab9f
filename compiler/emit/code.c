/* code.c: the text of one C function, and what is known at each point of it. */
#include "compiler/emit/emitter.h"

/* Forgetting an old fact costs one test at run time; keeping all would cost quadratic time. */
enum { REMEMBERED_FACTS = 200 };

void statement(function *code, const char *text, ...)
{
    va_list args;

    if (!code->is_reachable)
        return;
    if (code->line != code->next_line)
        kl1_text_printf(&code->code, "#line %zu\n", code->line);
    code->next_line = code->line + 1;
    kl1_text_puts(&code->code, "    ");
    va_start(args, text);
    kl1_text_vprintf(&code->code, text, args);
    va_end(args);
    kl1_text_putc(&code->code, '\n');
}

void mark_line(function *code, position at)
{
    if (at.line > 0 && !code->is_abroad)
        code->line = at.line;
}

label *new_label(function *code, const char *role)
{
    label *made = ARENA_NEW(code->memory, label);

    made->text = format(code, "%s%zu", role, ++code->serial);
    return made;
}

static const fact *common_facts(const fact *a, const fact *b)
{
    while (a && b && a != b) {
        if (a->depth >= b->depth)
            a = a->earlier;
        else
            b = b->earlier;
    }
    return a == b ? a : NULL;
}

static void arrive(const function *code, label *target)
{
    target->facts = target->is_used ? common_facts(target->facts, code->facts) : code->facts;
}

const char *jump_to(function *code, label *target)
{
    if (code->is_reachable) {
        arrive(code, target);
        target->is_used = true;
    }
    return format(code, "goto %s;", target->text);
}

void jump(function *code, label *target)
{
    statement(code, "%s", jump_to(code, target));
    code->is_reachable = false;
}

void place_label(function *code, label *target)
{
    if (!target->is_used)
        return;
    if (code->is_reachable)
        arrive(code, target);
    kl1_text_printf(&code->code, "%s:;\n", target->text);
    code->next_line++;
    code->facts = target->facts;
    code->is_reachable = true;
}

const char *place_loop_label(function *code, const char *role)
{
    const char *text = new_label(code, role)->text;

    kl1_text_printf(&code->code, "%s: KL1_UNUSED;\n", text);
    code->next_line++;
    return text;
}

const char *new_local(function *code, const char *type)
{
    const char *local = format(code, "t%zu", ++code->serial);

    kl1_text_printf(&code->locals, "    KL1_UNUSED %s %s;\n", type, local);
    return local;
}

operand new_variable(function *code, const char *value, unsigned known)
{
    operand made = {.term = new_local(code, "kl1_term"), .known = known, .is_variable = true};

    if (value)
        statement(code, "%s = %s;", made.term, value);
    return made;
}

void learn(function *code, operand value, unsigned known)
{
    if (knows(code, value, known))
        return;
    fact *added = ARENA_NEW(code->memory, fact);

    *added = (fact){value.term, known, code->facts ? code->facts->depth + 1 : 0, code->facts};
    code->facts = added;
}

bool knows(const function *code, operand value, unsigned known)
{
    const fact *each = code->facts;

    for (size_t i = 0; each && i < REMEMBERED_FACTS; i++, each = each->earlier)
        if (each->variable == value.term)
            value.known |= each->known;
    return (value.known & known) == known;
}

const char *join(const function *code, const char *const *items, size_t count, const char *between)
{
    kl1_text text = {0};

    for (size_t i = 0; i < count; i++)
        if (items[i])
            kl1_text_printf(&text, "%s%s", text.length > 0 ? between : "", items[i]);
    return arena_keep_text(code->memory, &text);
}
