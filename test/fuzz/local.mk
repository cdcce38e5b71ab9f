FUZZ_SOURCES += test/fuzz/compiler.c
FUZZ_SOURCES += test/fuzz/decoder.c
FUZZ_SOURCES += test/fuzz/reader.c
FUZZ_SOURCES += test/fuzz/polynomial.c
