#!/bin/bash
# The hook in programs other than magick, and beside things that are not ImageMagick's.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

sources=$L2OPT_TEST_SRCDIR/tests/magick/clients
hook=$L2OPT_TEST_HOOK

# build OUTPUT SOURCE 'PKG-CONFIG MODULES' OPTION...
build() {
    local flags=
    [[ $3 ]] && flags=$(pkg-config --cflags --libs "$3")
    # shellcheck disable=SC2086
    ${CC:-cc} ${CFLAGS-} -o "$1" "$sources/$2" "${@:4}" $flags ${LDFLAGS-} || exit 99
}

succeeds magick in.png -filter L2Opt4 -resize 90x30! resized.miff
succeeds magick in.png -filter L2Opt4 -distort SRT 17 turned.miff

check_client() {
    rm -f 1.miff 2.miff
    succeeds "$@" L2Opt4 in.png 1.miff 2.miff
    same_pixels 1.miff resized.miff "the resize of $*"
    same_pixels 2.miff turned.miff "the distortion of $*"
    refuses L2Opt99 "$@" L2Opt99 in.png 1.miff 2.miff
}

build core core_client.c MagickCore
build wand wand_client.c MagickWand
build core-linked core_client.c 'l2opt-hook MagickCore'
build wand-linked wand_client.c 'l2opt-hook MagickWand'
check_client preloading "$hook" ./core
check_client preloading "$hook" ./wand
check_client ./core-linked
check_client ./wand-linked

build artifacts artifacts_client.c MagickCore
succeeds preloading "$hook" ./artifacts

build forking forking_client.c MagickCore
OMP_NUM_THREADS=2 succeeds preloading "$hook" ./forking
build parallel parallel_client.c MagickWand -fopenmp
OMP_NUM_THREADS=2 succeeds preloading "$hook" ./parallel

# The loader takes ImageMagick's linker options, which may name a C library, but not ImageMagick.
read -ra linker_options < <(pkg-config --libs-only-other MagickCore)
build loader local_loader.c '' "${linker_options[@]}" -ldl
build binding.so wand_client.c MagickWand -shared -fPIC
check_client preloading "$hook" ./loader ./binding.so --

names=$(nm -D --defined-only "$hook" | awk '$2 ~ /[Ti]/ && $3 ~ /^[A-Z]/ { printf "X(%s) ", $3 }')
[[ $names == *'X(ResizeImage)'* ]] || fail "the hook exports only: $names"
build libnamesake.so namesake.c '' -shared -fPIC "-DNAMES=$names"
./loader ./libnamesake.so -- >alone
preloading "$hook" ./loader ./libnamesake.so -- >hooked 2>&1
cmp -s alone hooked || fail "functions with ImageMagick's names: $(diff alone hooked | head -n 5)"

# A plugin of another flavour, or none, is refused by name. Stock's filters go on working.
mkdir lonely
cp "$hook" lonely/
lonely=(preloading "$PWD/lonely/${hook##*/}" "$L2OPT_TEST_STOCK" in.png)
adapter=libl2opt-magick-$L2OPT_TEST_FLAVOUR.so.0
if ! PATH=$PATH:/sbin ldconfig -p | grep -q "$adapter"; then
    refuses "$L2OPT_TEST_FLAVOUR" "${lonely[@]}" -filter L2Opt3 -resize 50% null:
    refuses "$L2OPT_TEST_FLAVOUR" "${lonely[@]}" -define l2opt:kernel=Keys -rotate 5 null:
    succeeds "${lonely[@]}" -filter Lanczos -resize 50% -rotate 5 null:
fi

# A delegate sees the environment that it would see under stock.
mkdir config
cat >config/delegates.xml <<'END'
<delegatemap>
  <delegate decode="probe" command="env &gt; seen; cp '%i' '%o'"/>
</delegatemap>
END
cp in.png in.probe
for program in magick stock; do
    MAGICK_CONFIGURE_PATH=$PWD/config:${MAGICK_CONFIGURE_PATH-} \
        succeeds "$program" probe:in.probe -filter Lanczos -resize 50% null:
    grep -E '^(LD_PRELOAD=.*l2opt|GLIBC_TUNABLES|L2OPT_(RESTORE|SAVED))' seen >"$program.seen"
    rm seen || fail "$program did not run the delegate"
done
diff magick.seen stock.seen || fail "the delegate's environment"
