libkl1_a_SOURCES += generic/io/console.h
