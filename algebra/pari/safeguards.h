/* safeguards.h: replacements for the parts of GP that would end or stall the program. */
#ifndef KL1_PARI_SAFEGUARDS_H
#define KL1_PARI_SAFEGUARDS_H

#include <pari/pari.h>

void kl1_pari_install_safeguards(void);
/* As gpow, but a result that cannot fit the stack is refused before the work starts. */
GEN kl1_pari_power(GEN base, GEN exponent, long precision);

#endif
