libkl1_a_SOURCES += runtime/base/clock.c
libkl1_a_SOURCES += runtime/base/clock.h
libkl1_a_SOURCES += runtime/base/memory.c
libkl1_a_SOURCES += runtime/base/memory.h
libkl1_a_SOURCES += runtime/base/operator.c
libkl1_a_SOURCES += runtime/base/pair_set.c
libkl1_a_SOURCES += runtime/base/pair_set.h
libkl1_a_SOURCES += runtime/base/text.c
