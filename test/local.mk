UNIT_TEST_SOURCES += test/unit/core_test.c
UNIT_TEST_SOURCES += test/unit/simulation_test.c
UNIT_TEST_SOURCES += test/unit/simulation/network.c
UNIT_TEST_SOURCES += test/unit/simulation/network.h
UNIT_TEST_SOURCES += test/unit/algebra_misuse_test.c
UNIT_TEST_SOURCES += test/unit/algebra_support.h
if HAVE_PARI
UNIT_TEST_SOURCES += test/unit/algebra_pari_test.c
UNIT_TEST_SOURCES += test/unit/pari_decode_test.c
endif
UNIT_TEST_SOURCES += test/unit/numbers_test.c
UNIT_TEST_SOURCES += test/unit/order_test.c
UNIT_TEST_SOURCES += test/unit/random_terms.c
UNIT_TEST_SOURCES += test/unit/random_terms.h
UNIT_TEST_SOURCES += test/unit/versions_test.c
UNIT_TEST_SOURCES += test/unit/writer_test.c
