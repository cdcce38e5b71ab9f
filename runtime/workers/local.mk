libkl1_a_SOURCES += runtime/workers/node.c
libkl1_a_SOURCES += runtime/workers/workers.h
