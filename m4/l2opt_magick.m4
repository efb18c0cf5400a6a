# L2OPT_MAGICK
# Finds ImageMagick 7. Sets MAGICK_CFLAGS, MAGICK_LIBS, MAGICK_FLAVOUR (such as Q16 or Q16HDRI)
# and the conditional WITH_MAGICK.
AC_DEFUN([L2OPT_MAGICK], [
  AC_ARG_WITH([magick],
    [AS_HELP_STRING([--with-magick=MODULE],
      [pkg-config module of MagickCore 7, such as MagickCore-7.Q16HDRI;
       --without-magick builds libl2opt alone])],
    [], [with_magick=yes])
  AS_IF([test "$with_magick" = yes], [with_magick=MagickCore])
  AS_IF([test "$with_magick" != no], [
    PKG_CHECK_MODULES([MAGICK], [$with_magick >= 7])
    AS_CASE([$MAGICK_CFLAGS],
      [*MAGICKCORE_HDRI_ENABLE=1*], [MAGICK_FLAVOUR=Q16HDRI], [MAGICK_FLAVOUR=Q16])
    AC_OPENMP
  ])
  AC_SUBST([MAGICK_FLAVOUR])
  AC_SUBST([MAGICK_MODULE], [$with_magick])
  AM_CONDITIONAL([WITH_MAGICK], [test "$with_magick" != no])
])
