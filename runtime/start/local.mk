libkl1_a_SOURCES += runtime/start/ending.h
libkl1_a_SOURCES += runtime/start/options.h
