UNIT_TEST_SOURCES += test/unit/core_test.c
UNIT_TEST_SOURCES += test/unit/simulation_test.c
UNIT_TEST_SOURCES += test/unit/simulation/network.c
UNIT_TEST_SOURCES += test/unit/simulation/network.h
UNIT_TEST_SOURCES += test/unit/algebra_misuse_test.c
if HAVE_PARI
UNIT_TEST_SOURCES += test/unit/algebra_pari_test.c
UNIT_TEST_SOURCES += test/unit/pari_decode_test.c
endif
UNIT_TEST_SOURCES += test/unit/numbers_test.c
UNIT_TEST_SOURCES += test/unit/order_test.c
UNIT_TEST_SOURCES += test/unit/runs_test.c
UNIT_TEST_SOURCES += test/unit/versions_test.c
UNIT_TEST_SOURCES += test/unit/writer_test.c

UNIT_TEST_SOURCES += test/unit/support/bytes.c
UNIT_TEST_SOURCES += test/unit/support/bytes.h
UNIT_TEST_SOURCES += test/unit/support/heap.c
UNIT_TEST_SOURCES += test/unit/support/heap.h
UNIT_TEST_SOURCES += test/unit/support/invocation.c
UNIT_TEST_SOURCES += test/unit/support/invocation.h
UNIT_TEST_SOURCES += test/unit/support/random.c
UNIT_TEST_SOURCES += test/unit/support/random.h
UNIT_TEST_SOURCES += test/unit/support/random_elements.c
UNIT_TEST_SOURCES += test/unit/support/random_elements.h
UNIT_TEST_SOURCES += test/unit/support/random_terms.c
UNIT_TEST_SOURCES += test/unit/support/random_terms.h
UNIT_TEST_SOURCES += test/unit/support/rings.c
UNIT_TEST_SOURCES += test/unit/support/rings.h
