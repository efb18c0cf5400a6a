#!/bin/bash
# A program builds against each pkg-config module, and runs with nothing else set.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

build core core.c l2opt
expect 0.619374 "$(./core)" "L2Opt3 at 0.5"

build adapter adapter.c l2opt-magick
expect 0.070 "$(env -u LD_PRELOAD ./adapter)" "the adapter"

build preloaded wand.c MagickWand
expect 0.070 "$("$L2OPT_TEST_BUILDDIR/uninstalled" ./preloaded)" "a MagickWand program"
expect 0.007 "$(env -u LD_PRELOAD ./preloaded)" "a MagickWand program without the plugin"

build linked wand.c 'l2opt-hook MagickWand'
expect 0.070 "$(env -u LD_PRELOAD ./linked)" "a MagickWand program that is linked with the hook"
