# L2OPT_MAGICK
# Finds ImageMagick 7, and sets the conditional WITH_MAGICK and these:
#   MAGICK_CFLAGS, MAGICK_LIBS
#   MAGICK_RPATH               what a program needs to find its libraries, if the loader would not
#   MAGICK_MODULE, MAGICK_PC   the name and the file of its pkg-config module
#   MAGICK_FLAVOUR             such as Q16 or Q16HDRI
#   MAGICK_COMMAND             the magick command of that flavour
#   MAGICK_PRIVATE_CONFIG      its configuration folder, if scripts/get-imagemagick unpacked it
#   MAGICK_TIE                 "tied" if the installed stand-ins must start that very command
AC_DEFUN([L2OPT_MAGICK], [
  AC_ARG_WITH([magick],
    [AS_HELP_STRING([--with-magick=MODULE],
      [pkg-config module of MagickCore 7, such as MagickCore-7.Q16HDRI;
       --without-magick builds libl2opt and the l2opt command alone])],
    [], [with_magick=yes])
  AS_IF([test "$with_magick" != no], [
    _L2OPT_MAGICK_MODULE
    _L2OPT_MAGICK_FLAGS
    _L2OPT_MAGICK_COMMAND
    AC_OPENMP
  ], [MAGICK_MODULE=no])
  AC_SUBST([MULTIARCH], [`$CC -print-multiarch 2>/dev/null`])
  AM_CONDITIONAL([WITH_MAGICK], [test "$with_magick" != no])
])

AC_DEFUN([_L2OPT_MAGICK_MODULE], [
  AC_MSG_CHECKING([for ImageMagick 7])
  # Version 6 also installs a MagickCore.pc, which may hide that of version 7.
  AS_IF([test "$with_magick" = yes],
    [l2opt_modules="MagickCore MagickCore-7.Q16 MagickCore-7.Q16HDRI"],
    [l2opt_modules=$with_magick])
  MAGICK_MODULE=
  for l2opt_module in $l2opt_modules; do
    PKG_CHECK_EXISTS([$l2opt_module >= 7], [MAGICK_MODULE=$l2opt_module; break])
  done
  AS_IF([test -z "$MAGICK_MODULE"], [
    l2opt_other=`$PKG_CONFIG --modversion MagickCore 2>/dev/null`
    AC_MSG_RESULT([no${l2opt_other:+ (MagickCore is version $l2opt_other)}])
    AC_MSG_ERROR([pkg-config finds no ImageMagick 7 among: $l2opt_modules

Install it with its development files:
  Debian 13, Ubuntu 25.04 or later  apt install imagemagick libmagickwand-7.q16-dev
  Fedora                            dnf install ImageMagick ImageMagick-devel
  Arch                              pacman -S imagemagick
  Alpine                            apk add imagemagick imagemagick-dev
  conda-forge                       conda install -c conda-forge imagemagick
  Homebrew on Linux                 brew install imagemagick
Older Debian and Ubuntu have only version 6. There, run scripts/install --prefix DIR,
which brings a private copy of version 7.
If it is in an unusual place, set PKG_CONFIG_PATH. For the core library alone,
configure --without-magick.])
  ])
  MAGICK_VERSION=`$PKG_CONFIG --modversion $MAGICK_MODULE`
  AC_MSG_RESULT([$MAGICK_VERSION ($MAGICK_MODULE)])
  AC_SUBST([MAGICK_MODULE])
  AC_SUBST([MAGICK_PC], [`$PKG_CONFIG --variable=pcfiledir $MAGICK_MODULE`/$MAGICK_MODULE.pc])
])

AC_DEFUN([_L2OPT_MAGICK_FLAGS], [
  PKG_CHECK_MODULES([MAGICK], [$MAGICK_MODULE])
  # Our warnings are not for ImageMagick's headers. src/magick/threads.h says why we link no OpenMP.
  MAGICK_CFLAGS=`echo " $MAGICK_CFLAGS" | sed 's/ -I/ -isystem /g; s/ -fopenmp[[^ ]]*//g'`
  MAGICK_LIBS=`echo " $MAGICK_LIBS" | sed 's/ -fopenmp[[^ ]]*//g'`
  l2opt_libdir=`$PKG_CONFIG --variable=libdir $MAGICK_MODULE`
  AS_CASE(["$l2opt_libdir $MAGICK_LIBS"], [/usr/lib*|/lib*|*-rpath*], [],
    [MAGICK_RPATH=-Wl,-rpath,$l2opt_libdir MAGICK_LIBS="$MAGICK_LIBS $MAGICK_RPATH"])
  AC_SUBST([MAGICK_RPATH])
  MAGICK_FLAVOUR=Q`echo "$MAGICK_CFLAGS" | sed 's/.*QUANTUM_DEPTH=\([[0-9]]*\).*/\1/'`
  AS_CASE([$MAGICK_CFLAGS], [*MAGICKCORE_HDRI_ENABLE=1*], [MAGICK_FLAVOUR=${MAGICK_FLAVOUR}HDRI])
  AS_CASE([$MAGICK_FLAVOUR], [Q16|Q16HDRI], [],
    [AC_MSG_ERROR([this ImageMagick is $MAGICK_FLAVOUR, and the plugin needs Q16 or Q16HDRI])])
  AC_SUBST([MAGICK_FLAVOUR])
])

AC_DEFUN([_L2OPT_MAGICK_COMMAND], [
  # Debian names each flavour's command, and plain "magick" may be the other one.
  l2opt_names="magick-im7.`echo $MAGICK_FLAVOUR | tr QHDRI qhdri` magick"
  l2opt_prefix=`$PKG_CONFIG --variable=prefix $MAGICK_MODULE`
  AC_PATH_PROGS([MAGICK_COMMAND], [$l2opt_names], [], [$l2opt_prefix/bin])
  AS_IF([test -z "$MAGICK_COMMAND"],
    [AC_MSG_WARN([$l2opt_prefix/bin has no magick command, which the tests need])])
  AC_SUBST([MAGICK_PRIVATE_CONFIG], [`$PKG_CONFIG --variable=private_config $MAGICK_MODULE`])
  AS_IF([test -n "$MAGICK_PRIVATE_CONFIG"], [MAGICK_TIE=tied], [MAGICK_TIE=free])
  AC_SUBST([MAGICK_TIE])
])
