FUZZ_SOURCES += test/fuzz/compiler.c
FUZZ_SOURCES += test/fuzz/decoder.c
FUZZ_SOURCES += test/fuzz/reader.c
FUZZ_SOURCES += test/fuzz/polynomial.c

# What the targets share with the unit tests.
FUZZ_SUPPORT = test/unit/support/heap.o test/unit/support/invocation.o \
    test/unit/support/random.o test/unit/support/rings.o
