libkl1pari_a_SOURCES += algebra/pari/arithmetic.c
libkl1pari_a_SOURCES += algebra/pari/bridge.c
libkl1pari_a_SOURCES += algebra/pari/calls.c
libkl1pari_a_SOURCES += algebra/pari/engine.c
libkl1pari_a_SOURCES += algebra/pari/engine.h
libkl1pari_a_SOURCES += algebra/pari/evaluator.c
libkl1pari_a_SOURCES += algebra/pari/flat.h
libkl1pari_a_SOURCES += algebra/pari/flatten.c
libkl1pari_a_SOURCES += algebra/pari/from_term.c
libkl1pari_a_SOURCES += algebra/pari/gp.h
libkl1pari_a_SOURCES += algebra/pari/integers.c
libkl1pari_a_SOURCES += algebra/pari/methods.c
libkl1pari_a_SOURCES += algebra/pari/rebuild.c
libkl1pari_a_SOURCES += algebra/pari/safeguards.c
libkl1pari_a_SOURCES += algebra/pari/safeguards.h
libkl1pari_a_SOURCES += algebra/pari/scope.c
libkl1pari_a_SOURCES += algebra/pari/scope.h
libkl1pari_a_SOURCES += algebra/pari/text.c
libkl1pari_a_SOURCES += algebra/pari/to_term.c
libkl1pari_a_SOURCES += algebra/pari/value.c
libkl1pari_a_SOURCES += algebra/pari/value.h
libkl1pari_a_SOURCES += algebra/pari/variables.c
libkl1pari_a_SOURCES += algebra/pari/variables.h

if HAVE_PARI
KL1_LIBRARY_MODULES += kl1lib/pari.kl1
KL1_EXAMPLES += examples/dof_pari
endif
