/* scope.h: separate sets of GP variables, in a library that has only one.
 *
 * Invariant: PARI's tables hold the values of the current scope alone; the others keep theirs
 * aside.  The null scope is the scratch one, which every task finds empty.
 */
#ifndef KL1_PARI_SCOPE_H
#define KL1_PARI_SCOPE_H

#include <pari/pari.h>
#include <pari/paripriv.h>

typedef struct kl1_pari_scope kl1_pari_scope;

void kl1_pari_start_scopes(void);
kl1_pari_scope *kl1_pari_new_scope(void);
void kl1_pari_free_scope(kl1_pari_scope *scope); /* safe in the collector */
void kl1_pari_enter(kl1_pari_scope *scope);

/* To be called before running GP code that may assign a variable or change a default. */
void kl1_pari_expect_effects(void);
/* Makes RESULT the value of % in the current scope. */
void kl1_pari_remember(GEN result);

#endif
