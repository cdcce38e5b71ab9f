AC_INIT([kl1cc], [1.0])
AC_CONFIG_SRCDIR([compiler/program.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
: "${ARFLAGS=cr}" "${AR_FLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LN_S
AC_CHECK_TOOL([NM], [nm], [nm])
AC_CHECK_PROG([PYTHON], [python3], [python3])
PKG_PROG_PKG_CONFIG

AC_CHECK_SIZEOF([void *])
AS_IF([test "$ac_cv_sizeof_void_p" != 8], [AC_MSG_ERROR([kl1cc needs a 64-bit machine])])

dnl Libraries.  Each set of flags stays apart, since a program links only those that it needs.

kl1_missing=
AS_IF([test -z "$PKG_CONFIG"], [KL1_MISSING([pkg-config], [pkg-config])])
AS_IF([test -z "$PYTHON"], [KL1_MISSING([Python 3, for the tests], [python3])])
KL1_FIND_LIBRARY([gmp.h], [gmp], [__gmpz_init], [], [], [KL1_MISSING([GMP], [libgmp-dev])])
KL1_FIND_LIBRARY([flint/fmpz_mod_mpoly.h], [flint], [fmpz_mod_mpoly_ctx_init], [-lgmp],
                 [], [KL1_MISSING([FLINT 2.9 or later], [libflint-dev])])
PKG_CHECK_MODULES([FFI], [libffi], [], [KL1_MISSING([libffi], [libffi-dev])])
PKG_CHECK_MODULES([CHECK], [check], [], [KL1_MISSING([Check], [check])])

KL1_OPTIONAL([pari], [PARI], [libpari-dev],
  [KL1_FIND_LIBRARY([pari/pari.h], [pari], [pari_init_opts], [-lgmp -lm],
                    [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <pari/pari.h>]],
      [[_Static_assert(PARI_VERSION_CODE >= PARI_VERSION(2, 15, 0), "too old");]])],
      [have_pari=yes PARI_LIBS=-lpari])])])
KL1_OPTIONAL([mpi], [MPI], [libopenmpi-dev],
  [PKG_CHECK_MODULES([MPI], [mpi-c], [have_mpi=yes],
    [PKG_CHECK_MODULES([MPI], [ompi-c], [have_mpi=yes],
      [PKG_CHECK_MODULES([MPI], [mpich], [have_mpi=yes], [:])])])])
dnl As system headers, MPI's are not held to our warnings.
MPI_CFLAGS=`echo " $MPI_CFLAGS" | sed 's/ -I/ -isystem /g'`

AS_IF([test -n "$kl1_missing"], [AC_MSG_ERROR([these are missing:$kl1_missing])])

dnl Recent C libraries hold all three.
kl1_saved_libs=$LIBS
LIBS=
AC_SEARCH_LIBS([timer_create], [rt])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SUBST([RUNTIME_LIBS], ["-lgmp -lm $LIBS"])
LIBS=$kl1_saved_libs
AC_SUBST([FLINT_LIBS], [-lflint])
AC_SUBST([PARI_LIBS])

dnl Flags.  CODE_ flags shape the runtime and every program; PROGRAM_ flags only the programs.

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror],
  [make C and KL1 warnings errors])])
WARNING_CFLAGS="-Wall -Wextra"
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

dnl Joining neighbouring stores into vectors stalls the loads that soon follow them.
for flag in -fno-math-errno -ffp-contract=off -fcf-protection=none -fno-tree-slp-vectorize; do
  KL1_TRY_FLAGS([$flag], [CODE_CFLAGS="$CODE_CFLAGS $flag"])
done
KL1_TRY_FLAGS([-fno-pie -no-pie], [CODE_CFLAGS="$CODE_CFLAGS -fno-pie" CODE_LDFLAGS=-no-pie])
for flag in -pipe -fno-tree-vectorize -fno-stack-protector -fno-asynchronous-unwind-tables; do
  KL1_TRY_FLAGS([$flag], [PROGRAM_CFLAGS="$PROGRAM_CFLAGS $flag"])
done

dnl Inline C written for KLIC calls functions undeclared, and may have old-style definitions.
for warning in implicit-function-declaration implicit-int builtin-declaration-mismatch \
               deprecated-non-prototype; do
  KL1_TRY_FLAGS([-W$warning], [INLINE_CFLAGS="$INLINE_CFLAGS -Wno-$warning"])
done
AC_SUBST([INLINE_CFLAGS])

dnl Any C of that time must still build, even if it defines one variable in several files.
KL1_TRY_FLAGS([-fcommon], [OLD_C_CFLAGS=-fcommon])
for warning in implicit-function-declaration implicit-int int-conversion \
               incompatible-pointer-types; do
  KL1_TRY_FLAGS([-W$warning], [OLD_C_CFLAGS="$OLD_C_CFLAGS -Wno-error=$warning"])
done
AC_SUBST([OLD_C_CFLAGS])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers],
  [check kl1cc, and the programs it compiles, for memory errors and undefined behaviour])],
  [], [enable_sanitizers=no])
PROGRAM_LEVEL=-O2
AS_IF([test "$enable_sanitizers" = yes], [
  PROGRAM_LEVEL=-Og # instrumented code is slow to compile at -O2
  sanitize=-fsanitize=address,undefined
  KL1_TRY_FLAGS([$sanitize], [], [AC_MSG_ERROR(
    [$CC has no sanitizers (Debian packages libasan8 and libubsan1, or libclang-rt-dev)])])
  CODE_CFLAGS="$CODE_CFLAGS $sanitize -fno-sanitize-recover=all -fno-omit-frame-pointer"
  CODE_LDFLAGS="$CODE_LDFLAGS $sanitize"
  PROGRAM_LDFLAGS=-Wl,-u,kl1_prepare_leak_check])
AC_SUBST([enable_sanitizers])
AC_SUBST([CODE_CFLAGS])
AC_SUBST([CODE_LDFLAGS])
AC_SUBST([PROGRAM_CFLAGS])
AC_SUBST([PROGRAM_LDFLAGS])
AC_SUBST([PROGRAM_LEVEL])

dnl What kl1cc runs.  A compiler cache cannot help it: its C files are temporary.
AC_SUBST([PROGRAM_CC], [`echo "$CC" | sed 's/^[[^ ]]*ccache  *//'`])

AC_ARG_ENABLE([klic-name], [AS_HELP_STRING([--enable-klic-name], [also install kl1cc as klic])])
AM_CONDITIONAL([KLIC_NAME], [test "$enable_klic_name" = yes])

AC_CONFIG_FILES([Makefile test/configuration.ini])
AC_OUTPUT
