# test/fuzz/NAME.c is linked with libFuzzer by test/fuzz/run, and with a plain main for the tests.

# As for the unit tests, this archive is never made.
EXTRA_LIBRARIES += test/libfuzz.a
test_libfuzz_a_SOURCES = $(FUZZ_SOURCES) test/fuzz/fuzz.h test/fuzz/replay.c

FUZZERS = $(FUZZ_SOURCES:.c=_fuzzer)
FUZZ_REPLAYS = $(FUZZ_SOURCES:.c=_replay)
FUZZ_LIBS = $(PARI_LIBS) $(FLINT_LIBS) $(FFI_LIBS) $(RUNTIME_LIBS)

$(FUZZERS): %_fuzzer: %.o $(FUZZ_SUPPORT) $(UNIT_ARCHIVES)
	$(AM_V_CCLD)$(LINK) -fsanitize=fuzzer $^ $(FUZZ_LIBS)

$(FUZZ_REPLAYS): %_replay: test/fuzz/replay.o %.o $(FUZZ_SUPPORT) $(UNIT_ARCHIVES)
	$(AM_V_CCLD)$(LINK) $^ $(FUZZ_LIBS)

test-programs: $(FUZZ_REPLAYS)

CLEANFILES += $(FUZZERS) $(FUZZ_REPLAYS)
