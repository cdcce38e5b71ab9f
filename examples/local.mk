KL1_EXAMPLES += examples/dof
KL1_EXAMPLES += examples/factor
KL1_EXAMPLES += examples/roots
KL1_EXAMPLES += examples/groebner
KL1_EXAMPLES += examples/boolean
KL1_EXAMPLES += examples/charset
