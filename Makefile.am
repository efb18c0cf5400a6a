# One non-recursive build. Each folder lists its own files in local.am.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(builddir)/include -I$(srcdir)/include \
	-I$(srcdir) -I$(srcdir)/src -I$(srcdir)/src/core -I$(srcdir)/src/magick -D_GNU_SOURCE
# Without contraction, a result does not depend on where the compiler chose to fuse.
LANGUAGE_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno -fno-trapping-math
AM_CFLAGS = $(LANGUAGE_CFLAGS) $(WARNING_CFLAGS)

bin_PROGRAMS =
check_LTLIBRARIES =
check_PROGRAMS =
dist_man_MANS =
include_HEADERS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
pkgconfig_DATA =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = README.md NEWS.md CONTRIBUTING.md docs
EXTRA_PROGRAMS =
TESTS =

include src/core/kernel/local.am
include src/core/local.am
include src/core/analysis/local.am
include src/core/distort/local.am
include src/codec/jpeg/local.am
include src/codec/png/local.am
include src/elf/local.am
include src/memory/local.am
include src/settings/local.am
include src/magick/local.am
include src/magick/volume/local.am
include coders/local.am
include src/interface/local.am
include src/handlers/local.am
include src/hook/local.am
include src/cli/local.am
include src/launch/local.am
include src/batch/local.am
include filters/local.am
include examples/local.am
include figures/local.am
include bench/local.am
include tests/local.am
include tests/core/local.am
include tests/analysis/local.am
include tests/magick/local.am
include tests/png/local.am
include tests/reading/local.am
include tests/volumes/local.am
include tests/install/local.am
include tests/batch/local.am
include tests/compatibility/local.am
