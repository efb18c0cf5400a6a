#!/bin/bash
# The hook in programs other than magick.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

sources=$L2OPT_TEST_SRCDIR/tests/magick/client-programs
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

# uses_kernel COMMAND...: it succeeds, and not by way of stock.
uses_kernel() {
    MAGICK_DEBUG=accelerate "$@" 2>log && grep -q 'l2opt: .* with L2' log && return
    fail "$*: $(head log)"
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
OMP_NUM_THREADS=2 uses_kernel preloading "$hook" ./parallel

# The loader takes ImageMagick's linker options, which may name a C library, but not ImageMagick.
read -ra linker_options < <(pkg-config --libs-only-other MagickCore)
read -ra magick_flags < <(pkg-config --cflags MagickCore)
build loader local_loader.c '' "${linker_options[@]}" -ldl
build binding.so wand_client.c MagickWand -shared -fPIC
check_client preloading "$hook" ./loader ./binding.so --

core_library=$(magickcore_path)
build ffi ffi_client.c '' "${linker_options[@]}" "${magick_flags[@]}" -ldl
ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 succeeds preloading "$hook" ./ffi "$core_library" L2Opt4 in.png ffi.miff
same_pixels ffi.miff resized.miff 'a call through dlsym'

# Another OpenMP runtime, opened after MagickCore has bound to its own, must not get our threads.
build late-runtime late_runtime_client.c '' "${linker_options[@]}" "${magick_flags[@]}" -ldl
build aborting-openmp.so aborting_openmp.c '' -shared -fPIC
ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 uses_kernel preloading "$hook" ./late-runtime "$core_library" ./aborting-openmp.so

# Slots that are filled at the start, and those of a program at a fixed address.
build core-now core_client.c MagickCore -fno-plt -Wl,-z,now,-z,relro
build core-fixed core_client.c MagickCore -fno-pie -no-pie
check_client preloading "$hook" ./core-now
check_client preloading "$hook" ./core-fixed
# The hook may also come in as a library's dependency.
if [[ -z $sanitizer ]]; then
    build linked-binding.so wand_client.c 'l2opt-hook MagickWand' -shared -fPIC
    check_client ./loader ./linked-binding.so --

    # Sanitizers refuse deep binding. The impulse shows L2Opt3's value at 2.75.
    build deep deep_client.c '' "${linker_options[@]}" "${magick_flags[@]}" -ldl
    build namesake.so namesake.c '' -shared -fPIC
    for order in first later; do
        [[ $(preloading "$hook" ./deep ./namesake.so "$core_library" "$order") == 0.070 ]] ||
            fail "beside a library with the same names, opened $order"
    done

    # Where libraries do not call __gmon_start__, the hook wraps dlopen instead.
    mkdir wrapping && : >wrapping/config.h && ln -s "$L2OPT_TEST_HANDLERS" wrapping
    ${CC:-cc} -shared -fPIC -D_GNU_SOURCE -Iwrapping -I"$L2OPT_TEST_SRCDIR/src" \
        "$L2OPT_TEST_SRCDIR"/src/{elf,hook}/*.c -o wrapping/hook.so -ldl || exit 99
    check_client preloading "$PWD/wrapping/hook.so" ./loader ./binding.so --
fi

build naming naming_client.c MagickWand
make_bound_library && bound=$PWD/bound.so
for case in store name delete; do
    succeeds preloading "$hook" ./naming "$case"
    # The copy no longer lies beside the libraries that it needs.
    [[ -z ${bound-} ]] || LD_LIBRARY_PATH=$(dirname "$(magickcore_path)") succeeds preloading "$hook $bound" ./naming "$case"
done

# A plugin of another flavour, or none, is refused by name. Stock's filters go on working.
mkdir lonely
cp "$hook" "$L2OPT_TEST_HANDLERS" lonely/
lonely=(preloading "$PWD/lonely/${hook##*/}" "$L2OPT_TEST_STOCK" in.png)
adapter=libl2opt-magick-$L2OPT_TEST_FLAVOUR.so.0
if ! PATH=$PATH:/sbin ldconfig -p | grep -q "$adapter"; then
    refuses "$L2OPT_TEST_FLAVOUR" "${lonely[@]}" -filter L2Opt3 -resize 50% null:
    refuses "$L2OPT_TEST_FLAVOUR" "${lonely[@]}" -define l2opt:kernel=Keys -rotate 5 null:
    succeeds "${lonely[@]}" -filter Lanczos -resize 50% -rotate 5 null:
    refuses "l2opt needs the plugin.*$L2OPT_TEST_FLAVOUR" "${lonely[@]}" -process 'l2opt stack 2' null:
    # A binding may drop the warning, so the log says it too.
    L2OPT_ACCELERATE=1 MAGICK_DEBUG=accelerate "${lonely[@]}" -resize 50% -flip out.png 2>log
    [[ $(grep -c "left to ImageMagick: the plugin for $L2OPT_TEST_FLAVOUR is not installed" log) == 4 ]] ||
        fail "the log of a missing flavour: $(<log)"
fi

# A process may load an adapter of a later release, whose table its handlers cannot know.
echo 'const char *const L2OptPrivateAdapter[1] = {"99.0.0"};' >later.c
${CC:-cc} -shared -fPIC later.c -o "lonely/$adapter" || exit 99
refuses 'L2Opt3 needs the plugin.*another release' "${lonely[@]}" -filter L2Opt3 -resize 50% null:
stock in.png -resize 50% stock.png
for variable in L2OPT_KERNEL=Keys L2OPT_ACCELERATE=1 L2OPT_FAST_PNG=1; do
    export "${variable?}"
    warns_once 'another release' "${lonely[@]}" -resize 50% fallback.png
    unset "${variable%=*}"
    cmp -s fallback.png stock.png || fail "with $variable, a later adapter did not give way to stock"
done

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
    grep -E '^(LD_PRELOAD=.*l2opt|L2OPT_(RESTORE|SAVED))' seen >"$program.seen"
    rm seen || fail "$program did not run the delegate"
done
diff magick.seen stock.seen || fail "the delegate's environment"
