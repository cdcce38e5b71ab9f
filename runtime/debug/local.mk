libkl1_a_SOURCES += runtime/debug/debug.h
