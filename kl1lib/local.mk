# Public modules.  pari and ffi are listed with their classes.
KL1_LIBRARY_MODULES += kl1lib/atom_table.kl1
KL1_LIBRARY_MODULES += kl1lib/bag.kl1
KL1_LIBRARY_MODULES += kl1lib/boolean.kl1
KL1_LIBRARY_MODULES += kl1lib/builtin.kl1
KL1_LIBRARY_MODULES += kl1lib/charset.kl1
KL1_LIBRARY_MODULES += kl1lib/command.kl1
KL1_LIBRARY_MODULES += kl1lib/comparator.kl1
KL1_LIBRARY_MODULES += kl1lib/conversions.kl1
KL1_LIBRARY_MODULES += kl1lib/det.kl1
KL1_LIBRARY_MODULES += kl1lib/dof.kl1
KL1_LIBRARY_MODULES += kl1lib/dof_search.kl1
KL1_LIBRARY_MODULES += kl1lib/encoding.kl1
KL1_LIBRARY_MODULES += kl1lib/factor.kl1
KL1_LIBRARY_MODULES += kl1lib/farm.kl1
KL1_LIBRARY_MODULES += kl1lib/functor_table.kl1
KL1_LIBRARY_MODULES += kl1lib/gcd.kl1
KL1_LIBRARY_MODULES += kl1lib/groebner.kl1
KL1_LIBRARY_MODULES += kl1lib/inverse.kl1
KL1_LIBRARY_MODULES += kl1lib/io.kl1
KL1_LIBRARY_MODULES += kl1lib/keyed_bag.kl1
KL1_LIBRARY_MODULES += kl1lib/keyed_set.kl1
KL1_LIBRARY_MODULES += kl1lib/keyed_sorted_bag.kl1
KL1_LIBRARY_MODULES += kl1lib/keyed_sorted_set.kl1
KL1_LIBRARY_MODULES += kl1lib/klicio.kl1
KL1_LIBRARY_MODULES += kl1lib/lists.kl1
KL1_LIBRARY_MODULES += kl1lib/number_theory.kl1
KL1_LIBRARY_MODULES += kl1lib/problem.kl1
KL1_LIBRARY_MODULES += kl1lib/queue.kl1
KL1_LIBRARY_MODULES += kl1lib/roots.kl1
KL1_LIBRARY_MODULES += kl1lib/sorted_bag.kl1
KL1_LIBRARY_MODULES += kl1lib/sqfree.kl1
KL1_LIBRARY_MODULES += kl1lib/stack.kl1
KL1_LIBRARY_MODULES += kl1lib/system_control.kl1
KL1_LIBRARY_MODULES += kl1lib/timer.kl1
KL1_LIBRARY_MODULES += kl1lib/unix.kl1
KL1_LIBRARY_MODULES += kl1lib/unparser.kl1
KL1_LIBRARY_MODULES += kl1lib/variable.kl1

# Private modules, whose names start with kl1_.  These two serve several of the folders.
KL1_LIBRARY_MODULES += kl1lib/kl1_order.kl1
KL1_LIBRARY_MODULES += kl1lib/kl1_rows.kl1

# Behind the bags and keyed pools.
KL1_LIBRARY_MODULES += kl1lib/pools/kl1_bag.kl1
KL1_LIBRARY_MODULES += kl1lib/pools/kl1_keyed_bag.kl1
KL1_LIBRARY_MODULES += kl1lib/pools/kl1_keyed_set.kl1
KL1_LIBRARY_MODULES += kl1lib/pools/kl1_tree.kl1

# Behind command and problem.
KL1_LIBRARY_MODULES += kl1lib/commands/kl1_arguments.kl1
KL1_LIBRARY_MODULES += kl1lib/commands/kl1_display.kl1
KL1_LIBRARY_MODULES += kl1lib/commands/kl1_setting.kl1

# Behind dof and roots.
KL1_LIBRARY_MODULES += kl1lib/roots/kl1_graeffe.kl1
KL1_LIBRARY_MODULES += kl1lib/roots/kl1_logarithms.kl1
KL1_LIBRARY_MODULES += kl1lib/roots/kl1_splitting.kl1
KL1_LIBRARY_MODULES += kl1lib/roots/kl1_units.kl1

# Behind factor.
KL1_LIBRARY_MODULES += kl1lib/factor/kl1_hensel.kl1
KL1_LIBRARY_MODULES += kl1lib/factor/kl1_modular_factors.kl1
KL1_LIBRARY_MODULES += kl1lib/factor/kl1_prime_race.kl1
KL1_LIBRARY_MODULES += kl1lib/factor/kl1_recombination.kl1

# Behind gcd.
KL1_LIBRARY_MODULES += kl1lib/gcd/kl1_point_race.kl1
KL1_LIBRARY_MODULES += kl1lib/gcd/kl1_points.kl1
KL1_LIBRARY_MODULES += kl1lib/gcd/kl1_sparse_hensel.kl1
KL1_LIBRARY_MODULES += kl1lib/gcd/kl1_sparse_lifting.kl1

# Behind det.
KL1_LIBRARY_MODULES += kl1lib/det/kl1_elimination.kl1
KL1_LIBRARY_MODULES += kl1lib/det/kl1_interpolation.kl1
KL1_LIBRARY_MODULES += kl1lib/det/kl1_minors.kl1

# Behind groebner, boolean and charset.
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_agenda.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_ascending.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_common_ring.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_completion.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_fglm.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_generators.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_lex.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_monomials.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_pairs.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_rational_fglm.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_reducers.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_replica.kl1
KL1_LIBRARY_MODULES += kl1lib/ideals/kl1_staircase.kl1
