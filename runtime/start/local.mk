libkl1_a_SOURCES += runtime/start/ending.c
libkl1_a_SOURCES += runtime/start/ending.h
libkl1_a_SOURCES += runtime/start/interruption.c
libkl1_a_SOURCES += runtime/start/interruption.h
libkl1_a_SOURCES += runtime/start/leak_check.c
libkl1_a_SOURCES += runtime/start/main.c
libkl1_a_SOURCES += runtime/start/options.c
libkl1_a_SOURCES += runtime/start/options.h
