#!/bin/bash
# The scripts build for the magick on PATH, or say why they cannot. tests/install/new-user runs them
# for real.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"
unset LD_PRELOAD PKG_CONFIG_PATH
here=$(pwd -P)

# mock FLAVOUR: a prefix whose magick is linked with a library of that flavour's name.
mock() {
    local library=$here/$1/lib/libMagickCore-7.$1.so.10
    mkdir -p "$1/bin" "$1/lib/pkgconfig"
    ${CC:-cc} -shared -fPIC -o "$library" -Wl,-soname,"${library##*/}" -x c - <<<'int core(void) { return 0; }'
    ${CC:-cc} -o "$1/bin/magick" -x c - -x none "$library" -Wl,-rpath,"${library%/*}" \
        <<<'int core(void); int main(void) { return core(); }'
}

# choose FOLDERS [FLAVOUR]: prints configure's options, with those folders first on PATH.
choose() {
    # shellcheck disable=SC2016
    PATH=$1:$PATH bash -euo pipefail -c '. "$L2OPT_TEST_SRCDIR/scripts/lib/build.sh"
        look_at_path
        find_imagemagick "${0:-$their_flavour}" "$PWD/private"
        echo "${magick_options[*]}"' "${2-}"
}

mock Q16HDRI
exits 1 'no MagickCore-7.Q16HDRI.pc.*development files.*--private' choose Q16HDRI/bin
printf 'libdir=%s\nName: a\nDescription: a\nVersion: 7.1.2\n' "$here/Q16HDRI/lib" \
    >Q16HDRI/lib/pkgconfig/MagickCore-7.Q16HDRI.pc
wanted="--with-magick=MagickCore-7.Q16HDRI PKG_CONFIG_PATH=$here/Q16HDRI/lib/pkgconfig"
expect "$wanted" "$(choose Q16HDRI/bin)" "an ImageMagick in a folder of its own"
expect "$wanted" "$(choose "$L2OPT_HOME/bin:Q16HDRI/bin")" "behind the stand-ins"

mkdir wrapper static
printf '#!/bin/sh\nexec "%s" "$@"\n' "$here/Q16HDRI/bin/magick" >wrapper/magick
cp "$(type -P true)" static/magick
chmod +x wrapper/magick
expect "$wanted" "$(choose wrapper)" "behind a script"

mock Q8
mock Q16
exits 1 'it is Q8.*--private' choose Q8/bin:Q16HDRI/bin
exits 1 'it is Q16, and not Q16HDRI' choose Q16/bin Q16HDRI
exits 1 'cannot take a plugin.*--private' choose static
exits 1 'cannot take a plugin' env PATH="static:$PATH" "$L2OPT_TEST_SRCDIR/scripts/run" true
exits 1 'cannot take a plugin' env PATH="static:$PATH" "$L2OPT_TEST_SRCDIR/scripts/install" --prefix new
[[ ! -e private && ! -e new ]] || fail "a refusal left a folder"
