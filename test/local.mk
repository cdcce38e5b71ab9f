UNIT_TEST_SOURCES += test/unit/core_test.c
UNIT_TEST_SOURCES += test/unit/simulation_test.c
UNIT_TEST_SOURCES += test/unit/simulation/network.c
UNIT_TEST_SOURCES += test/unit/simulation/network.h
