libkl1_a_SOURCES += runtime/debug/debug.h
libkl1_a_SOURCES += runtime/debug/deadlock.c
