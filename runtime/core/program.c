/* program.c: the registers of modules and classes, filled before main starts. */
#include "runtime/core/program.h"

#include <string.h>

static kl1_unit *units;
static kl1_class_link *classes;

void kl1_register_unit(kl1_unit *unit)
{
    unit->next = units;
    units = unit;
}

const kl1_unit *kl1_units(void)
{
    return units;
}

const kl1_module *kl1_find_module(kl1_term name)
{
    const kl1_module *found = NULL;

    for (const kl1_unit *unit = units; unit; unit = unit->next)
        for (const kl1_module *const *module = unit->modules; *module; module++)
            if ((*module)->name == name && (!found || found->is_library))
                found = *module;
    return found;
}

static bool spells(const char *string, const char *bytes, size_t length)
{
    return strlen(string) == length && memcmp(string, bytes, length) == 0;
}

const kl1_predicate *kl1_find_predicate(const kl1_module *module, kl1_term name, size_t arity)
{
    const kl1_atom_data *atom = kl1_atom_of(name);

    for (const kl1_predicate *const *entry = module->predicates; *entry; entry++)
        if ((*entry)->arity == arity && spells((*entry)->name, atom->name, atom->length))
            return *entry;
    return NULL;
}

void kl1_register_class(kl1_class_link *link)
{
    link->next = classes;
    classes = link;
}

const kl1_class *kl1_find_class(const char *name, size_t length)
{
    for (const kl1_class_link *link = classes; link; link = link->next)
        if (spells(link->type->name, name, length))
            return link->type;
    return NULL;
}
