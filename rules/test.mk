# Each test/unit/NAME_test.c becomes a program; the other unit sources are shared by all of them.

# Declared so that automake compiles and distributes the sources; the archive is never made.
EXTRA_LIBRARIES = test/libunit.a
test_libunit_a_SOURCES = $(UNIT_TEST_SOURCES)

UNIT_TESTS = $(basename $(filter %_test.c,$(UNIT_TEST_SOURCES)))
UNIT_SUPPORT = $(filter-out %_test.o,$(test_libunit_a_OBJECTS))
UNIT_ARCHIVES = test/libcompiler.a $(filter libkl1pari.a,$(pkglib_LIBRARIES)) \
    libkl1algebra.a libkl1ffi.a libkl1.a

test/libcompiler.a: $(filter-out compiler/driver/%,$(kl1cc_OBJECTS))
	$(AM_V_AR)rm -f $@ && $(AR) $(ARFLAGS) $@ $^

$(UNIT_TESTS): test/unit/%_test: test/unit/main.c test/unit/%_test.o $(UNIT_SUPPORT) $(UNIT_ARCHIVES)
	$(AM_V_CCLD)$(COMPILE) $(AM_LDFLAGS) $(PROGRAM_LDFLAGS) $(LDFLAGS) -DSUITE=$*_suite -o $@ $^ \
	    $(PARI_LIBS) $(FLINT_LIBS) $(FFI_LIBS) $(CHECK_LIBS) $(RUNTIME_LIBS)

.PHONY: test-programs
test-programs: $(UNIT_TESTS)

check-local: test-programs
	@$(PYTHON) $(srcdir)/test/run --build . $(TESTS_TO_RUN)

CLEANFILES += $(UNIT_TESTS) test/libcompiler.a

# How tools/lint has clang-tidy read a file, from any folder.
.PHONY: print-lint-flags
print-lint-flags:
	@echo -std=c11 -Wall -Wextra -fno-caret-diagnostics -DSUITE=any_suite -I$(abs_builddir) $(DEFS) \
	    $(patsubst -I$(srcdir)%,-I$(abs_srcdir)%,$(AM_CPPFLAGS)) $(MPI_CFLAGS) $(CPPFLAGS)
