#!/bin/bash
# Many builds of PHP open Imagick with RTLD_DEEPBIND. The hook must still be reached.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

if [[ ${CFLAGS-} == *sanitize=address* ]]; then
    echo "AddressSanitizer refuses RTLD_DEEPBIND"
    exit 77
fi

mkdir extensions
build extensions/imagick.so wand.c MagickWand -shared -fPIC
cp extensions/imagick.so extensions/other.so
# ImageMagick's linker options may name the C library that it needs.
read -ra options < <(pkg-config --libs-only-other MagickCore)
build host deep_host.c '' -D_GNU_SOURCE "${options[@]}" -Wl,-rpath,"$PWD/extensions"

expect 0.070 "$(./host "$PWD/extensions/imagick.so")" "Imagick"
expect 0.070 "$(./host other.so)" "another extension, found on its caller's run path"
