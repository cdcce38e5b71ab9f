kl1cc_SOURCES += compiler/arena.c
kl1cc_SOURCES += compiler/arena.h
kl1cc_SOURCES += compiler/builtins.c
kl1cc_SOURCES += compiler/builtins.h
kl1cc_SOURCES += compiler/program.h
kl1cc_SOURCES += compiler/emit/emit.h
