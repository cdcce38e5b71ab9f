AC_INIT([kl1cc], [1.0])
AC_CONFIG_SRCDIR([compiler/program.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
PKG_CHECK_MODULES([CHECK], [check])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
