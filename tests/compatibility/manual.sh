#!/bin/bash
# The programs of the released manual build against today's headers, and work. The folder 1.2.0 has
# that release's examples and the C of its docs/api-*.md. Never edit them to make this pass.
set -euo pipefail
here=$L2OPT_TEST_SRCDIR/tests/compatibility
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# build SOURCE PACKAGE...: makes ./program.
build() {
    local command flags
    read -ra command <<<"${CC:-cc} ${CFLAGS-} ${LDFLAGS-} -Werror"
    read -ra flags <<<"$(pkg-config --cflags --libs "${@:2}")"
    "${command[@]}" "$here/$1" "${flags[@]}" -lm -o program
}

# grey WIDTH HEIGHT: prints 8-bit RGB pixels whose samples are all 100.
grey() {
    head -c $(($1 * $2 * 3)) /dev/zero | tr '\0' d
}

build options_client.c l2opt
env -u LD_PRELOAD ./program

build 1.2.0/api_core.c l2opt
grey 640 480 | env -u LD_PRELOAD ./program >streamed.rgb
grey 800 600 | cmp - streamed.rgb

[[ $L2OPT_TEST_FLAVOUR ]] || exit 0
"$L2OPT_TEST_SRCDIR/tests/core/examples.sh" "$here/1.2.0"

printf 'dddddd\310dddddd' | magick -size 13x1 -depth 8 gray:- -type TrueColor impulse.ppm
magick impulse.ppm -filter L2Photo3 -resize 26x1! rgb:wanted.rgb
build 1.2.0/api_magick.c l2opt-hook MagickWand
env -u LD_PRELOAD ./program
cmp core.rgb wanted.rgb
cmp wand.rgb wanted.rgb
