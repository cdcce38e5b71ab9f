/* constants.c: defining and substituting `with` names. */
#include "compiler/front/constants.h"

#include <stdlib.h>

static bool substitute(const constant_table *table, term *variable)
{
    size_t number = kl1_name_find(&table->names, variable->name->bytes, variable->name->length);
    position at = variable->at;

    if (number == KL1_NO_NAME)
        return false;
    *variable = *table->values.items[number];
    variable->at = at;
    return true;
}

void substitute_constants(const constant_table *table, source_clause *read)
{
    size_t kept = 0;

    for (size_t i = 0; i < read->occurrences.count; i++)
        if (!substitute(table, read->occurrences.items[i]))
            read->occurrences.items[kept++] = read->occurrences.items[i];
    read->occurrences.count = kept;
}

static void define(constant_table *table, const name *defined, term *value)
{
    size_t number = kl1_name_add(&table->names, defined->bytes, defined->length);

    if (number == table->values.count)
        KL1_PUSH(table->values, value);
    table->values.items[number] = value;
}

static bool are_bindings(const term_stack *bindings, diagnostics *log)
{
    bool are_all = true;

    for (size_t i = 0; i < bindings->count; i++) {
        const term *binding = bindings->items[i];

        if (!has_functor(binding, "=", 2) || binding->args[0]->kind != TERM_VARIABLE ||
            spells(binding->args[0]->name, "_")) {
            report_error(log, binding->at, "a definition in `with` has the form Name = Term");
            are_all = false;
        }
    }
    return are_all;
}

/* The variables from one left side up to the next are those of the right side between them. */
static void define_all(constant_table *table, const term_stack *occurrences,
                       const term_stack *bindings, diagnostics *log)
{
    size_t next = 0;

    for (size_t i = 0; i < bindings->count; i++) {
        const term *following = i + 1 < bindings->count ? bindings->items[i + 1]->args[0] : NULL;
        const name *defined = bindings->items[i]->args[0]->name;

        for (next++; next < occurrences->count && occurrences->items[next] != following; next++) {
            term *variable = occurrences->items[next];

            if (substitute(table, variable))
                continue;
            report_error(log, variable->at,
                         "the value of %s must be ground, but no earlier `with` defines %s",
                         defined->bytes, variable->name->bytes);
            *variable = (term){.kind = TERM_INTEGER, .at = variable->at};
        }
        define(table, defined, bindings->items[i]->args[1]);
    }
}

void define_constants(constant_table *table, const source_clause *directive, term *bindings,
                      diagnostics *log)
{
    term_stack listed = {0};

    flatten_operands(bindings, ",", SIZE_MAX, &listed);
    if (are_bindings(&listed, log))
        define_all(table, &directive->occurrences, &listed, log);
    free(listed.items);
}

void constant_table_free(constant_table *table)
{
    kl1_name_index_free(&table->names);
    free(table->values.items);
}
