# What the fresh kl1cc compiles: the library modules and the examples.

KL1_V = $(KL1_V_@AM_V@)
KL1_V_ = $(KL1_V_@AM_DEFAULT_V@)
KL1_V_0 = @echo "  KL1     " $<;

KL1_STEMS = $(KL1_LIBRARY_MODULES:.kl1=) $(KL1_EXAMPLES)
KL1_LIBRARY_OBJECTS = $(KL1_LIBRARY_MODULES:.kl1=.o)
KL1_LIBRARY_STAMPS = $(KL1_LIBRARY_MODULES:.kl1=.stamp)
KL1_STAMPS = $(KL1_STEMS:=.stamp)
KL1_C_FILES = $(KL1_STEMS:=.c)
KL1_OBJECTS = $(KL1_STEMS:=.o)
KL1_DEPENDENCY_FILES = $(KL1_STEMS:=.d)
KL1_FLAGS = $(filter -Werror,$(WARNING_CFLAGS)) $(if $(filter $@,$(KL1_LIBRARY_STAMPS)),--library)

# A C file whose text is the same keeps its date, so a new kl1cc recompiles only what it changes.
# kl1cc runs at the top of the sources, since run-time messages quote the path that it is given.
$(KL1_STAMPS): %.stamp: %.kl1 kl1cc$(EXEEXT)
	@$(MKDIR_P) $(@D)
	$(KL1_V)here=$$PWD && cd $(srcdir) && "$$here/kl1cc" $(KL1_FLAGS) -C -o "$$here/$*.new" $*.kl1
	@if cmp -s $*.new $*.c; then rm $*.new; else mv $*.new $*.c; fi
	@touch $@

$(KL1_C_FILES): %.c: %.stamp ;

$(KL1_OBJECTS): %.o: %.c
	$(AM_V_CC)$(CC) $(HEADER_CPPFLAGS) $(CPPFLAGS) $(PROGRAM_LEVEL) $(WARNING_CFLAGS) \
	    $(CODE_CFLAGS) $(PROGRAM_CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(KL1_DEPENDENCY_FILES))

libkl1lib_a_SOURCES =
libkl1lib_a_LIBADD = $(KL1_LIBRARY_OBJECTS)
libkl1lib_a_DEPENDENCIES = $(KL1_LIBRARY_OBJECTS)

# An example that has more parts names them as prerequisites: `examples/a: examples/b.o`.
$(KL1_EXAMPLES): %: %.o $(pkglib_LIBRARIES)
	$(AM_V_CCLD)./kl1cc -o $@ $(filter %.o %.c %.kl1,$^)

all-local: $(KL1_EXAMPLES)

CLEANFILES += $(KL1_EXAMPLES) $(KL1_STAMPS) $(KL1_C_FILES) $(KL1_OBJECTS) $(KL1_DEPENDENCY_FILES)
