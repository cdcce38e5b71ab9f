/* sites.c: the descriptors that stand for an expression, a method call or a pragma in the
 * runtime.  Both versions of a predicate share them. */
#include "compiler/emit/emitter.h"

#include <string.h>

const char *name_site(emitter *file, const void *node, const char **address)
{
    const char **known = (const char **) map_slot(&file->site_names, node);
    bool is_new = !*known;

    if (is_new)
        *known = format(file, "&kl1_site%zu", ++file->serial);
    *address = *known;
    return is_new ? *known + 1 : NULL;
}

typedef struct {
    const char *run, *kind, *text;
    size_t arity;
    uint32_t outputs;
} site_fields;

static const char *descriptor(emitter *file, const module *owner, position at, site_fields site)
{
    return format(file, "{%s, &%s, %s, %zu, %u, %s, %#x, 0, 0}", site.run,
                  module_symbol(file, owner->name), c_string(file, site.text, strlen(site.text)),
                  site.arity, (unsigned) at.line, site.kind, (unsigned) site.outputs);
}

/* For a site that is nothing but a descriptor. */
static void define_descriptor(emitter *file, const char *symbol, const char *fields)
{
    kl1_text_printf(&file->sites, "KL1_UNUSED static const kl1_predicate %s = %s;\n", symbol,
                    fields);
}

static uint32_t bit(size_t index)
{
    return index < 32 ? UINT32_C(1) << index : 0;
}

/* Returns the number of operands. */
static size_t write_postfix(kl1_text *code, const expression *each)
{
    if (!each)
        return 0;
    size_t count = write_postfix(code, each->left);

    count += write_postfix(code, each->right);
    kl1_text_putc(code, (int) each->op);
    return count + (each->op == KL1_OPERAND || each->op == KL1_FLOAT_OPERAND);
}

const char *expression_site(emitter *file, const module *owner, position at, const expression *left,
                            const expression *right, kl1_operator relation)
{
    const char *address, *symbol = name_site(file, left, &address);
    kl1_text code = {0};

    if (!symbol)
        return address;
    size_t count = write_postfix(&code, left);
    count += write_postfix(&code, right);
    if (right)
        kl1_text_putc(&code, (int) relation);
    define_descriptor(file, symbol,
                      descriptor(file, owner, at,
                                 (site_fields){"kl1_run_expression", "KL1_EXPRESSION", code.bytes,
                                               count + 1, bit(count)}));
    kl1_text_free(&code);
    return address;
}

static void define_placement(emitter *file, const module *owner, const goal *call,
                             const char *symbol)
{
    static const char *const names[] = {[PRAGMA_PRIORITY] = "priority",
                                        [PRAGMA_LOWER_PRIORITY] = "lower_priority",
                                        [PRAGMA_NODE] = "node",
                                        [PRAGMA_ANYWHERE] = "anywhere"};
    site_fields site = {"kl1_run_placement", "KL1_PLACEMENT", names[call->pragma], call->count + 1,
                        0};

    kl1_text_printf(&file->sites,
                    "KL1_UNUSED static const kl1_placement_site %s = {%s, &%s, kl1_place_%s};\n",
                    symbol, descriptor(file, owner, call->at, site),
                    predicate_symbol(file, call->module, call->name, call->count), site.text);
}

static void define_method(emitter *file, const module *owner, const goal *call, const char *symbol)
{
    site_fields site = {"kl1_run_method", "KL1_METHOD", "generic", call->count, 0};
    const char *rest = "NULL, NULL, KL1_CALL_COMPUTED";

    if (call->kind == GOAL_BUILTIN) {
        site.text = call->builtin->name;
        rest = call->builtin->is_method
                   ? "NULL, NULL, KL1_CALL_METHOD"
                   : format(file, "NULL, &kl1_builtin_%s_%zu, KL1_CALL_BUILTIN", site.text,
                            call->count);
        for (size_t i = 0; i < call->count; i++)
            site.outputs |= call->builtin->modes[i] == '-' ? bit(i) : 0;
    } else if (call->kind == GOAL_NEW) {
        site.text = "new";
        site.outputs = 1;
        rest = format(file, "%s, NULL, KL1_CALL_CONSTRUCTOR", class_address(file, call->name));
    } else if (call->kind == GOAL_METHOD) {
        site.text = call->name->bytes;
        rest = "NULL, NULL, KL1_CALL_METHOD";
    }
    kl1_text_printf(&file->sites, "KL1_UNUSED static kl1_method_site %s = {%s, %s};\n", symbol,
                    descriptor(file, owner, call->at, site), rest);
}

const char *goal_site(emitter *file, const module *owner, const goal *call)
{
    const char *address, *symbol = name_site(file, call, &address);

    if (symbol && call->kind == GOAL_CALL)
        define_placement(file, owner, call, symbol);
    else if (symbol)
        define_method(file, owner, call, symbol);
    return address;
}

const char *guard_builtin_site(emitter *file, const module *owner, const test *call)
{
    const char *address, *symbol = name_site(file, call, &address);
    site_fields site = {"NULL", "KL1_INTERNAL", call->builtin->name, 0, 0};

    if (symbol)
        define_descriptor(file, symbol, descriptor(file, owner, call->at, site));
    return address;
}

const char *guard_method_site(emitter *file, const module *owner, const test *call)
{
    const char *address, *symbol = name_site(file, call, &address);
    site_fields site = {"NULL", "KL1_METHOD", call->source->name->bytes, call->source->count, 0};

    if (symbol)
        kl1_text_printf(&file->sites, "KL1_UNUSED static kl1_guard_site %s = {.predicate = %s};\n",
                        symbol, descriptor(file, owner, call->at, site));
    return address;
}
