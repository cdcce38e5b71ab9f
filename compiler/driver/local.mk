kl1cc_SOURCES += compiler/driver/build.c
kl1cc_SOURCES += compiler/driver/build.h
kl1cc_SOURCES += compiler/driver/cache.c
kl1cc_SOURCES += compiler/driver/cache.h
kl1cc_SOURCES += compiler/driver/catalog.c
kl1cc_SOURCES += compiler/driver/catalog.h
kl1cc_SOURCES += compiler/driver/cleanup.c
kl1cc_SOURCES += compiler/driver/cleanup.h
kl1cc_SOURCES += compiler/driver/common.c
kl1cc_SOURCES += compiler/driver/common.h
kl1cc_SOURCES += compiler/driver/digest.c
kl1cc_SOURCES += compiler/driver/digest.h
kl1cc_SOURCES += compiler/driver/files.c
kl1cc_SOURCES += compiler/driver/files.h
kl1cc_SOURCES += compiler/driver/inputs.c
kl1cc_SOURCES += compiler/driver/inputs.h
kl1cc_SOURCES += compiler/driver/installation.c
kl1cc_SOURCES += compiler/driver/installation.h
kl1cc_SOURCES += compiler/driver/interface.h
kl1cc_SOURCES += compiler/driver/interface_read.c
kl1cc_SOURCES += compiler/driver/interface_write.c
kl1cc_SOURCES += compiler/driver/jobs.c
kl1cc_SOURCES += compiler/driver/jobs.h
kl1cc_SOURCES += compiler/driver/link_errors.c
kl1cc_SOURCES += compiler/driver/link_errors.h
kl1cc_SOURCES += compiler/driver/main.c
kl1cc_SOURCES += compiler/driver/options.c
kl1cc_SOURCES += compiler/driver/options.h
kl1cc_SOURCES += compiler/driver/outputs.c
kl1cc_SOURCES += compiler/driver/outputs.h
kl1cc_SOURCES += compiler/driver/resolve.c
kl1cc_SOURCES += compiler/driver/resolve.h
kl1cc_SOURCES += compiler/driver/settings.h
kl1cc_SOURCES += compiler/driver/stack.c
kl1cc_SOURCES += compiler/driver/stack.h
kl1cc_SOURCES += compiler/driver/survey.c
kl1cc_SOURCES += compiler/driver/survey.h
kl1cc_SOURCES += compiler/driver/toolchain.c
kl1cc_SOURCES += compiler/driver/toolchain.h
kl1cc_SOURCES += compiler/driver/usage.c
kl1cc_SOURCES += compiler/driver/usage.h

nodist_kl1cc_SOURCES = compiler/driver/settings.c
CLEANFILES += compiler/driver/settings.c

SETTING_NAMES = PACKAGE_VERSION PROGRAM_CC NM CPPFLAGS LDFLAGS CODE_CFLAGS PROGRAM_CFLAGS \
    OLD_C_CFLAGS INLINE_CFLAGS CODE_LDFLAGS RUNTIME_LIBS FLINT_LIBS FFI_LIBS PARI_LIBS MPI_LIBS have_pari \
    have_mpi srcdir PROGRAM_LEVEL PROGRAM_LDFLAGS

compiler/driver/settings.c: compiler/driver/settings.c.in Makefile
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)sed $(call settings,$(SETTING_NAMES)) \
	    $(call folders_from,bindir,pkglibdir includedir) $< >$@
