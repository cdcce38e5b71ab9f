/* catalog.h: the modules and predicates that a set of files defines. */
#ifndef COMPILER_DRIVER_CATALOG_H
#define COMPILER_DRIVER_CATALOG_H

#include "compiler/driver/interface.h"

typedef struct {
    const entry *entry;
    const interface *file;
} definition;

/* Sorted for searching; equal definitions keep the order of their files. */
typedef struct {
    size_t count;
    definition *items;
} catalog;

catalog catalog_of(const interface_list *files);

/* The first definition, or null. */
const definition *find_module(const catalog *known, const name *module_name);
const definition *find_predicate(const catalog *known, const entry *use);

#endif
