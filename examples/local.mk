KL1_EXAMPLES += examples/dof
KL1_EXAMPLES += examples/factor
KL1_EXAMPLES += examples/roots
