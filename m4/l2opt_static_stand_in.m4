# L2OPT_STATIC_STAND_IN
# A stand-in runs before every ImageMagick command, and the dynamic loader is much of its time.
# Sets STAND_IN_LDFLAGS to link it statically, where the toolchain and its flags allow that.
AC_DEFUN([L2OPT_STATIC_STAND_IN], [
  AC_ARG_ENABLE([static-stand-in],
    [AS_HELP_STRING([--disable-static-stand-in], [link the stand-ins with the shared C library])])
  AC_MSG_CHECKING([whether to link the stand-ins statically])
  l2opt_static=no
  AS_IF([test "$enable_static_stand_in" != no], [
    l2opt_saved_ldflags=$LDFLAGS
    LDFLAGS="$LDFLAGS -static"
    AC_LINK_IFELSE([AC_LANG_PROGRAM], [l2opt_static=yes STAND_IN_LDFLAGS=-all-static])
    LDFLAGS=$l2opt_saved_ldflags
  ])
  AC_MSG_RESULT([$l2opt_static])
  AC_SUBST([STAND_IN_LDFLAGS])
])
