/* describe.c: goals as the user wrote them, for reports. */
#include "runtime/core/internal.h"

#include <string.h>

enum { SHOWN_ARGUMENTS = 24, SHOWN_OPERATIONS = 64 };

static void describe_args(kl1_text *out, const kl1_term *args, size_t count, const char *opening)
{
    for (size_t i = 0; i < count && i < SHOWN_ARGUMENTS; i++)
        kl1_text_printf(out, "%s%s", i == 0 ? opening : ",", kl1_show(args[i]));
    if (count > 0)
        kl1_text_puts(out, count > SHOWN_ARGUMENTS ? ",...)" : ")");
}

/* Writes the expression whose postfix code ends just before END. */
static const char *describe_operation(kl1_text *out, const char *end, const kl1_term **operands_end,
                                      bool is_nested)
{
    kl1_operator op = (kl1_operator) end[-1];
    kl1_text left = {0}, right = {0};

    if (op == KL1_OPERAND || op == KL1_FLOAT_OPERAND) {
        kl1_text_puts(out, kl1_show(*--*operands_end));
        return end - 1;
    }
    bool is_infix = kl1_operator_arity(op) == 2 && op != KL1_OP_POW;
    end = describe_operation(&right, end - 1, operands_end, is_infix);
    if (kl1_operator_arity(op) == 2)
        end = describe_operation(&left, end, operands_end, is_infix);
    if (is_infix)
        kl1_text_printf(out, is_nested ? "(%s %s %s)" : "%s %s %s", left.bytes,
                        kl1_operator_spelling(op), right.bytes);
    else
        kl1_text_printf(out, "%s(%s%s%s)", kl1_operator_spelling(op), left.bytes ? left.bytes : "",
                        left.bytes ? "," : "", right.bytes);
    kl1_text_free(&left);
    kl1_text_free(&right);
    return end;
}

static bool gives_float(const char *code, size_t length)
{
    while (length > 1 && strchr("+-*/pn", code[length - 1]))
        length--; /* these have the type of their last operand */
    return !strchr("x%^&|#~<>I", code[length - 1]);
}

static void describe_expression(kl1_text *out, const kl1_predicate *site, const kl1_term *args)
{
    const kl1_term *result = args + site->arity - 1;
    size_t length = strlen(site->name);

    kl1_text_printf(out, "%s %s ", kl1_show(*result),
                    gives_float(site->name, length) ? "$:=" : ":=");
    if (length > SHOWN_OPERATIONS)
        describe_args(out, args, site->arity - 1, "a long expression in (");
    else
        describe_operation(out, site->name + length, &result, false);
}

void kl1_name_method(kl1_text *out, const kl1_predicate *site)
{
    const kl1_method_site *call = (const kl1_method_site *) site;

    if (site->run == kl1_run_method && call->form == KL1_CALL_CONSTRUCTOR)
        kl1_text_printf(out, "generic:new(%s)", call->type->name);
    else if (site->run == kl1_run_method && call->form == KL1_CALL_BUILTIN)
        kl1_text_printf(out, "%s/%u", site->name, (unsigned) site->arity);
    else
        kl1_text_printf(out, "generic:%s/%u", site->name, (unsigned) site->arity);
}

static void describe_method(kl1_text *out, const kl1_method_site *site, const kl1_term *args)
{
    bool is_constructor = site->form == KL1_CALL_CONSTRUCTOR;

    kl1_text_printf(out, "%s%s",
                    site->form == KL1_CALL_BUILTIN ? "" : "generic:", site->predicate.name);
    if (is_constructor)
        kl1_text_printf(out, "(%s", site->type->name);
    describe_args(out, args, site->predicate.arity, is_constructor ? "," : "(");
}

static void describe_placement(kl1_text *out, const kl1_placement_site *site, const kl1_term *args)
{
    kl1_describe_goal(out, site->target, args + 1);
    kl1_text_printf(out, "@%s(%s)", site->predicate.name, kl1_show(args[0]));
}

static void name_conditional(kl1_text *out, const kl1_predicate *predicate)
{
    kl1_text_printf(out, "the conditional in %s:%.*s", kl1_atom_of(predicate->module->name)->name,
                    (int) strcspn(predicate->name, ";"), predicate->name);
}

void kl1_name_predicate(kl1_text *out, const kl1_predicate *predicate)
{
    if (predicate->kind == KL1_USER_PREDICATE)
        kl1_text_printf(out, "%s:%s/%u", kl1_atom_of(predicate->module->name)->name,
                        predicate->name, (unsigned) predicate->arity);
    else if (predicate->kind == KL1_CONDITIONAL)
        name_conditional(out, predicate);
    else if (predicate->kind == KL1_METHOD)
        kl1_name_method(out, predicate);
    else if (predicate->kind == KL1_EXPRESSION)
        kl1_text_puts(out, "arithmetic that had to wait");
    else
        kl1_text_printf(out, "%s%s", predicate->kind == KL1_PLACEMENT ? "@" : "", predicate->name);
}

void kl1_describe_goal(kl1_text *out, const kl1_predicate *predicate, const kl1_term *args)
{
    switch (predicate->kind) {
    case KL1_EXPRESSION:
        describe_expression(out, predicate, args);
        return;
    case KL1_METHOD:
        describe_method(out, (const kl1_method_site *) predicate, args);
        return;
    case KL1_PLACEMENT:
        describe_placement(out, (const kl1_placement_site *) predicate, args);
        return;
    case KL1_CONDITIONAL:
        name_conditional(out, predicate);
        describe_args(out, args, predicate->arity, " on (");
        return;
    default:
        if (predicate->module)
            kl1_text_printf(out, "%s:", kl1_atom_of(predicate->module->name)->name);
        kl1_text_puts(out, predicate->name);
        describe_args(out, args, predicate->arity, "(");
    }
}
