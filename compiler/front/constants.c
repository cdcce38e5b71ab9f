/* constants.c: defining and substituting `with` names. */
#include "compiler/front/constants.h"

#include <stdlib.h>

static size_t number_in(const kl1_name_index *index, const term *variable)
{
    return kl1_name_find(index, variable->name->bytes, variable->name->length);
}

static bool substitute(const constant_table *table, term *variable)
{
    size_t number = number_in(&table->names, variable);
    position at = variable->at;

    if (number == KL1_NO_NAME)
        return false;
    *variable = *table->values.items[number];
    variable->at = at;
    return true;
}

static void lend_variables(const constant_table *table, source_clause *read)
{
    read->lent = table->variables.items;
    read->lent_count = table->variables.count;
    read->variable_count += read->lent_count;
    for (size_t i = 0; i < read->occurrences.count; i++) {
        term *variable = read->occurrences.items[i];
        size_t number = number_in(&table->variable_names, variable);
        bool is_own = number == KL1_NO_NAME || is_anonymous(variable);

        variable->variable = is_own ? variable->variable + read->lent_count : number;
    }
}

void substitute_constants(const constant_table *table, source_clause *read)
{
    size_t kept = 0;

    for (size_t i = 0; i < read->occurrences.count; i++)
        if (!substitute(table, read->occurrences.items[i]))
            read->occurrences.items[kept++] = read->occurrences.items[i];
    bool uses_any = kept < read->occurrences.count;

    read->occurrences.count = kept;
    if (uses_any)
        lend_variables(table, read);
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
            is_anonymous(binding->args[0])) {
            report_error(log, binding->at, "a definition in `with` has the form Name = Term");
            are_all = false;
        }
    }
    return are_all;
}

static void keep_variable(constant_table *table, term *variable)
{
    variable->variable =
        kl1_name_add(&table->variable_names, variable->name->bytes, variable->name->length);
    if (variable->variable == table->variables.count)
        KL1_PUSH(table->variables, variable);
}

static void warn_if_used_earlier(const constant_table *table, const term *defined, diagnostics *log)
{
    size_t number = number_in(&table->variable_names, defined);

    if (number != KL1_NO_NAME && number_in(&table->names, defined) == KL1_NO_NAME)
        report_warning(log, table->variables.items[number]->at,
                       "%s is a variable here, since `with` defines it only later",
                       defined->name->bytes);
}

/* The variables from one left side up to the next are those of the right side between them. */
static void define_all(constant_table *table, const term_stack *occurrences,
                       const term_stack *bindings, diagnostics *log)
{
    size_t next = 0;

    for (size_t i = 0; i < bindings->count; i++) {
        const term *following = i + 1 < bindings->count ? bindings->items[i + 1]->args[0] : NULL;
        const term *defined = bindings->items[i]->args[0];

        for (next++; next < occurrences->count && occurrences->items[next] != following; next++)
            if (!substitute(table, occurrences->items[next]))
                keep_variable(table, occurrences->items[next]);
        warn_if_used_earlier(table, defined, log);
        define(table, defined->name, bindings->items[i]->args[1]);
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
    kl1_name_index_free(&table->variable_names);
    free(table->values.items);
    free(table->variables.items);
}
