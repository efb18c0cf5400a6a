# L2OPT_GMON_START
# Finds out whether a shared library calls __gmon_start__ as it starts. src/hook/entry.c says why.
AC_DEFUN([L2OPT_GMON_START], [
  AC_CACHE_CHECK([whether libraries call __gmon_start__], [l2opt_cv_gmon_start], [
    l2opt_cv_gmon_start=no
    l2opt_saved_ldflags=$LDFLAGS
    LDFLAGS="$LDFLAGS -shared -fPIC"
    AC_LINK_IFELSE([AC_LANG_SOURCE([[int answer;]])],
      [AS_IF([$NM -D conftest$EXEEXT | $GREP __gmon_start__ >/dev/null], [l2opt_cv_gmon_start=yes])])
    LDFLAGS=$l2opt_saved_ldflags
  ])
  AS_IF([test "$l2opt_cv_gmon_start" = yes],
    [AC_DEFINE([L2_LIBRARIES_CALL_GMON_START], [1], [Each library calls it as it starts.])])
])
