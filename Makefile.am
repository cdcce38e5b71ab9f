# Each folder's local.mk adds its files to the lists below; rules/ says what is made of them.

HEADER_CPPFLAGS = -I$(srcdir)/runtime/include -I$(srcdir)/generic/include
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) $(HEADER_CPPFLAGS) $(FFI_CFLAGS) $(CHECK_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNING_CFLAGS) $(CODE_CFLAGS)
AM_LDFLAGS = $(CODE_LDFLAGS)
AM_MAKEFLAGS = --no-print-directory

bin_PROGRAMS = kl1cc
kl1cc_SOURCES =
kl1cc_LDADD = libkl1.a $(RUNTIME_LIBS)

# One archive for each outside library, so that a program links only what it uses.
pkglib_LIBRARIES = libkl1.a libkl1algebra.a libkl1ffi.a libkl1lib.a
if HAVE_PARI
pkglib_LIBRARIES += libkl1pari.a
endif
if HAVE_MPI
pkglib_LIBRARIES += libkl1mpi.a
endif
libkl1_a_SOURCES =
libkl1algebra_a_SOURCES =
libkl1ffi_a_SOURCES =
libkl1pari_a_SOURCES =
libkl1mpi_a_SOURCES =
libkl1mpi_a_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)

KL1_LIBRARY_MODULES =
KL1_EXAMPLES =
UNIT_TEST_SOURCES =
FUZZ_SOURCES =
EXTRA_DIST =
CLEANFILES =

# Words for sed.  $(call settings,A B) fills in @A@ and @B@; $(call folders_from,BASE,A B) does so
# with paths relative to BASE, so that an installation can be moved.
settings = $(foreach name,$(1),-e 's|@$(name)@|$($(name))|')
folders_from = $(foreach name,$(2), \
    -e "s|@$(name)@|$$(realpath -sm --relative-to='$($(1))' '$($(name))')|")

include runtime/base/local.mk
include runtime/core/local.mk
include runtime/syntax/local.mk
include runtime/values/local.mk
include runtime/events/local.mk
include runtime/codec/local.mk
include runtime/workers/local.mk
include runtime/debug/local.mk
include runtime/start/local.mk
include generic/local.mk
include generic/io/local.mk
include generic/ffi/local.mk
include algebra/local.mk
include algebra/pari/local.mk
include algebra/kernels/local.mk
include compiler/local.mk
include compiler/front/local.mk
include compiler/driver/local.mk
include kl1lib/local.mk
include examples/local.mk
include bench/local.mk
include test/local.mk
include test/fuzz/local.mk

include rules/kl1.mk
include rules/test.mk
include rules/install.mk
include rules/fuzz.mk
