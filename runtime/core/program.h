/* program.h: the modules linked into this executable. */
#ifndef KL1_CORE_PROGRAM_H
#define KL1_CORE_PROGRAM_H

#include <kl1/private/machine.h>

/* The order is the same in every process of one executable. */
const kl1_unit *kl1_units(void);

/* Null if there is none.  A user's module hides a library module of its name. */
const kl1_module *kl1_find_module(kl1_term name);
const kl1_predicate *kl1_find_predicate(const kl1_module *module, kl1_term name, size_t arity);

#endif
