UNIT_TEST_SOURCES += test/unit/core_test.c
