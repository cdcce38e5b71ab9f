/* variables.h: the names of polynomial variables, whose numbers differ between processes.
 *
 * All of these are for use in a task.
 */
#ifndef KL1_PARI_VARIABLES_H
#define KL1_PARI_VARIABLES_H

#include "algebra/pari/engine.h"

/* A variable from varhigher or varlower is not the one that its name stands for in GP. */
typedef enum { KL1_PARI_NAMED, KL1_PARI_HIGHER, KL1_PARI_LOWER } kl1_pari_variable_kind;

bool kl1_pari_is_name(const char *text, size_t length);
const char *kl1_pari_variable_name(long variable); /* on PARI's stack */
kl1_pari_variable_kind kl1_pari_kind_of(long variable, const char *name);
/* Returns NAME; a PARI error if it is built in. */
const char *kl1_pari_require_free_name(const char *name);
/* Makes the variable if it is new. */
long kl1_pari_variable(const char *name, kl1_pari_variable_kind kind);
/* The name that ATOM spells; a PARI error if GP could not read it as one. */
const char *kl1_pari_expect_name(kl1_term atom);

#endif
