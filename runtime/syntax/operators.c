/* operators.c: the standard operators, and tables that are copied from them when changed. */
#include "runtime/syntax/operators.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    int priority;
    kl1_op_type type;
    const char *names; /* separated by one space */
} standard_rows[] = {
    {1200, KL1_XFX, ":- -->"},
    {1200, KL1_FX, ":- ?-"},
    {1150, KL1_FX, "implicit local_implicit mode public with_macro"},
    {1100, KL1_XFY, ";"},
    {1050, KL1_XFY, "->"},
    {1000, KL1_XFY, ","},
    {900, KL1_FY, "\\+ spy nospy"},
    {800, KL1_XFY, ":"},
    {700, KL1_XFY, "@"},
    {700, KL1_XFX, "= \\= == \\== =.. is := < > =< >= =:= =\\= <= => <== <<= += -= *= /="},
    {700, KL1_XFX, "@< @> @=< @>= &< &> &=< &>= &<="},
    {700, KL1_XFX, "$:= $< $> $=< $>= $=:= $=\\= $<= $+= $-= $*= $/="},
    {700, KL1_XFX, "$$:= $$< $$> $$=< $$>= $$=:= $$=\\= $$<="},
    {500, KL1_YFX, "+ - /\\ \\/ xor"},
    {500, KL1_FX, "+ -"},
    {400, KL1_YFX, "* / // << >>"},
    {300, KL1_XFY, "**"},
    {300, KL1_XFX, "mod"},
    {300, KL1_FY, "~ $~"},
    {200, KL1_XFY, "^"},
    {200, KL1_FX, "&"},
    {150, KL1_XF, "++ --"},
    {100, KL1_XFX, "#"},
    {100, KL1_FX, "#"},
    {90, KL1_XFX, "::"},
    {80, KL1_FX, "module"},
};

const kl1_op_entry kl1_comma_operator = {
    .infix = {KL1_XFY, KL1_COMMA_PRIORITY, KL1_COMMA_PRIORITY - 1, KL1_COMMA_PRIORITY}};
const kl1_op_entry kl1_bar_operator = {
    .infix = {KL1_XFY, KL1_BAR_PRIORITY, KL1_BAR_PRIORITY - 1, KL1_BAR_PRIORITY}};

static const char *const type_names[] = {
    [KL1_FX] = "fx",   [KL1_FY] = "fy", [KL1_XFX] = "xfx", [KL1_XFY] = "xfy",
    [KL1_YFX] = "yfx", [KL1_XF] = "xf", [KL1_YF] = "yf"};

static kl1_op_entry *entry_for(kl1_op_table *table, const char *name, size_t length)
{
    size_t number = kl1_name_find(&table->index, name, length);

    if (number == KL1_NO_NAME) {
        char *copy = memcpy(kl1_calloc(length + 1, 1), name, length);

        number = kl1_name_add(&table->index, copy, length);
        KL1_PUSH(table->entries, (kl1_op_entry){.name = copy, .length = length});
    }
    return &table->entries.items[number];
}

static void set_definition(kl1_op_entry *entry, kl1_op_type type, int priority)
{
    kl1_op definition = {
        .type = type,
        .priority = priority,
        .left = type == KL1_YFX || type == KL1_YF ? priority : priority - 1,
        .right = type == KL1_XFY || type == KL1_FY ? priority : priority - 1,
    };

    if (type == KL1_FX || type == KL1_FY)
        entry->prefix = definition;
    else if (type == KL1_XF || type == KL1_YF)
        entry->postfix = definition;
    else
        entry->infix = definition;
}

/* Gives TABLE entries of its own, unless it has them. */
static void fill(kl1_op_table *table)
{
    if (table->entries.count > 0)
        return;
    for (size_t i = 0; i < sizeof standard_rows / sizeof *standard_rows; i++) {
        for (const char *name = standard_rows[i].names; *name; name += strspn(name, " ")) {
            size_t length = strcspn(name, " ");

            set_definition(entry_for(table, name, length), standard_rows[i].type,
                           standard_rows[i].priority);
            name += length;
        }
    }
}

static const kl1_op_table *in_effect(const kl1_op_table *table)
{
    static kl1_op_table standard;

    if (table->entries.count > 0)
        return table;
    fill(&standard);
    return &standard;
}

const kl1_op_entry *kl1_op_find(const kl1_op_table *table, const char *name, size_t length)
{
    table = in_effect(table);
    size_t number = kl1_name_find(&table->index, name, length);
    return number == KL1_NO_NAME ? NULL : &table->entries.items[number];
}

const kl1_op_entry *kl1_op_entries(const kl1_op_table *table, size_t *count)
{
    table = in_effect(table);
    *count = table->entries.count;
    return table->entries.items;
}

void kl1_op_define(kl1_op_table *table, const char *name, size_t length, kl1_op_type type,
                   int priority)
{
    fill(table);
    set_definition(entry_for(table, length ? name : "", length), type, priority);
}

void kl1_op_remove_all(kl1_op_table *table)
{
    kl1_op_table_free(table);
    entry_for(table, ",", 1); /* it defines nothing, but the table is no longer {0} */
}

void kl1_op_table_free(kl1_op_table *table)
{
    for (size_t i = 0; i < table->entries.count; i++)
        free(table->entries.items[i].name);
    free(table->entries.items);
    kl1_name_index_free(&table->index);
    *table = (kl1_op_table){0};
}

bool kl1_op_type_from_name(const char *name, size_t length, kl1_op_type *type)
{
    for (kl1_op_type candidate = KL1_FX; candidate <= KL1_YF; candidate++) {
        const char *spelling = type_names[candidate];

        if (strlen(spelling) == length && memcmp(spelling, name, length) == 0) {
            *type = candidate;
            return true;
        }
    }
    return false;
}

const char *kl1_op_type_name(kl1_op_type type)
{
    return type_names[type];
}
