/* catalog.c: definitions, sorted for binary search. */
#include "compiler/driver/catalog.h"

#include "compiler/driver/common.h"

#include <stdlib.h>
#include <string.h>

static int compare_sizes(size_t left, size_t right)
{
    return (left > right) - (left < right);
}

static int compare_names(const name *left, const name *right)
{
    if (left == right)
        return 0;
    if (left->length != right->length)
        return compare_sizes(left->length, right->length);
    return memcmp(left->bytes, right->bytes, left->length);
}

static int compare_entries(const entry *left, const entry *right)
{
    int order = compare_sizes(left->kind, right->kind);

    if (order == 0)
        order = compare_names(left->module, right->module);
    if (order != 0 || left->kind == DEFINES_MODULE)
        return order;
    order = compare_names(left->name, right->name);
    return order != 0 ? order : compare_sizes(left->arity, right->arity);
}

static int compare_definitions(const void *one, const void *other)
{
    const definition *left = one, *right = other;
    int order = compare_entries(left->entry, right->entry);

    return order != 0 ? order : (left->file > right->file) - (left->file < right->file);
}

catalog catalog_of(const interface_list *files)
{
    catalog known = {0};

    for (size_t i = 0; i < files->count; i++) {
        const interface *file = &files->items[i];
        for (size_t k = 0; k < file->count; k++) {
            const entry *item = &file->entries[k];
            if (item->kind == DEFINES_MODULE || item->kind == DEFINES_PREDICATE)
                ARENA_PUSH(driver_memory(), known.items, known.count, (definition){item, file});
        }
    }
    if (known.count > 0)
        qsort(known.items, known.count, sizeof *known.items, compare_definitions);
    return known;
}

/* Not bsearch, which finds any one of equal items. */
static const definition *find_first(const catalog *known, const entry *key)
{
    size_t low = 0, high = known->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_entries(known->items[middle].entry, key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool is_found = low < known->count && compare_entries(known->items[low].entry, key) == 0;
    return is_found ? &known->items[low] : NULL;
}

const definition *find_module(const catalog *known, const name *module_name)
{
    return find_first(known, &(entry){.kind = DEFINES_MODULE, .module = module_name});
}

const definition *find_predicate(const catalog *known, const entry *use)
{
    entry key = *use;

    key.kind = DEFINES_PREDICATE;
    return find_first(known, &key);
}
