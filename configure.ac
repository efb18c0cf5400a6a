AC_PREREQ([2.69])
AC_INIT([l2opt], [1.3.0])
AC_CONFIG_SRCDIR([include/l2opt.h.in])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h include/l2opt.h])
AC_CANONICAL_HOST
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

m4_define([l2opt_version_parts], m4_dquote(m4_unquote(m4_split(AC_PACKAGE_VERSION, [\.]))))
AC_DEFINE([L2OPT_VERSION_MAJOR], m4_argn(1, l2opt_version_parts), [For l2opt.h.])
AC_DEFINE([L2OPT_VERSION_MINOR], m4_argn(2, l2opt_version_parts), [For l2opt.h.])
AC_DEFINE([L2OPT_VERSION_PATCH], m4_argn(3, l2opt_version_parts), [For l2opt.h.])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static dlopen])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat warnings in the source as errors])])
WARNING_CFLAGS="-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes"
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

L2OPT_VECTOR_TIERS
L2OPT_MAGICK
L2OPT_STATIC_STAND_IN
L2OPT_GMON_START

# ISA-L could serve the PNG writer too, but its Adler-32 has a fifth of libdeflate's speed.
PKG_CHECK_MODULES([LIBDEFLATE], [libdeflate >= 1.14], [have_libdeflate=yes], [have_libdeflate=no])
AS_IF([test "$have_libdeflate" = no && test "$with_magick" != no],
  [AC_MSG_ERROR([the PNG writer needs libdeflate 1.14 or later, with its development files:
libdeflate-dev on Debian, Ubuntu and Alpine, libdeflate-devel on Fedora, libdeflate elsewhere])])
AM_CONDITIONAL([HAVE_LIBDEFLATE], [test "$have_libdeflate" = yes])

PKG_CHECK_MODULES([ISAL], [libisal >= 2.30], [have_isal=yes], [have_isal=no])
AS_IF([test "$have_isal" = yes], [AC_DEFINE([HAVE_ISAL], [1], [Build the PNG decoder.])])
AM_CONDITIONAL([HAVE_ISAL], [test "$have_isal" = yes])

AS_IF([test "$with_magick" != no], [PKG_CHECK_MODULES([LCMS], [lcms2], [],
  [AC_MSG_ERROR([linear light needs Little CMS 2, with its development files:
liblcms2-dev on Debian and Ubuntu, lcms2-dev on Alpine, lcms2-devel on Fedora, lcms2 elsewhere])])])

AS_IF([test "$with_magick" != no], [PKG_CHECK_MODULES([XXHASH], [libxxhash >= 0.8.0], [],
  [AC_MSG_ERROR([l2opt-batch needs xxHash 0.8 or later, with its development files:
libxxhash-dev on Debian and Ubuntu, xxhash-dev on Alpine, xxhash-devel on Fedora, xxhash elsewhere])])])

PKG_CHECK_MODULES([LIBJPEG], [libjpeg],
  [have_libjpeg=yes; AC_DEFINE([HAVE_LIBJPEG], [1], [For the fast JPEG reader.])], [have_libjpeg=no])
AM_CONDITIONAL([HAVE_LIBJPEG], [test "$have_libjpeg" = yes])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
# The tests compare the PNG encoder and decoder with these.
PKG_CHECK_MODULES([ZLIB], [zlib], [have_zlib=yes], [have_zlib=no])
AM_CONDITIONAL([HAVE_ZLIB], [test "$have_zlib" = yes])
PKG_CHECK_MODULES([LIBPNG], [libpng], [have_libpng=yes], [have_libpng=no])
AM_CONDITIONAL([HAVE_LIBPNG], [test "$have_libpng" = yes])

AC_CONFIG_FILES([Makefile src/core/l2opt.pc src/magick/l2opt-magick.pc src/hook/l2opt-hook.pc])
AC_CONFIG_FILES([uninstalled:src/launch/uninstalled.in], [chmod +x uninstalled])
AC_OUTPUT

AS_IF([test "$with_magick" = no],
  [AC_MSG_NOTICE([building libl2opt and the l2opt command, without ImageMagick])],
  [AC_MSG_NOTICE([building for ImageMagick $MAGICK_VERSION $MAGICK_FLAVOUR in $l2opt_prefix])])
AS_IF([test "$with_magick" != no && test "$have_libjpeg" = no],
  [AC_MSG_WARN([JPEG files will be read at ImageMagick's speed. The fast reader needs the header of
the libjpeg that ImageMagick uses: libjpeg-dev on Debian and Ubuntu, libjpeg-turbo-dev on Alpine,
libjpeg-turbo-devel on Fedora])])
AS_IF([test "$have_isal" = no && test "$with_magick" != no],
  [AC_MSG_WARN([PNG files will be read at ImageMagick's own speed. The fast reader needs ISA-L 2.30
or later, with its development files: libisal-dev on Debian and Ubuntu, isa-l elsewhere])])
