/* residue.h: methods of residues that number_theory offers for integers. */
#ifndef KL1_ALGEBRA_RESIDUE_H
#define KL1_ALGEBRA_RESIDUE_H

#include "algebra/ring.h"

kl1_term kl1_order_term(kl1_ring *ring, kl1_term element);
/* normal(K) or abnormal.  ORDER may be KL1_NONE. */
kl1_term kl1_logarithm_term(kl1_ring *ring, kl1_term power, kl1_term base, kl1_term order);

#endif
