# KL1_MISSING(WHAT, DEBIAN-PACKAGE): notes a requirement, so that one run reports them all.
AC_DEFUN([KL1_MISSING], [kl1_missing="$kl1_missing
  $1 (Debian package $2)"])

# KL1_FIND_LIBRARY(HEADER, LIBRARY, FUNCTION, OTHER-LIBRARIES, IF-FOUND, IF-NOT)
AC_DEFUN([KL1_FIND_LIBRARY], [
  kl1_found=no
  AC_CHECK_HEADER([$1], [AC_CHECK_LIB([$2], [$3], [kl1_found=yes], [], [$4])], [], [/* alone */])
  AS_IF([test $kl1_found = yes], [$5], [$6])])

# KL1_TRY_FLAGS(FLAGS, IF-THEY-WORK, IF-NOT): whether a program builds with FLAGS, in silence.
AC_DEFUN([KL1_TRY_FLAGS], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  kl1_saved_cflags=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_LINK_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])], [kl1_works=yes], [kl1_works=no])
  CFLAGS=$kl1_saved_cflags
  AC_MSG_RESULT([$kl1_works])
  AS_IF([test $kl1_works = yes], [$2], [$3])])

# KL1_OPTIONAL(NAME, VARIABLE, DEBIAN-PACKAGE, TEST): --with-NAME and the conditional
# HAVE_VARIABLE.  TEST sets have_NAME=yes.
AC_DEFUN([KL1_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without $2, even if it is installed])])
  have_$1=no
  AS_IF([test "$with_$1" != no], [$4])
  AS_IF([test $have_$1 = yes], [AC_DEFINE([HAVE_$2], [1], [Whether $2 is used.])],
        [test "$with_$1" = yes], [KL1_MISSING([$2], [$3])],
        [test "$with_$1" != no],
        [AC_MSG_WARN([building without $2; to have it, install the Debian package $3])])
  AC_SUBST([have_$1])
  AM_CONDITIONAL([HAVE_$2], [test $have_$1 = yes])])
