AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) -I$(srcdir)/runtime/include -I$(srcdir)/generic/include
AM_CFLAGS = -std=c11 -Wall -Wextra

noinst_LIBRARIES = libkl1.a libkl1algebra.a
libkl1_a_SOURCES =
libkl1algebra_a_SOURCES =
kl1cc_SOURCES =
bin_PROGRAMS = kl1cc
kl1cc_LDADD = libkl1.a
KL1_LIBRARY_MODULES =
KL1_EXAMPLES =
UNIT_TEST_SOURCES =
EXTRA_DIST =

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
include test/local.mk
